package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.NodalMapping;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The complex geometry of one cell of a meshed layer.
 *
 * @param vectors the vector from each sheet, over the cell
 * @param reach c/ω
 * @param nodal whether the stretch is interpolated from the nodes of a quadratic cell
 */
record StretchedGeometry(
        Mapping geometry,
        List<Mapping> vectors,
        double[] thickness,
        AbsorptionProfile profile,
        Complex reach,
        boolean nodal)
        implements Mapping {
    @Override
    public MappedPoints map(QuadratureRule points) {
        double[] real = geometry.map(points).real().clone();
        double[] anchors = new double[3 * points.size()];
        Arrays.setAll(anchors, i -> real[MappedPoints.offset(i / 3, 0) + i % 3]);
        for (Mapping vector : vectors) {
            double[] excess = vector.map(points).real();
            Arrays.setAll(anchors, i -> anchors[i] - excess[MappedPoints.offset(i / 3, 0) + i % 3]);
        }
        double[] shift = nodal ? interpolatedShift(points) : shift(points);
        double[] imaginary = new double[real.length];
        for (int i = 0; i < real.length; i++) {
            real[i] -= reach.getImaginary() * shift[i];
            imaginary[i] = reach.getReal() * shift[i];
        }
        return new MappedPoints(real, imaginary, anchors);
    }

    private double[] interpolatedShift(QuadratureRule points) {
        LagrangeCell cell = LagrangeCell.ofGeometry(CellType.of(points.shape(), 2));
        double[] atNodes = shift(cell.nodes());
        double[] values = new double[3 * cell.size()];
        Arrays.setAll(values, i -> atNodes[MappedPoints.offset(i / 3, 0) + i % 3]);
        return new NodalMapping(cell.basis(), values).map(points).real();
    }

    /** Σ g m with g = f(|m|) / |m|, and its derivatives g m' + (g' / |m|) (m·m') m. */
    private double[] shift(QuadratureRule points) {
        double[] sum = new double[MappedPoints.STRIDE * points.size()];
        for (int j = 0; j < thickness.length; j++) {
            MappedPoints excess = vectors.get(j).map(points);
            for (int q = 0; q < points.size(); q++) {
                double[] vector = excess.position(q);
                double depth = Vectors.norm(vector);
                if (depth > 1e-12 * thickness[j]) {
                    double scale = profile.integral(depth / thickness[j]) / depth;
                    double bend = (profile.rate(depth / thickness[j]) / thickness[j] - scale) / (depth * depth);
                    for (int column = 0; column <= points.shape().dimension(); column++) {
                        double[] part = excess.column(q, column);
                        double along = column == 0 ? 0 : bend * Vectors.dot(vector, part);
                        for (int axis = 0; axis < 3; axis++) {
                            sum[MappedPoints.offset(q, column) + axis] += scale * part[axis] + along * vector[axis];
                        }
                    }
                }
            }
        }
        return sum;
    }
}
