package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Cuts a curved surface along the line where a function of position vanishes. */
public final class LevelCut {
    /** A vertex within this share of an edge from the line moves onto it, where a cut would leave a sliver. */
    private static final double SNAP = 0.06;

    /** It moves at most this share of its shortest edge. */
    private static final double LONGEST_MOVE = 0.2;

    private static final int MOST_EVALUATIONS = 200;

    private final SimplexMesh surface;
    private final ToDoubleFunction<double[]> level;
    private final BitSet onLine = new BitSet();

    /** @param tolerance a smaller level counts as zero */
    public LevelCut(SimplexMesh surface, ToDoubleFunction<double[]> level, double tolerance) {
        this.surface = surface;
        this.level = level;
        for (int vertex : surface.vertices()) {
            onLine.set(vertex, Math.abs(level.applyAsDouble(surface.point(vertex))) <= tolerance);
        }
        for (VertexPair edge : surface.edges()) {
            if (isCut(edge)) {
                snap(edge);
            }
        }
        for (VertexPair edge : surface.edges()) {
            if (isCut(edge)) {
                onLine.set(surface.split(edge, crossing(edge)));
            }
        }
    }

    /** The sign of the level at a vertex. */
    public int side(int vertex) {
        return onLine.get(vertex) ? 0 : (int) Math.signum(level.applyAsDouble(surface.point(vertex)));
    }

    /** The sign of the level on a triangle; zero if all its corners lie on the line. */
    public int side(Simplex cell) {
        return Integer.signum(Arrays.stream(cell.corners()).map(this::side).sum());
    }

    private boolean isCut(VertexPair edge) {
        return side(edge.a()) * side(edge.b()) < 0;
    }

    private void snap(VertexPair edge) {
        double share = crossing(edge);
        int vertex = share < 0.5 ? edge.a() : edge.b();
        double[] target = surface.curvature().of(edge.a(), edge.b()).at(1 - share, share);
        double move = Vectors.distance(target, surface.point(vertex));
        boolean free = Arrays.stream(surface.neighbours(vertex))
                .mapToObj(other -> VertexPair.of(vertex, other))
                .allMatch(other -> move < LONGEST_MOVE * surface.length(other)
                        && (surface.isSeam(edge)
                                || !surface.isSeam(other)
                                || move < SNAP * SNAP * surface.length(edge)));
        if (free && Math.min(share, 1 - share) < SNAP) {
            surface.move(vertex, target);
            onLine.set(vertex);
        }
    }

    /** The share of the way along an edge at which the level changes sign. */
    private double crossing(VertexPair edge) {
        CurvedSimplex curve = surface.curvature().of(edge.a(), edge.b());
        return new BrentSolver(1e-14)
                .solve(MOST_EVALUATIONS, share -> level.applyAsDouble(curve.at(1 - share, share)), 0, 1);
    }
}
