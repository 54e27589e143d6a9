package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;

/**
 * The map x = p + Σ s_j d_j of one cell of a column, with p on the base and s_j the complex depth along direction
 * d_j. The stretch is evaluated at each point, never interpolated.
 *
 * @param cells which cell across the layer it is, along each direction
 */
record SweptMapping(ExtrudedEntity column, int[] cells, ComplexDepths depths) implements Mapping {
    @Override
    public MappedPoints map(QuadratureRule points) {
        int baseDimension = column.base().shape().dimension();
        QuadratureRule feet = ExtrudedEntity.feetOf(points, column.base().shape(), cells.length);
        double[] base = column.base().mapping().map(feet).real();
        double[] real = new double[MappedPoints.STRIDE * points.size()];
        double[] imaginary = new double[real.length];
        double[] anchors = new double[3 * points.size()];
        for (int from = 0; from < real.length; from += base.length) {
            System.arraycopy(base, 0, real, from, base.length);
        }
        for (int q = 0; q < points.size(); q++) {
            System.arraycopy(real, MappedPoints.offset(q, 0), anchors, 3 * q, 3);
        }
        int shared = 3 * (baseDimension + 1);
        for (int j = 0; j < cells.length; j++) {
            double[] direction = column.sweeps().get(j).direction().map(feet).real();
            double[] depth = new double[0];
            for (int q = 0; q < points.size(); q++) {
                double reference = points.point(q)[baseDimension + j];
                if (q == 0 || reference != points.point(q - 1)[baseDimension + j]) {
                    depth = depths.at(cells[j], reference);
                }
                int to = MappedPoints.offset(q, 0);
                int from = MappedPoints.offset(q % feet.size(), 0);
                for (int i = 0; i < shared; i++) {
                    real[to + i] += depth[0] * direction[from + i];
                    imaginary[to + i] += depth[1] * direction[from + i];
                }
                for (int axis = 0; axis < 3; axis++) {
                    real[to + shared + 3 * j + axis] = depth[2] * direction[from + axis];
                    imaginary[to + shared + 3 * j + axis] = depth[3] * direction[from + axis];
                }
            }
        }
        return depths.reach().isZero()
                ? new MappedPoints(real, null, null)
                : new MappedPoints(real, imaginary, anchors);
    }
}
