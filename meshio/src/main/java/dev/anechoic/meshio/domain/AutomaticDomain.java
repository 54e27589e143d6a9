package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fluid between a body and its offset convex hull, meshed by Gmsh (Bériot and Modave, "An automatic perfectly matched layer for acoustic finite element simulations
 * in convex domains of general shape"). The mesh has the groups {@code fluid}, {@code outer} and {@code body}, any surface groups of the body's file, and if filled {@code interior}.
 */
public record AutomaticDomain(
        @Option(value = "The body's closed surface: MSH, STL, STEP, IGES, BREP, or a Gmsh script.", required = true)
        Path body,

        @Option("The metres in one unit of the file. STEP and IGES files say their own unit.")
        double scale,

        @Option(value = "The length of a cell's edge; by default what the highest frequency needs.", unit = "m")
        @Nullable
        Double size,

        @Option(value = "The distance from the body to the open boundary; by default two cells.", unit = "m") @Nullable
        Double gap,

        @Option("The shape of the open boundary.") Enclosure enclosure,

        @Option("The least number of cells in a full turn of a curved CAD face.")
        int cellsPerTurn,

        @Option("Whether to mesh the inside of the body too.")
        boolean filled) {
    /** At low frequency cells are this share of the body's diagonal, and no longer follow the wavelength. */
    private static final double COARSEST = 1.0 / 8;

    private static final double MOST_CELLS = 3e7;

    public AutomaticDomain {
        Require.positive("scale", scale);
        Require.positive("size", Objects.requireNonNullElse(size, 1.0));
        Require.positive("gap", Objects.requireNonNullElse(gap, 1.0));
        Require.between("cells_per_turn", cellsPerTurn, 0, 1000);
    }

    public AutomaticDomain() {
        this(Path.of(""), 1, null, null, Enclosure.HULL, 12, false);
    }

    public static AutomaticDomain around(Path body) {
        return Options.with(new AutomaticDomain(), "body", body);
    }

    public AutomaticDomain size(double edge) {
        return Options.with(this, "size", edge);
    }

    /** With cells that give an error of about one per cent at this wavelength, in m, with elements of this order. */
    public AutomaticDomain resolving(double wavelength, int order) {
        return size(order * wavelength / (order == 1 ? 24 : order == 2 ? 10 : order == 3 ? 7.5 : 6));
    }

    public AutomaticDomain gap(double distance) {
        return Options.with(this, "gap", distance);
    }

    public AutomaticDomain enclosure(Enclosure kind) {
        return Options.with(this, "enclosure", kind);
    }

    public AutomaticDomain filled(boolean inside) {
        return Options.with(this, "filled", inside);
    }

    /**
     * Makes the mesh, of quadratic tetrahedra if the body is curved. Gmsh's part of the work is cached.
     *
     * @throws InputException with the place, if the surface is not closed
     */
    public Mesh mesh() {
        return mesh(new Log());
    }

    /** The same, with the size and the gap that were chosen, and any warning, added to a log. */
    public Mesh mesh(Log log) {
        // A size in the wrong unit would keep Gmsh busy for hours, so the body's edges are measured first.
        BodyFile.outline(this).ifPresent(edges -> checkedEdge(BodySurface.bounds(edges)));
        Mesh given = BodyFile.read(this);
        double[][] bounds = BodySurface.bounds(given);
        double edge = checkedEdge(bounds);
        double distance = gapFor(edge);
        log.resolve("mesh.size", edge);
        log.resolve("mesh.gap", distance);
        BodySurface surface = new BodySurface(given, String.valueOf(body.getFileName()), edge);
        List<double[][]> outer = enclosure == Enclosure.HULL
                ? OffsetHull.of(surface.points(), distance, Math.min(edge, distance))
                : box(bounds, distance, edge);
        return new GapMesh(surface, outer, edge, filled).curved(log);
    }

    /** The length of the cells round a body with these bounds; refused if they would be too many. */
    private double checkedEdge(double[][] bounds) {
        double diagonal = Vectors.distance(bounds[0], bounds[1]);
        double edge = Math.min(Objects.requireNonNullElse(size, Double.MAX_VALUE), COARSEST * diagonal);
        if (6 * Math.pow((diagonal / 2 + 2 * gapFor(edge)) / edge, 2) * Math.max(1, gapFor(edge) / edge) > MOST_CELLS) {
            throw InputException.of(
                    "The fluid round %s would need over %s cells of %s m. Check its units ('scale') and the frequency.",
                    body.getFileName(), Text.number(MOST_CELLS), Text.number(edge));
        }
        return edge;
    }

    private double gapFor(double edge) {
        return Objects.requireNonNullElse(gap, 2 * edge);
    }

    private static List<double[][]> box(double[][] bounds, double distance, double edge) {
        double[] ones = {1, 1, 1};
        Mesh box = Box.between(Vectors.plus(bounds[0], -distance, ones), Vectors.plus(bounds[1], distance, ones))
                .size(edge)
                .cells(Shape.TETRAHEDRON)
                .mesh();
        return Arrays.stream(box.group("outer").cells())
                .mapToObj(cell ->
                        Arrays.stream(box.nodes(cell)).mapToObj(box::node).toArray(double[][]::new))
                .toList();
    }

    /** The shape of the open boundary. */
    public enum Enclosure {
        /** The body's convex hull, offset and so rounded. */
        HULL,
        /** Its bounding box, offset. */
        BOX
    }
}
