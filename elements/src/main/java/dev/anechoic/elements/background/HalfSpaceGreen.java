package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.FreeSpaceGreen;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The field of a unit point source beside a reflecting plane: the free field, and a wavenumber integral for what is
 * reflected or transmitted. That part depends only on the range ρ along the plane and the distance z from it. It is
 * tabulated on square tiles as they are needed, and the tiles shrink towards its one singular point, the source's image.
 */
final class HalfSpaceGreen implements IncidentWave.Values {
    /** Chebyshev points along a tile, which give 1e-8 over a phase of {@link #TILE_PHASE} radians. */
    private static final int POINTS = 14;

    private static final double TILE_PHASE = 6;
    private static final int MOST_HALVINGS = 40;
    private static final double[][] AT_ROOTS = IntStream.range(0, POINTS)
            .mapToObj(root -> chebyshev(Math.cos(Math.PI * (root + 0.5) / POINTS))[0])
            .toArray(double[][]::new);

    private final ReflectingPlane.View view;
    private final double[] source;
    private final int dimension;
    private final double height;
    private final double largest;
    private final Map<Tile, double[]> tiles = new ConcurrentHashMap<>();

    HalfSpaceGreen(ReflectingPlane.View view, double[] source, int dimension) {
        this.view = view;
        this.source = source;
        this.dimension = dimension;
        height = Math.max(0, -view.plane().depthOf(source));
        largest = TILE_PHASE / view.greatestWavenumber();
    }

    @Override
    public void addAt(double[] position, double[] sums) {
        double[] normal = view.plane().normal();
        double depth = view.plane().depthOf(position);
        boolean beyond = depth > 0 && view.other() != null;
        double[] offset = Vectors.minus(position, source);
        double distance = Vectors.norm(offset);
        if (!beyond && distance > 0) {
            double[] free = new double[4];
            FreeSpaceGreen.at(dimension, view.k(), distance, free);
            for (int part = 0; part < 2; part++) {
                sums[part] += free[part];
                for (int axis = 0; axis < 3; axis++) {
                    sums[2 + 2 * axis + part] += free[2 + part] * offset[axis] / distance;
                }
            }
        }
        double[] along = Vectors.plus(offset, -Vectors.dot(offset, normal), normal);
        double range = Vectors.norm(along);
        Tile tile = tileAt(range, Math.abs(depth), beyond);
        double[] values = tiles.computeIfAbsent(tile, this::tabulate);
        double[][] outwards = chebyshev(2 * (range - tile.range) / tile.size - 1);
        double[][] upwards = chebyshev(2 * (Math.abs(depth) - tile.rise) / tile.size - 1);
        for (int part = 0; part < 2; part++) {
            double byRange = 0;
            double byRise = 0;
            for (int i = 0; i < POINTS; i++) {
                double value = 0;
                double slope = 0;
                for (int j = 0; j < POINTS; j++) {
                    value += values[2 * (i * POINTS + j) + part] * upwards[0][j];
                    slope += values[2 * (i * POINTS + j) + part] * upwards[1][j];
                }
                sums[part] += value * outwards[0][i];
                byRange += value * outwards[1][i];
                byRise += slope * outwards[0][i];
            }
            for (int axis = 0; axis < 3; axis++) {
                double radial = range > 0 ? along[axis] / range : 0;
                sums[2 + 2 * axis + part] +=
                        2 / tile.size * (byRange * radial + (beyond ? byRise : -byRise) * normal[axis]);
            }
        }
    }

    /** The largest tile round a point that is its own size away from the image. */
    private Tile tileAt(double range, double rise, boolean beyond) {
        for (int halvings = 0; ; halvings++) {
            double size = Math.scalb(largest, -halvings);
            Tile tile = new Tile(size * Math.floor(range / size), size * Math.floor(rise / size), size, beyond);
            if (Math.hypot(tile.range, tile.rise + height) >= size) {
                return tile;
            }
            if (halvings == MOST_HALVINGS) {
                return new Tile(size, 0, size, beyond);
            }
        }
    }

    /** The Chebyshev coefficients on a tile. The integrand is a product of functions of ρ and of z. */
    private double[] tabulate(Tile tile) {
        double[] coefficients = new double[2 * POINTS * POINTS];
        new WavenumberPath(view, dimension, tile.range, tile.rise + height, tile.size).visit((xi, weight, radial) -> {
            Complex normal = ReflectingPlane.View.normalPart(view.k(), xi);
            Complex through = view.beyond(xi);
            Complex strength = view.reflection(normal, through)
                    .add(tile.beyond ? 1 : 0)
                    .multiply(weight)
                    .multiply(normal.multiplyPlusI().multiply(height).exp())
                    .divide(normal);
            Complex rate = (tile.beyond ? through : normal).multiplyPlusI();
            double[] outwards = expand(share -> radial.apply(xi.multiply(tile.range + share * tile.size)));
            double[] upwards = expand(
                    share -> rate.multiply(tile.rise + share * tile.size).exp().multiply(strength));
            for (int i = 0, at = 0; i < 2 * POINTS; i += 2) {
                for (int j = 0; j < 2 * POINTS; j += 2) {
                    coefficients[at++] += outwards[i] * upwards[j] - outwards[i + 1] * upwards[j + 1];
                    coefficients[at++] += outwards[i] * upwards[j + 1] + outwards[i + 1] * upwards[j];
                }
            }
        });
        return coefficients;
    }

    /** The real and imaginary parts of the Chebyshev coefficients of a function on (0, 1). */
    private static double[] expand(DoubleFunction<Complex> function) {
        double[] coefficients = new double[2 * POINTS];
        for (double[] at : AT_ROOTS) {
            Complex value = function.apply((1 + at[1]) / 2);
            for (int n = 0; n < POINTS; n++) {
                double weight = (n == 0 ? 1 : 2) * at[n] / POINTS;
                coefficients[2 * n] += weight * value.getReal();
                coefficients[2 * n + 1] += weight * value.getImaginary();
            }
        }
        return coefficients;
    }

    /** Tₙ(x), and then their derivatives. */
    private static double[][] chebyshev(double x) {
        double[] values = new double[POINTS];
        double[] slopes = new double[POINTS];
        values[0] = 1;
        values[1] = x;
        slopes[1] = 1;
        for (int n = 2; n < POINTS; n++) {
            values[n] = 2 * x * values[n - 1] - values[n - 2];
            slopes[n] = 2 * (values[n - 1] + x * slopes[n - 1]) - slopes[n - 2];
        }
        return new double[][] {values, slopes};
    }

    /** A square with its least ρ and z, on the source's side of the plane or beyond it. */
    private record Tile(double range, double rise, double size, boolean beyond) {}
}
