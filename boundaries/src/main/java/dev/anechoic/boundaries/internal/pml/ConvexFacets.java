package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Face;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Any convex surface, as the flat facets between its vertices. */
public final class ConvexFacets implements SmoothSurface {
    private final List<double[][]> facets = new ArrayList<>();
    private final double widest;

    public ConvexFacets(OpenSurface surface) {
        double longest = 0;
        for (Face face : surface.faces()) {
            double[][] corners = Arrays.stream(face.side().vertices(surface.mesh()))
                    .mapToObj(surface.mesh()::node)
                    .toArray(double[][]::new);
            facets.add(corners);
            for (double[] corner : corners) {
                longest = Math.max(longest, Vectors.distance(corners[0], corner));
            }
        }
        widest = longest;
    }

    @Override
    public double[] excess(double[] point) {
        double[] shortest = Vectors.minus(point, facets.get(0)[0]);
        for (double[][] facet : facets) {
            if (Vectors.distance(point, facet[0]) < Vectors.norm(shortest) + widest) {
                double[] gap = gapTo(facet, point);
                shortest = Vectors.norm(gap) < Vectors.norm(shortest) ? gap : shortest;
            }
        }
        return shortest;
    }

    /** From the nearest point of a facet: its projection if that falls inside, and else a point of an edge. */
    private static double[] gapTo(double[][] corners, double[] point) {
        int count = corners.length;
        double[] normal = count < 3
                ? new double[3]
                : Vectors.unit(Vectors.cross(
                        Vectors.minus(corners[1], corners[0]), Vectors.minus(corners[count - 1], corners[0])));
        boolean inside = count >= 3;
        double[] shortest = Vectors.minus(point, corners[0]);
        for (int i = 0; i < count && count > 1; i++) {
            double[] edge = Vectors.minus(corners[(i + 1) % count], corners[i]);
            double[] offset = Vectors.minus(point, corners[i]);
            inside &= Vectors.dot(Vectors.cross(edge, offset), normal) >= 0;
            double[] gap = Vectors.plus(
                    offset, -Math.max(0, Math.min(1, Vectors.dot(offset, edge) / Vectors.dot(edge, edge))), edge);
            shortest = Vectors.norm(gap) < Vectors.norm(shortest) ? gap : shortest;
        }
        return inside ? Vectors.times(Vectors.dot(Vectors.minus(point, corners[0]), normal), normal) : shortest;
    }
}
