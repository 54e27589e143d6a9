package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.space.Ambient;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** How the mesh of a sum's terms lies in space: turned round an axis or slid along z to a station, and mirrored in planes of symmetry. */
public final class Slices {
    private static final Pattern COMPONENT = Pattern.compile("(.+?)([xyz]{1,2})");

    private final Ambient ambient;
    private final List<Mirror> planes;

    private Slices(Layout layout) {
        ambient = layout.space().ambient();
        planes = ambient.oddPlanes() == null ? List.of() : planesOf(layout);
    }

    public static Slices of(Layout layout) {
        return layout.remember(Slices.class, () -> new Slices(layout));
    }

    /** The planes of symmetry that reach the open boundary. */
    public static List<Mirror> planesOf(Layout layout) {
        return Mirror.atOpenings(layout).stream()
                .filter(mirror -> mirror.reflection().isSymmetry())
                .toList();
    }

    /** The planes about which the terms may be odd. A set of them is the bits of a number. */
    public List<Mirror> planes() {
        return planes;
    }

    /** The point of the mesh that stands for one of space. */
    double[] inMesh(double[] point) {
        return ambient.inMesh(imageIn(through(point).mirrors).move(point));
    }

    Slice through(double[] point) {
        return new Slice(
                ambient.summed() ? ambient.station(point) : 0,
                IntStream.range(0, planes.size())
                        .filter(i -> planes.get(i).depthOf(point) > 0)
                        .map(i -> 1 << i)
                        .sum());
    }

    /** Where a point of the mesh lies in a slice. */
    double[] place(Slice slice, double[] point) {
        double[] image = imageIn(slice.mirrors).move(point);
        return ambient.axisymmetric()
                ? Ambient.turned(image, slice.station)
                : Vectors.plus(image, slice.station, Vectors.of(0, 0, 1));
    }

    /** The directions in space of the mesh's three axes. */
    double[][] axes(Slice slice) {
        return Stream.of(Vectors.of(1), Vectors.of(0, 1), Vectors.of(0, 0, 1))
                .map(imageIn(slice.mirrors)::turn)
                .map(axis -> ambient.axisymmetric() ? Ambient.turned(axis, slice.station) : axis)
                .toArray(double[][]::new);
    }

    private Image imageIn(int mirrors) {
        return new Image(IntStream.range(0, planes.size())
                .filter(i -> (mirrors >> i & 1) == 1)
                .mapToObj(planes::get)
                .toList());
    }

    /** A wave of space as a slice sees it, in the mesh's own axes. */
    IncidentWave.Values seenIn(Slice slice, IncidentWave.Values wave) {
        double[][] axes = axes(slice);
        return new IncidentWave.Values() {
            @Override
            public void addAt(double[] position, double[] sums) {
                double[] own = new double[sums.length];
                wave.addAt(place(slice, position), own);
                addTurned(own, sums);
            }

            @Override
            public void addWithin(double[] centre, double[] position, double[] sums) {
                double[] own = new double[sums.length];
                wave.addWithin(place(slice, centre), place(slice, position), own);
                addTurned(own, sums);
            }

            private void addTurned(double[] own, double[] sums) {
                int components = own.length / SUMS;
                for (int at = 0; at < own.length; at++) {
                    int channel = at % SUMS / 2;
                    for (int c = 0; c < components; c++) {
                        int from = SUMS * c + at % 2;
                        sums[at] += (components == 1 ? 1 : axes[at / SUMS][c])
                                * (channel == 0
                                        ? own[from]
                                        : Vectors.dot(
                                                axes[channel - 1],
                                                new double[] {own[from + 2], own[from + 4], own[from + 6]}));
                    }
                }
            }
        };
    }

    /** A component of a vector or a tensor, known by its name, along the axes of space. Any other quantity is as it was. */
    Quantity inSpace(Slice slice, Quantity quantity, List<Quantity> all) {
        Matcher name = COMPONENT.matcher(quantity.name());
        if (!name.matches()) {
            return quantity;
        }
        double[][] axes = axes(slice);
        String wanted = name.group(2);
        // A rotation is an axial vector.
        double sign = quantity.unit().equals("rad") && Integer.bitCount(slice.mirrors) % 2 == 1 ? -1 : 1;
        Map<Quantity, Double> shares = new LinkedHashMap<>();
        int siblings = 0;
        for (Quantity other : all) {
            Matcher own = COMPONENT.matcher(other.name());
            if (own.matches()
                    && own.group(1).equals(name.group(1))
                    && own.group(2).length() == wanted.length()) {
                siblings++;
                String swapped = new StringBuilder(own.group(2)).reverse().toString();
                double share = Stream.of(own.group(2), swapped)
                        .distinct()
                        .mapToDouble(indices -> IntStream.range(0, wanted.length())
                                .mapToDouble(i -> axes[indices.charAt(i) - 'x'][wanted.charAt(i) - 'x'])
                                .reduce(sign, (a, b) -> a * b))
                        .sum();
                if (share != 0) {
                    shares.put(other, share);
                }
            }
        }
        return siblings < 2
                ? quantity
                : new Quantity(
                        quantity.name(),
                        quantity.unit(),
                        quantity.array(),
                        point -> shares.entrySet().stream()
                                .map(entry ->
                                        entry.getKey().value().apply(point).multiply(entry.getValue()))
                                .reduce(Complex.ZERO, Complex::add));
    }

    /**
     * One place of the mesh in space.
     *
     * @param station its z, or its angle
     * @param mirrors the planes that it lies behind
     */
    record Slice(double station, int mirrors) {}
}
