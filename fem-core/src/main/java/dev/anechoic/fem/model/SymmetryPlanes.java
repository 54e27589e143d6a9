package dev.anechoic.fem.model;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Face;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The planes of symmetry that cut a model out of a whole body.
 *
 * @param normals outward. Planes that face each other repeat the model without end, and are left out.
 */
record SymmetryPlanes(List<double[]> normals) {
    private static final double PARALLEL = 1 - 1e-6;

    static SymmetryPlanes of(Layout layout) {
        Ambient ambient = layout.space().ambient();
        List<double[]> normals = FilmSpace.planesOf(layout.space()).stream()
                .filter(plane -> plane.reflection().isSymmetry())
                .map(FilmSpace.Plane::normal)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Layout.Condition entry : layout.conditions()) {
            if (entry.condition().reflection() != BoundaryCondition.Reflection.SYMMETRIC) {
                continue;
            }
            for (Face face : entry.boundary().faces()) {
                Shape shape = face.trace().shape();
                if (shape.dimension() == ambient.dimension() - 1) {
                    double[] normal = face.normal();
                    boolean isPlane = !ambient.axisymmetric() || Math.abs(normal[1]) > PARALLEL;
                    if (isPlane && normals.stream().noneMatch(known -> Vectors.dot(known, normal) > PARALLEL)) {
                        normals.add(normal);
                    }
                }
            }
        }
        return new SymmetryPlanes(normals.stream()
                .filter(normal -> normals.stream().noneMatch(other -> Vectors.dot(normal, other) < -PARALLEL))
                .toList());
    }

    /** 4π over the solid angle between the planes; 1 if they close round the model, and so tile space. */
    double copies() {
        double solidAngle = switch (normals.size()) {
            case 1 -> 2 * Math.PI;
            case 2 -> 2 * angle(0, 1);
            case 3 -> angle(0, 1) + angle(1, 2) + angle(2, 0) - Math.PI;
            default -> 0;
        };
        return solidAngle > 1e-4 ? 4 * Math.PI / solidAngle : 1;
    }

    private double angle(int first, int second) {
        return Math.acos(-Vectors.dot(normals.get(first), normals.get(second)));
    }
}
