package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The usual names of the waves of a free plate, rod or pipe: A0, S0 and SH0; L(0,1), T(0,1) and F(1,1). A wave's shape gives its
 * family, within which waves are counted by falling wavenumber. A wave whose crests run backwards ends in b.
 */
public final class ModeNames {
    /** A wave is of a family if so much of its motion is. */
    private static final double MOSTLY = 0.75;
    /** A section is round if its area is within this share of a ring's. */
    private static final double ROUND = 0.03;
    /** A wave that fades faster than this share of its wavenumber is not counted. */
    private static final double FADING = 0.25;

    /** Two waves whose mean sideways share is further than this from none and from all are mixed. */
    private static final double COUPLED = 0.02;

    private final int[] axes;
    private final double[] along;
    private final Ambient ambient;
    private final List<Sample> samples = new ArrayList<>();
    private final Outline outline;

    /**
     * @param cells those of the section, whose field is a displacement
     * @param unknowns those of each cell, which are rows of the shapes
     * @param along the unit vector along the guide
     */
    public ModeNames(Field field, List<Element> cells, List<int[]> unknowns, double[] along, Reduction constraints) {
        this.along = along;
        axes = Motion.freedomsOf(field).stream().mapToInt(Freedom::axis).toArray();
        ambient = cells.get(0).ambient();
        double[] sum = new double[3];
        double measure = 0;
        List<double[]> corners = new ArrayList<>();
        for (Element cell : cells) {
            IntegrationPoint point = new IntegrationPoint(cell, cell.rule(), Complex.ZERO);
            for (int q = 0; q < cell.rule().size(); q++) {
                sum = Vectors.plus(sum, point.moveTo(q).weightReal(), point.position());
                measure += point.weightReal();
            }
            MappedPoints ends = cell.mapping().map(QuadratureRule.atVertices(cell.shape()));
            IntStream.range(0, cell.shape().vertexCount()).forEach(vertex -> corners.add(ends.position(vertex)));
        }
        double[] centre = Vectors.times(1 / measure, sum);
        DoubleSummaryStatistics radii = corners.stream()
                .mapToDouble(corner -> Vectors.distance(corner, centre))
                .summaryStatistics();
        int dimension = cells.get(0).shape().dimension();
        if (axes.length == 0 || dimension == 0 || !isFree(cells, unknowns, constraints)) {
            outline = Outline.OTHER;
        } else if (ambient.axisymmetric()) {
            outline = Outline.RADIUS;
        } else if (dimension == 1) {
            outline = isNear(measure, 2 * radii.getMax()) ? Outline.PLATE : Outline.OTHER;
        } else {
            double disk = Math.PI * radii.getMax() * radii.getMax();
            outline = isNear(measure, disk) || isNear(measure, disk - Math.PI * radii.getMin() * radii.getMin())
                    ? Outline.ROUND
                    : Outline.OTHER;
        }
        for (int i = 0; i < cells.size(); i++) {
            sample(
                    cells.get(i),
                    unknowns.get(i),
                    centre,
                    dimension == 1 ? Vectors.unit(cells.get(0).middle().tangent(0)) : along);
        }
        if (outline == Outline.PLATE) {
            samples.sort(Comparator.comparingDouble(Sample::height));
        }
    }

