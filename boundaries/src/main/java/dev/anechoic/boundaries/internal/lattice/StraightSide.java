package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run of faces in one straight line, in order along the tangent, which has the mesh on its left. */
public record StraightSide(List<Face> faces, double[] normal, double[] start, double length) {
    /** Splits a plane boundary into its straight sides. */
    public static List<StraightSide> all(OpenSurface surface, String treatment) {
        Map<Face, CellRectangle> pending = new LinkedHashMap<>();
        for (Face face : surface.faces()) {
            double[] normal = face.normal();
            CellRectangle extent = CellRectangle.around(
                    surface.assembly().space(), face.trace().nodes(), new double[][] {normal, tangentTo(normal)});
            if (extent.lengths()[0] > CellRectangle.SAME * extent.lengths()[1]) {
                throw new UnsuitableException(
                        "'%s' needs straight sides, but '%s' curves near %s.",
                        treatment, surface.boundary(), Text.point(extent.origin()));
            }
            pending.put(face, extent);
        }
        List<StraightSide> sides = new ArrayList<>();
        while (!pending.isEmpty()) {
            CellRectangle seed = pending.values().iterator().next();
            double[] normal = seed.axes()[0];
            List<Map.Entry<Face, CellRectangle>> line = pending.entrySet().stream()
                    .filter(entry -> Vectors.distance(entry.getValue().axes()[0], normal) < CellRectangle.SAME
                            && Math.abs(Vectors.dot(
                                            Vectors.minus(entry.getValue().origin(), seed.origin()), normal))
                                    < 10 * CellRectangle.SAME * seed.lengths()[1])
                    .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                    .sorted(Comparator.comparingDouble(
                            entry -> Vectors.dot(entry.getValue().origin(), seed.axes()[1])))
                    .toList();
            List<Face> run = new ArrayList<>();
            double[] start = line.get(0).getValue().origin();
            double length = 0;
            for (Map.Entry<Face, CellRectangle> entry : line) {
                if (Vectors.distance(entry.getValue().origin(), start)
                        > length + 0.5 * entry.getValue().lengths()[1]) {
                    break;
                }
                run.add(entry.getKey());
                length += entry.getValue().lengths()[1];
                pending.remove(entry.getKey());
            }
            sides.add(new StraightSide(run, normal, start, length));
        }
        return sides;
    }

    public double[] tangent() {
        return tangentTo(normal);
    }

    public double[] end() {
        return Vectors.plus(start, length, tangent());
    }

    private static double[] tangentTo(double[] normal) {
        return Vectors.of(-normal[1], normal[0]);
    }
}
