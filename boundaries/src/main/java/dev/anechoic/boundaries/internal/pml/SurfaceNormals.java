package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.fem.space.Tabulation;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The normal of a curved boundary itself, sampled at the nodes of quadratic faces, for a conformal layer. Next to a
 * crease or a wall there is no one normal, and the vertices' directions are interpolated.
 */
public final class SurfaceNormals {
    private static final double SMOOTH = Math.cos(Math.toRadians(3));

    private final OpenSurface surface;
    private final ExtrusionDirections rays;
    private final Set<Integer> rough = new HashSet<>();

    /** The sum of the faces' normals at each node, which is known by the vertices that it lies between. */
    private final Map<Set<Integer>, double[]> sums = new HashMap<>();

    private SurfaceNormals(OpenSurface surface) {
        this.surface = surface;
        rays = new ExtrusionDirections(surface);
        surface.walls()
                .forEach(wall -> Arrays.stream(wall.face().side().vertices(surface.mesh()))
                        .forEach(rough::add));
        for (Face face : surface.faces()) {
            QuadratureRule nodes = quadratic(face).nodes();
            IntegrationPoint point = new IntegrationPoint(face.trace(), nodes, Complex.ZERO);
            for (int node = 0; node < nodes.size(); node++) {
                Set<Integer> between = verticesAround(face, node);
                double[] normal = point.moveTo(node).normal();
                sums.merge(between, normal, (a, b) -> Vectors.plus(a, 1, b));
                if (between.size() == 1
                        && !(Vectors.dot(normal, rays.at(between.iterator().next())) > SMOOTH)) {
                    rough.addAll(between);
                }
            }
        }
    }

    public static List<ExtrudedEntity> columns(OpenSurface surface) {
        SurfaceNormals normals = new SurfaceNormals(surface);
        return surface.faces().stream()
                .map(face -> ExtrudedEntity.of(face, normals.over(face)))
                .toList();
    }

    private Mapping over(Face face) {
        LagrangeCell cell = quadratic(face);
        double[] values = new double[3 * cell.size()];
        for (int node = 0; node < cell.size(); node++) {
            Set<Integer> between = verticesAround(face, node);
            double[] sum = Collections.disjoint(between, rough)
                    ? Objects.requireNonNull(sums.get(between))
                    : between.stream().map(rays::at).reduce(new double[3], (a, b) -> Vectors.plus(a, 1, b));
            System.arraycopy(Vectors.unit(sum), 0, values, 3 * node, 3);
        }
        return new NodalMapping(cell.basis(), values);
    }

    private Set<Integer> verticesAround(Face face, int node) {
        int[] vertices = face.side().vertices(surface.mesh());
        LagrangeCell linear = LagrangeCell.ofGeometry(CellType.of(face.trace().shape(), 1));
        Tabulation weights = linear.basis().tabulate(quadratic(face).nodes());
        return IntStream.range(0, vertices.length)
                .filter(corner -> weights.get(0, node, linear.fromMeshOrder(corner)) > 0.1)
                .mapToObj(corner -> vertices[corner])
                .collect(Collectors.toSet());
    }

    private static LagrangeCell quadratic(Face face) {
        return LagrangeCell.ofGeometry(CellType.of(face.trace().shape(), 2));
    }
}