    /**
     * A name for each wave, or an empty one. Once a wave is of no family, the faster ones cannot be counted.
     *
     * @param wavenumbers falling in size: those of all the waves that travel one way
     */
    public List<String> of(List<Complex> wavenumbers, List<DenseMatrix> shapes) {
        String[] names = new String[shapes.size()];
        Arrays.fill(names, "");
        int[] counted = IntStream.range(0, outline == Outline.OTHER ? 0 : names.length)
                .filter(i -> Math.abs(wavenumbers.get(i).getImaginary())
                        < FADING * Math.abs(wavenumbers.get(i).getReal()))
                .toArray();
        List<Kind> kinds = Arrays.stream(counted)
                .mapToObj(i -> kindOf(shapes.get(i)))
                .takeWhile(kind -> kind.order >= 0)
                .toList();
        // In an anisotropic solid, the two slowest waves of order 0 may both move partly sideways. The one that does so
        // more is SH0.
        int[] slowest = IntStream.range(0, kinds.size())
                .filter(i -> kinds.get(i).order == 0)
                .limit(2)
                .toArray();
        double mean = Arrays.stream(slowest)
                .mapToDouble(i -> kinds.get(i).sideways)
                .average()
                .orElse(0);
        int mixedUpTo = slowest.length == 2 && Math.min(mean, 1 - mean) > COUPLED ? slowest[1] : -1;
        Map<String, Integer> counts = new HashMap<>();
        for (int i = 0; i < kinds.size(); i++) {
            int order = kinds.get(i).order;
            boolean sideways = kinds.get(i).sideways > (order == 0 && i <= mixedUpTo ? mean : 0.5)
                    && (order == 0 || outline == Outline.PLATE);
            int before = counts.merge(order + (sideways ? " sideways" : ""), 1, Integer::sum) - 1;
            String name;
            if (outline == Outline.PLATE) {
                name = sideways ? "SH" + (2 * before + order) : (order == 0 ? "S" : "A") + before;
            } else if (order == 0) {
                name = (sideways ? "T(0," : "L(0,") + (before + 1) + ")";
            } else {
                // A whole section has each flexural wave twice, turned by a quarter of its period.
                name = "F(" + order + "," + (before / (outline == Outline.ROUND ? 2 : 1) + 1) + ")";
            }
            boolean backward = wavenumbers.get(counted[i]).getReal()
                            * wavenumbers.get(counted[0]).getReal()
                    < 0;
            names[counted[i]] = backward ? name + "b" : name;
        }
        return List.of(names);
    }

