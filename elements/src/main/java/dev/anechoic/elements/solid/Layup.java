package dev.anechoic.elements.solid;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stack of plies, from the bottom up. Each angle turns its ply's first axis about the normal, by the right hand. */
public record Layup(
        @Option(
                value =
                        "The plies' material, or one for each. The first one's first axis, if given, is the direction of 0°.",
                required = true)
        List<Elastic> material,

        @Option(value = "The angle of each ply.", unit = "degree", required = true)
        double[] angles,

        @Option(value = "The thickness of every ply, or of each.", unit = "m", required = true)
        double[] thickness,

        @Option("Whether these plies are followed by their mirror image.")
        boolean symmetric) {
    /** A cell may miss the face of a ply by this share of the ply's thickness. */
    private static final double FIT = 1e-3;

    public Layup {
        material = List.copyOf(material);
        Require.that(
                "angles",
                angles.length > 0 && Arrays.stream(angles).allMatch(Double::isFinite),
                "needs one number for each ply");
        Require.that(
                "material",
                material.size() == 1 || material.size() == angles.length,
                "needs one entry, or one for each of the 'angles'");
        Require.that(
                "thickness",
                thickness.length == 1 || thickness.length == angles.length,
                "needs one entry, or one for each of the 'angles'");
        Arrays.stream(thickness).forEach(each -> Require.positive("thickness", each));
    }

    public Layup() {
        this(List.of(Elastic.STEEL), new double[1], new double[] {0.01}, false);
    }

    /** Plies of one material and one thickness, in m, at some angles in degrees. */
    public static Layup of(Elastic material, double thickness, double... angles) {
        return new Layup(List.of(material), angles, new double[] {thickness}, false);
    }

    public Layup symmetric(boolean mirrored) {
        return new Layup(material, angles, thickness, mirrored);
    }

    /** The thickness of the whole stack. */
    public double total() {
        return places().mapToDouble(this::thicknessOf).sum();
    }

    /** Its plies, where 0° and the normal are these two unit vectors. */
    public List<Ply> plies(double[] zero, double[] normal) {
        List<Ply> plies = new ArrayList<>();
        double bottom = -0.5;
        for (int i : places().toArray()) {
            double top = bottom + thicknessOf(i) / total();
            plies.add(new Ply(
                    material.get(i % material.size())
                            .axes(zero, Vectors.cross(normal, zero))
                            .turned(normal, Math.toRadians(angles[i])),
                    bottom,
                    top));
            bottom = top;
        }
        return plies;
    }

    /** The material that stands for a physics with this layup, which may have been given no other. */
    public Elastic inPlaceOf(@Nullable Elastic given) {
        Require.that(
                "material", given == null || given.equals(material.get(0)), "is given by the 'layup', so leave it out");
        return material.get(0);
    }

    /** The same for the thickness of a sheet. */
    public Property inPlaceOf(@Nullable Property given) {
        Require.that(
                "thickness",
                given == null || given.equals(Property.of(total())),
                "is given by the 'layup', so leave it out");
        return Property.of(total());
    }

    Layup turned(double degrees) {
        return new Layup(
                material, Arrays.stream(angles).map(angle -> angle + degrees).toArray(), thickness, symmetric);
    }

    /** A solid for each ply of some meshed cells. The plies lie across the last axis along which the cells are as thick as the stack. */
    List<Region> divide(String name, Space space, int[] cells) {
        int dimension = space.ambient().dimension();
        int[] nodes = Element.nodesOf(space.elements(cells));
        List<double[]> axes = List.of(Vectors.of(1), Vectors.of(0, 1), Vectors.of(0, 0, 1));
        double[] normal = axes.subList(0, dimension).stream()
                .filter(axis -> Math.abs(space.range(nodes, axis).getMax()
                                - space.range(nodes, axis).getMin()
                                - total())
                        < FIT * Arrays.stream(thickness).min().orElseThrow())
                .reduce((first, second) -> second)
                .orElseThrow(() -> InputException.of(
                                "The plies are %s m thick in all, and '%s' is not as thick along any axis. 'thickness' is that of one ply.",
                                Text.number(total()), name)
                        .under("layup"));
        List<double[]> given = material.get(0).axes();
        double[] zero = given != null
                ? Vectors.direction("axes", given.get(0))
                : axes.get(dimension < 3 ? dimension : normal[0] == 0 ? 0 : 1);
        Require.that(
                "layup",
                Math.abs(Vectors.dot(zero, normal)) < FIT,
                "needs the first of its material's 'axes' in the plane of the plies");
        double middle = space.range(nodes, normal).getMin() + total() / 2;
        List<Region> regions = new ArrayList<>();
        for (Ply ply : plies(zero, normal)) {
            double slack = FIT * (ply.top - ply.bottom);
            int[] own = Arrays.stream(cells)
                    .filter(cell -> {
                        DoubleSummaryStatistics heights =
                                space.range(space.element(cell).nodes(), normal);
                        return (heights.getMin() - middle) / total() > ply.bottom - slack
                                && (heights.getMax() - middle) / total() < ply.top + slack;
                    })
                    .toArray();
            if (own.length > 0) {
                regions.add(new Region(name, Solid.of(ply.material), space, own));
            }
        }
        Require.that(
                "layup",
                regions.stream().mapToInt(region -> region.cells().length).sum() == cells.length,
                "needs cells that end on the faces of its " + places().count()
                        + " plies. If those are equal, give the mesh a multiple of so many 'divisions' through the thickness");
        return regions;
    }

    /** The entry that each ply has. */
    private IntStream places() {
        return IntStream.range(0, symmetric ? 2 * angles.length : angles.length)
                .map(i -> Math.min(i, 2 * angles.length - 1 - i));
    }

    private double thicknessOf(int place) {
        return thickness[place % thickness.length];
    }

    /** One ply, between two heights above the middle of the stack, as shares of its thickness. */
    public record Ply(Elastic material, double bottom, double top) {
        /** The integral of a power of the height. */
        public double moment(int power) {
            return (Math.pow(top, power + 1) - Math.pow(bottom, power + 1)) / (power + 1);
        }
    }
}
