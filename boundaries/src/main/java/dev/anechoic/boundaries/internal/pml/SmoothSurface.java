package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.FittedQuadric;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;

/** One smooth part of a layer's inner surface, beyond which one coordinate is stretched. */
public interface SmoothSurface {
    /** The vector to a point from its foot on the sheet; zero if the point is not beyond it. */
    double[] excess(double[] point);

    /** A sheet whose outward direction is known everywhere, so that a layer can be grown on it exactly. */
    interface Exact extends SmoothSurface {
        double[] directionAt(double[] point);

        /** The change of the direction along a step. */
        double[] turn(double[] step);

        /** The direction over an element that lies on the sheet. */
        default Mapping over(Element base) {
            return points -> {
                MappedPoints geometry = base.mapping().map(points);
                double[] values = new double[geometry.real().length];
                for (int q = 0; q < points.size(); q++) {
                    for (int column = 0; column <= base.shape().dimension(); column++) {
                        double[] value =
                                column == 0 ? directionAt(geometry.position(q)) : turn(geometry.column(q, column));
                        System.arraycopy(value, 0, values, MappedPoints.offset(q, column), 3);
                    }
                }
                return new MappedPoints(values, null, null);
            };
        }
    }

    /** The plane normal · x = offset. */
    record Flat(double[] normal, double offset) implements Exact {
        @Override
        public double[] excess(double[] point) {
            return Vectors.times(Math.max(0, Vectors.dot(normal, point) - offset), normal);
        }

        @Override
        public double[] directionAt(double[] point) {
            return normal;
        }

        @Override
        public double[] turn(double[] step) {
            return new double[3];
        }
    }

    /** A sphere or a cylinder. */
    record Curved(FittedQuadric round) implements Exact {
        @Override
        public double[] excess(double[] point) {
            double depth = round.depthOf(point);
            return depth > 0 ? Vectors.times(depth, Vectors.unit(round.offsetOf(point))) : new double[3];
        }

        @Override
        public double[] directionAt(double[] point) {
            return Vectors.times(1 / round.radius(), round.offsetOf(point));
        }

        @Override
        public double[] turn(double[] step) {
            return Vectors.times(1 / round.radius(), round.across(step));
        }
    }
}
