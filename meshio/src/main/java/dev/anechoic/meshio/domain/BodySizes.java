package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.Compartments;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lengths, in m, that a body is meshed with.
 *
 * @param edge of the cells on the body
 * @param coarsest of the cells far from it
 * @param floor below which curvature does not drive the cells
 * @param gap from the body to the open boundary
 * @param deviation of a remeshed surface from its facets
 */
record BodySizes(double edge, double coarsest, double floor, double gap, double deviation) {
    /** At low frequency cells are this share of the largest part's diagonal, and no longer follow the wavelength. */
    private static final double COARSEST = 1.0 / 8;

    /** A filled body's cells are at most so many times its mean wall, 2 V / A, down to half that size: thin walls bend. */
    private static final double THICKNESSES = 3;

    /** The gap, in cells. */
    private static final double THIN_GAP = 0.4;

    /** With no wavelength, the analysis may be one that cannot read its probes beyond the mesh. */
    private static final double WIDE_GAP = 2;

    /** Features of a smaller radius than this share of that diagonal get fewer cells than a turn asks for. */
    private static final double SMALLEST_RADIUS = 1.0 / 40;

    /** On a slender body that radius is its own, 2 V / A, down to this share of the diagonal. */
    private static final double SLENDEREST = 1.0 / 400;

    /** A remeshed surface keeps within these shares of a cell, and of the body's mean thickness 2 V / A. */
    private static final double DEVIATION_PER_CELL = 1.0 / 40;

    private static final double DEVIATION_PER_THICKNESS = 1.0 / 40;

    /** Parts are one if their boxes meet when each is widened by this share of its diagonal. */
    private static final double NEARBY = 0.05;

    /** The area of an equilateral triangle of unit edge. */
    private static final double TRIANGLE_AREA = Math.sqrt(3) / 4;

    /** A body of more triangles would take hundreds of gigabytes to solve. */
    private static final double MOST_TRIANGLES = 2e6;

    /** A file with no unit is doubted above this many triangles, and any file above so many wavelengths. */
    private static final double MANY_TRIANGLES = 1e5;

    private static final double MOST_WAVELENGTHS = 500;

    /** A body under this share of a wavelength is doubted if it is hand-sized too, in m; and any body under the next. */
    private static final double TINY = 1.0 / 200;

    private static final double HAND_SIZED = 0.25;
    private static final double ABSURDLY_TINY = 1e-5;

    /** Measures a rough surface of the body, says how large it is, and warns or refuses if that is absurd. */
    static BodySizes of(SimplexMesh surface, Compartments compartments, AutomaticDomain domain, Log log) {
        BoundingBox box = BoundingBox.of(surface.outline().toArray(double[][]::new));
        double area = surface.area(surface.cells());
        double volume = compartments.enclosed();
        // Loose faces enclose nothing until they are sewn.
        double thickness = volume > 0 ? 2 * volume / area : Double.POSITIVE_INFINITY;
        double span = largestPart(surface, compartments.pieces());
        double wanted = Objects.requireNonNullElse(domain.size(), Double.MAX_VALUE);
        double edge = Math.min(wanted, COARSEST * span);
        if (domain.filled() && (domain.size() == null || domain.wavelength() != null)) {
            edge = Math.min(edge, Math.max(COARSEST * span / 2, THICKNESSES * thickness));
        }
        describe(box, area / (TRIANGLE_AREA * edge * edge), domain, log);
        double radius = Math.max(SLENDEREST * span, Math.min(SMALLEST_RADIUS * span, thickness));
        double floor = Math.min(edge / 3, 2 * Math.PI * radius / Math.max(1, domain.cellsPerTurn()));
        double cells = domain.wavelength() == null ? WIDE_GAP : THIN_GAP;
        return new BodySizes(
                edge,
                Math.min(wanted, COARSEST * box.diagonal()),
                floor,
                Objects.requireNonNullElse(domain.gap(), cells * edge),
                Objects.requireNonNullElse(
                        domain.deviation(), Math.min(DEVIATION_PER_CELL * edge, DEVIATION_PER_THICKNESS * thickness)));
    }

    BodySizes withFloor(double share) {
        return new BodySizes(edge, coarsest, share * floor, gap, deviation);
    }

    /** The diagonal of the largest cluster of pieces that lie together. */
    private static double largestPart(SimplexMesh surface, List<List<Simplex>> pieces) {
        List<BoundingBox> boxes = pieces.stream().map(surface::bounds).toList();
        List<BoundingBox> reaches =
                boxes.stream().map(box -> box.widened(NEARBY * box.diagonal())).toList();
        DisjointSets clusters = new DisjointSets(boxes.size());
        for (int i = 0; i < boxes.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (reaches.get(i).overlaps(reaches.get(j))) {
                    clusters.join(i, j);
                }
            }
        }
        return clusters.setsOf(IntStream.range(0, boxes.size())).stream()
                .mapToDouble(cluster -> BoundingBox.of(Arrays.stream(cluster)
                                .mapToObj(boxes::get)
                                .flatMap(box -> Stream.of(box.low(), box.high()))
                                .toArray(double[][]::new))
                        .diagonal())
                .max()
                .orElseThrow();
    }

    private static void describe(BoundingBox box, double triangles, AutomaticDomain domain, Log log) {
        String extent = Arrays.stream(box.extent())
                .mapToObj(length -> Text.number(Double.parseDouble(Text.format("%.2e", length))))
                .collect(Collectors.joining(" x ", "", " m"));
        Double wavelength = domain.wavelength();
        Double size = domain.size();
        double waves = wavelength == null ? Double.NaN : box.diagonal() / wavelength;
        String measures = Text.format(
                "%s measures %s%s",
                domain.name(),
                extent,
                wavelength == null
                        ? ""
                        : Text.format(", and is %.3g wavelengths of %s m across", waves, Text.number(wavelength)));
        log.resolve("mesh.body_size", Arrays.stream(box.extent()).boxed().toList());
        String shrink =
                Text.format("If its numbers are millimetres, write 'scale: %s'.", Text.number(domain.scale() / 1000));
        if (triangles > MOST_TRIANGLES) {
            throw InputException.of(
                    "%s. Its surface alone would need %.1e triangles. Check its units and the frequency. %s",
                    measures, triangles, shrink);
        }
        boolean unitless = domain.scale() == 1 && !CadScript.statesItsUnit(domain);
        boolean tiny = wavelength == null
                ? size != null && size > box.diagonal() / TINY / 5
                : waves < (box.diagonal() < HAND_SIZED ? TINY : ABSURDLY_TINY);
        if (tiny) {
            log.warn(
                    "%s. That is very small. If it was drawn in metres and read as millimetres, write 'scale: %s'; if it is right, give the cells a 'size'.",
                    measures, Text.number(1000 * domain.scale()));
        } else if (waves > MOST_WAVELENGTHS || (unitless && wavelength != null && triangles > MANY_TRIANGLES)) {
            log.warn("%s. That is very large. %s If it is right, give the cells a 'size'.", measures, shrink);
        } else {
            log.note("%s.", measures);
        }
    }
}
