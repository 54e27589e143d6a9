package dev.anechoic.meshio.domain;

import dev.anechoic.meshio.internal.surface.Bisection;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Shrinks the cells towards the free rim of a fin, where the pressure goes as the root of the distance. */
final class FinRims {
    /** Triangles at a rim are first cut down to this share of the size. */
    private static final double RIM_EDGE = 0.5;

    /** Each edge that leaves a rim is then cut at this share of its length. */
    private static final double RATIO = 0.25;

    private FinRims() {}

    static void gradeSurface(SimplexMesh surface, double edge) {
        Bisection.refine(
                surface,
                cell -> surface.length(surface.longestEdge(cell)) > RIM_EDGE * edge
                        && cell.edges().stream()
                                .anyMatch(side -> surface.at(side).size() == 1));
        BitSet rim = rimOf(surface);
        leaving(surface, rim).forEach(spoke -> surface.split(spoke, rim.get(spoke.a()) ? RATIO : 1 - RATIO));
    }

    /** Cuts the edges that leave a rim through the fluid. */
    static void gradeVolume(SimplexMesh cells, SimplexMesh walls) {
        BitSet rim = rimOf(walls);
        for (VertexPair spoke : leaving(cells, rim)) {
            if (spoke.b() >= walls.pointCount() || walls.at(spoke).isEmpty()) {
                double share = rim.get(spoke.a()) ? RATIO : 1 - RATIO;
                cells.split(
                        spoke,
                        cells.addPoint(
                                cells.curvature().of(spoke.a(), spoke.b()).at(1 - share, share)));
            }
        }
    }

    private static BitSet rimOf(SimplexMesh surface) {
        BitSet rim = new BitSet();
        surface.edges().stream()
                .filter(edge -> surface.at(edge).size() == 1)
                .forEach(edge -> IntStream.of(edge.a(), edge.b()).forEach(rim::set));
        return rim;
    }

    private static List<VertexPair> leaving(SimplexMesh mesh, BitSet rim) {
        return rim.stream()
                .boxed()
                .flatMap(vertex -> Arrays.stream(mesh.neighbours(vertex))
                        .filter(other -> !rim.get(other))
                        .mapToObj(other -> VertexPair.of(vertex, other)))
                .toList();
    }
}