    /** A shape over the section, as a column of unit length: the product of two is their correlation. */
    public DenseMatrix signature(DenseMatrix shape) {
        DenseMatrix column = new DenseMatrix(3 * samples.size(), 1);
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            double[] real = combine(sample, sample.values, shape, 0);
            double[] imaginary = combine(sample, sample.values, shape, 1);
            for (int axis = 0; axis < 3; axis++) {
                column.set(
                        3 * i + axis,
                        0,
                        Math.sqrt(sample.weight) * real[axis],
                        Math.sqrt(sample.weight) * imaginary[axis]);
            }
        }
        return column.times(1 / column.norm());
    }

    private Kind kindOf(DenseMatrix shape) {
        double whole = 0;
        double sideways = 0;
        double product = 0;
        for (int part = 0; part < 2; part++) {
            for (Sample sample : samples) {
                double[] motion = combine(sample, sample.values, shape, part);
                whole += sample.weight * Vectors.dot(motion, motion);
                sideways += sample.weight * Math.pow(Vectors.dot(motion, sample.side), 2);
                if (outline == Outline.PLATE) {
                    product += sample.weight * Vectors.dot(motion, mirrored(sample, shape, part));
                } else if (outline == Outline.ROUND) {
                    // The derivative round the axis of the cylindrical components.
                    double[] change =
                            Vectors.minus(combine(sample, sample.turns, shape, part), Vectors.cross(along, motion));
                    product += sample.weight * Vectors.dot(change, change);
                }
            }
        }
        double share = product / whole;
        int order = switch (outline) {
            case PLATE -> Math.abs(share) < 2 * MOSTLY - 1 ? -1 : share > 0 ? 0 : 1;
            case ROUND ->
                Math.abs(Math.sqrt(share) - Math.rint(Math.sqrt(share))) > 1 - MOSTLY
                        ? -1
                        : (int) Math.rint(Math.sqrt(share));
            default -> Math.abs(ambient.harmonic());
        };
        return new Kind(order, sideways / whole);
    }

    /** The motion at the opposite height of a plate, mirrored in its middle. */
    private double[] mirrored(Sample sample, DenseMatrix shape, int part) {
        int above = 1;
        while (above < samples.size() - 1 && samples.get(above).height < -sample.height) {
            above++;
        }
        Sample lower = samples.get(above - 1);
        Sample upper = samples.get(above);
        double share = (-sample.height - lower.height) / (upper.height - lower.height);
        double[] motion = Vectors.plus(
                Vectors.times(1 - share, combine(lower, lower.values, shape, part)),
                share,
                combine(upper, upper.values, shape, part));
        double[] normal = Vectors.cross(sample.side, along);
        return Vectors.plus(motion, -2 * Vectors.dot(motion, normal), normal);
    }

    /** The real part, 0, or the imaginary part, 1, of a shape's motion. */
    private double[] combine(Sample sample, double[] functions, DenseMatrix shape, int part) {
        double[] motion = new double[3];
        for (int i = 0; i < sample.rows.length; i++) {
            motion[axes[i / functions.length]] +=
                    functions[i % functions.length] * shape.data()[2 * sample.rows[i] + part];
        }
        return motion;
    }

    /** @param across the direction of the section, if it is a line */
    private void sample(Element cell, int[] rows, double[] centre, double[] across) {
        Tabulation table = cell.basis().tabulate(cell.rule());
        IntegrationPoint point = new IntegrationPoint(cell, cell.rule(), Complex.ZERO);
        for (int q = 0; q < cell.rule().size(); q++) {
            double[] offset = Vectors.minus(point.moveTo(q).position(), centre);
            double[] round = Vectors.cross(along, cell.shape().dimension() == 1 ? across : offset);
            double[] values = new double[table.size()];
            double[] turns = new double[table.size()];
            for (int a = 0; a < values.length; a++) {
                values[a] = table.get(0, q, a);
                for (int d = 0; d < cell.shape().dimension(); d++) {
                    for (int axis = 0; axis < ambient.dimension(); axis++) {
                        turns[a] += table.get(d + 1, q, a) * point.inverseReal(d, axis) * round[axis];
                    }
                }
            }
            double[] side = Vectors.times(1 / (Vectors.norm(round) + Double.MIN_NORMAL), round);
            samples.add(new Sample(point.weightReal(), Vectors.dot(offset, across), side, rows, values, turns));
        }
    }

    /** Whether each component is held everywhere or nowhere. The cell on an axis has conditions of its own. */
    private boolean isFree(List<Element> cells, List<int[]> unknowns, Reduction constraints) {
        Set<Integer> states = new HashSet<>();
        for (int i = 0; i < cells.size(); i++) {
            int[] rows = unknowns.get(i);
            boolean onAxis = ambient.axisymmetric()
                    && cells.get(i).centre()[0] < (0.5 + ROUND) * cells.get(i).meanEdge();
            for (int place = 0; place < rows.length && !onAxis; place++) {
                states.add(2 * (place * axes.length / rows.length) + (constraints.freeIndex(rows[place]) < 0 ? 1 : 0));
            }
        }
        return states.size() <= axes.length;
    }

    private static boolean isNear(double measure, double expected) {
        return Math.abs(measure - expected) < ROUND * measure;
    }

    private enum Outline {
        PLATE,
        /** The radius of a rod or a pipe. */
        RADIUS,
        /** Its whole section. */
        ROUND,
        OTHER
    }

    /**
     * @param order round the axis; in a plate 0 if it is symmetric and 1 if antisymmetric; -1 if it has none
     * @param sideways the share of its motion that is a twist, or in a plate a shear in its plane
     */
    private record Kind(int order, double sideways) {}

    /** A point of the section, with the functions there and their derivatives by the angle. */
    private record Sample(double weight, double height, double[] side, int[] rows, double[] values, double[] turns) {}
}
