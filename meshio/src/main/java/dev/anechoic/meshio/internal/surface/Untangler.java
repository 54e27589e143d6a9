package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes curved cells valid. It first leaves the surface's shape alone: it bends the edges and moves the vertices that
 * are free, and cuts tetrahedra that have too few of those. As a last resort it flattens the surface.
 */
public final class Untangler {
    private static final int SWEEPS = 4;
    private static final int ROUNDS_OF_CUTS = 3;

    /** A cell that is still tangled after so many halvings of its bulges is made straight. */
    private static final int MOST_HALVINGS = 5;

    /** A move must leave each straight cell this share of its volume, and shrink none whose scaled volume is under the next. */
    private static final double LEAST_SHRINKING = 0.1;

    private static final double THIN = 0.01;

    /** No edge is bent further than this share of its length. */
    private static final double STEEPEST = 0.35;

    /** The least cosine between the two triangles of an edge that may slide. */
    private static final double SMOOTH = 0.85;

    private final SimplexMesh mesh;
    private final SimplexMesh surface;
    private final Set<Simplex> suspects = new LinkedHashSet<>();
    private final Map<Simplex, CellJacobians> known = new HashMap<>();

    private int rounds;

    private Untangler(SimplexMesh mesh, SimplexMesh surface) {
        this.mesh = mesh;
        this.surface = surface;
        List<Simplex> cells = mesh.cells();
        boolean[] faulty = new boolean[cells.size()];
        Parallel.forEach(faulty.length, i -> faulty[i] = isFaulty(cells.get(i)));
        IntStream.range(0, faulty.length)
                .filter(i -> faulty[i])
                .mapToObj(cells::get)
                .forEach(suspects::add);
    }

    /** For a surface's own triangles, whose edges may slide within it. */
    public static Untangler ofSurface(SimplexMesh surface) {
        return new Untangler(surface, surface);
    }

    /** For tetrahedra of positive volume, whose first vertices are those of the surface that holds them. */
    public static Untangler ofVolume(SimplexMesh tetrahedra, SimplexMesh surface) {
        return new Untangler(tetrahedra, surface);
    }

    /** Does what can be done without changing the surface's shape. Returns the cells that are still tangled. */
    public List<Simplex> mend() {
        for (; rounds <= (mesh.equals(surface) ? 0 : ROUNDS_OF_CUTS); rounds++) {
            if (rounds > 0) {
                faulty().forEach(this::cut);
            }
            relax();
        }
        return tangled();
    }

    /** Mends what can be, and flattens the rest. */
    public Flattening untangle() {
        if (mend().isEmpty()) {
            return Flattening.NONE;
        }
        List<Simplex> triangles = surface.cells();
        List<CurvedSimplex> before = triangles.stream().map(mesh::curved).toList();
        flatten();
        Flattening total = Flattening.NONE;
        for (int i = 0; i < triangles.size(); i++) {
            total = total.plus(
                    Flattening.between(before.get(i), mesh.curved(triangles.get(i)), surface.flat(triangles.get(i))));
        }
        return total;
    }

    /** Whether no cell is tangled. One that is straight and has no volume can be beyond mending. */
    public boolean isValid() {
        return tangled().isEmpty();
    }

    private void flatten() {
        for (int pass = 0; true; pass++) {
            List<Simplex> bent = tangled().stream()
                    .filter(cell -> mesh.curved(cell).order() > 1)
                    .toList();
            if (bent.isEmpty()) {
                return;
            }
            for (Simplex cell : bent) {
                if (pass < MOST_HALVINGS && isTangled(cell)) {
                    mesh.curvature().transform(cell.corners(), bulge -> Vectors.times(0.5, bulge));
                } else if (isTangled(cell)) {
                    mesh.curvature().straighten(cell.corners());
                }
                cell.edges().forEach(edge -> touch(mesh.at(edge)));
            }
            if (pass < MOST_HALVINGS) {
                faulty().forEach(this::improve);
            }
        }
    }

