package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.NodalMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;

/**
 * The directions in which a surface is continued outwards. A vertex takes the mean of the normals round it, turned
 * into any wall or interface that it lies on, and a face interpolates its vertices (Bériot and Modave, "An automatic
 * perfectly matched layer for acoustic finite element simulations in convex domains of general shape").
 */
public final class ExtrusionDirections {
    /** Normals of a wall within about 35° belong to one smooth surface. */
    private static final double SAME_WALL = 0.82;

    private final OpenSurface surface;
    private final Map<Integer, double[]> directions;

    public ExtrusionDirections(OpenSurface surface) {
        this.surface = surface;
        directions = surface.vertexNormals();
        Map<Integer, List<double[]>> guides = new HashMap<>();
        for (Face guide : guidingFaces()) {
            int[] vertices = guide.side().vertices(surface.mesh());
            for (int corner = 0; corner < vertices.length; corner++) {
                if (directions.containsKey(vertices[corner])) {
                    gather(
                            guides.computeIfAbsent(vertices[corner], unused -> new ArrayList<>()),
                            normalAt(guide.trace(), corner));
                }
            }
        }
        guides.forEach((vertex, normals) -> directions.put(vertex, along(at(vertex), normals)));
    }

    /** Each face of a surface, swept along its directions. */
    public static List<ExtrudedEntity> columns(OpenSurface surface) {
        ExtrusionDirections rays = new ExtrusionDirections(surface);
        return surface.faces().stream()
                .map(face -> ExtrudedEntity.of(face, rays.over(face)))
                .toList();
    }

    /** The unit direction at a mesh node that is a vertex of the surface. */
    public double[] at(int vertex) {
        return Objects.requireNonNull(directions.get(vertex));
    }

    /** The direction over a face, with its derivatives, as a map from the face's reference cell. */
    public Mapping over(Face face) {
        int[] vertices = face.side().vertices(surface.mesh());
        return linear(face.trace().shape(), corner -> at(vertices[corner]));
    }

    /** The linear interpolant of a vector given at each vertex of a reference cell. */
    public static Mapping linear(Shape shape, IntFunction<double[]> atCorner) {
        LagrangeCell cell = LagrangeCell.ofGeometry(CellType.of(shape, 1));
        double[] values = new double[3 * cell.size()];
        for (int corner = 0; corner < cell.size(); corner++) {
            System.arraycopy(atCorner.apply(corner), 0, values, 3 * cell.fromMeshOrder(corner), 3);
        }
        return new NodalMapping(cell.basis(), values);
    }

    /** The normal just inside a corner, where even a face with a collapsed side has one. */
    private static double[] normalAt(Element face, int corner) {
        return new IntegrationPoint(face, QuadratureRule.insideVertices(face.shape()), Complex.ZERO)
                .moveTo(corner)
                .normal();
    }

    /** The walls at the rim, and the interfaces between different media that reach the surface. */
    private List<Face> guidingFaces() {
        List<Face> guides =
                new ArrayList<>(surface.walls().stream().map(Wall::face).toList());
        guides.addAll(interfacesAt(surface));
        return guides;
    }

    /** The faces between different media that reach a surface. */
    public static List<Face> interfacesAt(OpenSurface surface) {
        List<Face> guides = new ArrayList<>();
        Set<Integer> vertices = Arrays.stream(surface.vertices()).boxed().collect(Collectors.toSet());
        Layout layout = surface.assembly().layout();
        for (Region region : surface.media().size() > 1 ? layout.regionsOn(surface.boundary()) : List.<Region>of()) {
            for (Face face : layout.surfaceOf(List.of(region))) {
                long touching = Arrays.stream(face.side().vertices(surface.mesh()))
                        .filter(vertices::contains)
                        .count();
                if (touching >= surface.ambient().dimension() - 1
                        && layout.regionsAcross(face.side()).stream()
                                .anyMatch(other -> !other.physics().equals(region.physics()))) {
                    guides.add(face);
                }
            }
        }
        return guides;
    }

    private static void gather(List<double[]> sums, double[] normal) {
        for (int i = 0; i < sums.size(); i++) {
            double cosine = Vectors.dot(Vectors.unit(sums.get(i)), normal);
            if (Math.abs(cosine) > SAME_WALL) {
                sums.set(i, Vectors.plus(sums.get(i), Math.signum(cosine), normal));
                return;
            }
        }
        sums.add(normal);
    }

    /** The part of a direction that lies in every one of some planes. */
    private double[] along(double[] direction, List<double[]> normals) {
        List<double[]> frame = new ArrayList<>();
        double[] left = direction;
        for (double[] normal : normals) {
            double[] rest = Vectors.unit(normal);
            for (double[] earlier : frame) {
                rest = Vectors.plus(rest, -Vectors.dot(rest, earlier), earlier);
            }
            if (Vectors.norm(rest) > 0.1) {
                frame.add(Vectors.unit(rest));
                left = Vectors.plus(left, -Vectors.dot(left, rest) / Vectors.dot(rest, rest), rest);
            }
        }
        if (Vectors.norm(left) < 0.2) {
            surface.assembly()
                    .warn(
                            Validity.INACCURATE,
                            "'%s' lies almost in the plane of a wall that it ends on, so the wall goes on at right angles to it, as a duct. %s",
                            surface.boundary(),
                            surface.vertexNormals().values().stream()
                                            .allMatch(normal -> Vectors.dot(normal, direction) > SAME_WALL)
                                    ? "To radiate from a baffle, mesh a dome over the opening."
                                    : "If that wall is a gap in the open boundary, add its faces to the group.");
            return direction;
        }
        return Vectors.unit(left);
    }
}