    private void relax() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            faulty().forEach(this::improve);
        }
    }

    private List<Simplex> faulty() {
        suspects.removeIf(cell -> cell.removed || !isFaulty(cell));
        known.clear();
        return List.copyOf(suspects);
    }

    private List<Simplex> tangled() {
        return faulty().stream().filter(this::isTangled).toList();
    }

    private boolean isFaulty(Simplex cell) {
        CellJacobians jacobians = new CellJacobians(mesh, cell, 1);
        return jacobians.isTangled() || jacobians.isFlat();
    }

    private boolean isTangled(Simplex cell) {
        return new CellJacobians(mesh, cell, 1).isTangled();
    }

    private void improve(Simplex cell) {
        if (!isFaulty(cell)) {
            return;
        }
        for (int vertex : cell.corners()) {
            if (vertex >= surface.pointCount()) {
                move(vertex);
            }
        }
        for (VertexPair edge : cell.edges()) {
            if (isFree(edge)) {
                bend(edge, null);
            } else if (mesh.equals(surface) && !surface.isSeam(edge)) {
                slide(edge);
            }
        }
    }

    private boolean isFree(VertexPair edge) {
        return edge.b() >= surface.pointCount() || surface.at(edge).isEmpty();
    }

    private void move(int vertex) {
        List<double[]> rows = new ArrayList<>();
        List<double[]> straight = new ArrayList<>();
        for (Simplex cell : mesh.at(vertex)) {
            jacobiansOf(cell).linearise(new int[] {vertex}, rows);
            straight.add(rows.get(rows.size() - 1));
        }
        double[] step = new HingePenalty(rows).minimiser(null);
        double share = 1;
        for (double[] row : straight) {
            double loss = -Vectors.dot(step, Arrays.copyOfRange(row, 1, 4));
            double spare = row[0] - Math.max(LEAST_SHRINKING * row[0], THIN);
            share = loss > 0 ? Math.min(share, Math.max(0, spare) / loss) : share;
        }
        mesh.move(vertex, Vectors.plus(mesh.point(vertex), share, step));
        touch(mesh.at(vertex));
    }

    /** Bends an edge sideways in the surface, unless it is a crease. */
    private void slide(VertexPair edge) {
        List<Simplex> sides = surface.at(edge);
        double[] first = surface.flat(sides.get(0)).normal();
        double[] second = surface.flat(sides.get(1)).normal();
        double cosine = Vectors.dot(first, second);
        if (Math.abs(cosine) > SMOOTH) {
            double[] along = Vectors.minus(surface.point(edge.b()), surface.point(edge.a()));
            bend(edge, Vectors.unit(Vectors.cross(Vectors.plus(first, Math.signum(cosine), second), along)));
        }
    }

    private void bend(VertexPair edge, double @Nullable [] direction) {
        List<double[]> rows = new ArrayList<>();
        mesh.at(edge).forEach(cell -> jacobiansOf(cell).linearise(new int[] {edge.a(), edge.b()}, rows));
        double[] vector = new HingePenalty(rows).minimiser(direction);
        // The middle moves by a quarter of the vector.
        double room = 4
                * (STEEPEST * mesh.length(edge)
                        - mesh.curvature().of(edge.a(), edge.b()).height());
        if (Vectors.norm(vector) > 0 && room > 0) {
            mesh.curvature().bend(edge, Vectors.times(Math.min(1, room / Vectors.norm(vector)), vector));
            touch(mesh.at(edge));
        }
    }

    /** Gives a tetrahedron a free vertex, on the longest free edge that has none. */
    private void cut(Simplex cell) {
        if (!cell.removed && isFaulty(cell)) {
            cell.edges().stream()
                    .filter(edge -> edge.b() < surface.pointCount() && isFree(edge))
                    .max(Comparator.comparingDouble(mesh::length))
                    .ifPresent(edge -> {
                        int vertex = mesh.addPoint(mesh.middle(edge));
                        mesh.split(edge, vertex);
                        move(vertex);
                    });
        }
    }

    private CellJacobians jacobiansOf(Simplex cell) {
        return known.computeIfAbsent(cell, unused -> new CellJacobians(mesh, cell, 2));
    }

    private void touch(List<Simplex> cells) {
        suspects.addAll(cells);
        cells.forEach(known::remove);
    }

    /**
     * How much of its shape a surface has lost.
     *
     * @param distance the most that a triangle has moved
     * @param volume the volume that they have swept
     */
    public record Flattening(int triangles, double distance, double volume) {
        static final Flattening NONE = new Flattening(0, 0, 0);

        /** A quadratic bulge has three quarters of its central height as its mean. */
        static Flattening between(CurvedSimplex before, CurvedSimplex after, FlatTriangle flat) {
            double[] moved = Vectors.minus(before.centre(), after.centre());
            double distance = Math.max(Vectors.norm(moved), before.height() - after.height());
            return distance > 0
                    ? new Flattening(1, distance, 0.75 * Math.abs(Vectors.dot(moved, flat.areaVector())))
                    : NONE;
        }

        public Flattening plus(Flattening other) {
            return new Flattening(
                    triangles + other.triangles, Math.max(distance, other.distance), volume + other.volume);
        }
    }
}
