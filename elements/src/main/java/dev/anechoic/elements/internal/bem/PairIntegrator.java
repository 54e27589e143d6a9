package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.internal.blas.RealProducts;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a {@link BurtonMiller} equation that one source element gives. The outer integral takes the test
 * element's own Gauss points, whatever the source, since the potential of all the sources together is smooth there.
 * W is in Maue's form, ∫∫ G (curl v · curl u - k² n·m v u). One thread may use it.
 */
final class PairIntegrator {
    // The four operators, in the order that their kernels are stacked.
    private static final int HYPERSINGULAR = 0;
    private static final int SINGLE = 1;
    private static final int DIPOLE = 2;
    private static final int ADJOINT = 3;
    private static final int OPERATORS = 4;

    private final BoundarySurface surface;
    private final GreenPair green;
    private final Complex minusSquare;
    private final Complex coupling;
    private final double slopeWeight;
    /** Laplace's kernel has no imaginary part. */
    private final int parts;

    private final double[][] stacked = new double[2][0];
    private final double[][] ofCurls = new double[2][0];
    private double[] half = new double[0];
    private double[] product = new double[0];
    private @Nullable BoundaryElement latest;
    private @Nullable CorrectedKernel corrected;

    PairIntegrator(BurtonMiller equation) {
        surface = equation.surface;
        coupling = equation.coupling;
        slopeWeight = equation.slopeWeight;
        green = equation.green();
        minusSquare = equation.k.square().negate();
        parts = equation.k.isZero() ? 1 : 2;
    }

    /**
     * The block of a test element and a source, and then any part of the block with their roles exchanged: all of it,
     * if they are clear of each other. Ask for one source's blocks in a row.
     */
    List<Block> integrate(int test, int source) {
        BoundaryElement tested = surface.elements.get(test);
        BoundaryElement from = surface.elements.get(source);
        boolean clear = tested.isClearOf(from);
        int entries = tested.basisSize * from.basisSize;
        double[][] sums = new double[2][OPERATORS * entries];
        double[][] exchanged = clear ? sums : null;
        double[][] jumps = new double[2][entries];
        for (int g = 0; g < surface.images.size(); g++) {
            BoundaryElement image = surface.images.get(g).get(test);
            double sign = surface.signs[g];
            boolean coincident = test == source && image.coincidesWith(from);
            fillKernels(image, from, coincident);
            if (coincident) {
                addJumps(image, from, sign, jumps);
            }
            if (clear || coincident || !image.meetsAtAnEdge(from)) {
                contract(image, from, sign, sums);
            } else {
                exchanged = exchanged == null ? new double[2][OPERATORS * entries] : exchanged;
                contractAcrossEdge(image, from, sign, sums, exchanged);
            }
        }
        Block block = combine(tested, from, sums, jumps, false);
        return exchanged == null
                ? List.of(block)
                : List.of(block, combine(from, tested, exchanged, new double[2][entries], true));
    }

    /**
     * Across an edge K' λ is logarithmic, which Gauss points miss, while K u is bounded. So K' is left to the exchanged
     * pair, which gives it as the transpose of its K.
     */
    private void contractAcrossEdge(
            BoundaryElement test, BoundaryElement source, double sign, double[][] sums, double[][] exchanged) {
        double[][] own = new double[2][sums[0].length];
        contract(test, source, sign, own);
        for (int part = 0; part < parts; part++) {
            for (int i = 0; i < own[part].length; i++) {
                int operator = i / test.basisSize % OPERATORS;
                sums[part][i] += operator == ADJOINT ? 0 : own[part][i];
                exchanged[part][i] += operator == DIPOLE ? own[part][i] : 0;
            }
        }
    }

    private void fillKernels(BoundaryElement test, BoundaryElement source, boolean coincident) {
        for (int part = 0; part < 2; part++) {
            stacked[part] = atLeast(stacked[part], OPERATORS * test.size * source.size);
            ofCurls[part] = atLeast(ofCurls[part], test.size * source.size);
        }
        for (int t = 0; t < test.size; t++) {
            int at = BoundaryElement.STRIDE * t;
            if (BoundaryElement.distance(test.points, at, source.centre) > source.reach) {
                for (int q = 0; q < source.size; q++) {
                    green.evaluate(test.points, at, source.points, BoundaryElement.STRIDE * q);
                    store(test, t, source, q, green.values, 0);
                }
                continue;
            }
            double[] observer = Arrays.copyOfRange(test.points, at, at + BoundaryElement.STRIDE);
            if (coincident) {
                System.arraycopy(source.points, at, observer, 0, 3);
            }
            double[] values = coincident
                    ? correctedFor(source).on(t, observer)
                    : correctedFor(source).near(observer);
            for (int q = 0; q < source.size; q++) {
                store(test, t, source, q, values, CorrectedKernel.STRIDE * q);
            }
        }
    }

    /** About an axis, the radial parts of the normals and the curls turn with the source. */
    private void store(BoundaryElement test, int t, BoundaryElement source, int q, double[] values, int from) {
        double[] n = test.points;
        double[] m = source.points;
        int at = BoundaryElement.STRIDE * t + 3;
        int other = BoundaryElement.STRIDE * q + 3;
        int turned = from + (green.ring ? GreenPair.TURNED : GreenPair.SINGLE);
        double radial = n[at] * m[other];
        double rest = n[at + 1] * m[other + 1] + n[at + 2] * m[other + 2];
        double re = radial * values[turned] + rest * values[from];
        double im = radial * values[turned + 1] + rest * values[from + 1];
        int to = t + OPERATORS * test.size * q;
        stacked[0][to] = minusSquare.getReal() * re - minusSquare.getImaginary() * im;
        stacked[1][to] = minusSquare.getReal() * im + minusSquare.getImaginary() * re;
        for (int part = 0; part < 2; part++) {
            double[] kernels = stacked[part];
            kernels[to + SINGLE * test.size] = values[from + GreenPair.SINGLE + part];
            kernels[to + DIPOLE * test.size] = values[from + GreenPair.DIPOLE + part];
            kernels[to + ADJOINT * test.size] = values[from + GreenPair.ADJOINT + part];
            ofCurls[part][t + test.size * q] = values[turned + part];
        }
    }

    /** Adds to sums that run by test function, then operator, then source function. */
    private void contract(BoundaryElement test, BoundaryElement source, double sign, double[][] sums) {
        int rows = test.basisSize;
        int columns = source.basisSize;
        int components = source.curlComponents();
        half = atLeast(half, OPERATORS * test.size * columns);
        product = atLeast(product, OPERATORS * rows * columns);
        for (int part = 0; part < parts; part++) {
            double[] sum = sums[part];
            RealProducts.multiply(OPERATORS * test.size, columns, source.size, stacked[part], source.values, half);
            RealProducts.transposeMultiply(rows, OPERATORS * columns, test.size, test.values, half, product);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += sign * product[i];
            }
            if (slopeWeight == 0) {
                continue;
            }
            RealProducts.multiply(test.size, components * columns, source.size, ofCurls[part], source.curls, half);
            RealProducts.transposeMultiply(rows, columns, components * test.size, test.curls, half, product);
            for (int b = 0; b < columns; b++) {
                for (int a = 0; a < rows; a++) {
                    sum[a + rows * (HYPERSINGULAR + OPERATORS * b)] += sign * product[a + rows * b];
                }
            }
        }
    }

    /** Half the mass matrix, for the double layer and for its adjoint. The observer lies behind every face that it is on. */
    private static void addJumps(BoundaryElement test, BoundaryElement source, double sign, double[][] jumps) {
        double facing = Vectors.dot(Arrays.copyOfRange(test.points, 3, 6), Arrays.copyOfRange(source.points, 3, 6));
        int count = source.basisSize;
        for (int i = 0; i < count * count; i++) {
            double mass = 0;
            for (int q = 0; q < source.size; q++) {
                mass += source.values[q + source.size * (i % count)]
                        * source.values[q + source.size * (i / count)]
                        / source.areas[q];
            }
            jumps[0][i] += sign * mass / 2;
            jumps[1][i] += sign * facing * mass / 2;
        }
    }

    /** P = W + α (½ - K) beside Q = ½ + K' + α V, with each normal reversed on the back of a screen. */
    private Block combine(
            BoundaryElement test, BoundaryElement source, double[][] sums, double[][] jumps, boolean exchanged) {
        int rows = test.functions.length;
        int columns = source.functions.length;
        int step = exchanged ? source.basisSize : test.basisSize;
        int dipole = step * (exchanged ? ADJOINT : DIPOLE);
        int adjoint = step * (exchanged ? DIPOLE : ADJOINT);
        double re = coupling.getReal();
        double im = coupling.getImaginary();
        double[] entries = new double[Block.STRIDE * rows * columns];
        for (int j = 0, to = 0; j < columns; j++) {
            int b = j % source.basisSize;
            double ofSource = j == b ? 1 : -1;
            for (int i = 0; i < rows; i++, to += Block.STRIDE) {
                int a = i < test.basisSize ? i : i - test.basisSize;
                double ofTest = i == a ? slopeWeight : -slopeWeight;
                int at = exchanged ? b + OPERATORS * step * a : a + OPERATORS * step * b;
                int jump = a + test.basisSize * b;
                double doubleRe = jumps[0][jump] - ofSource * sums[0][at + dipole];
                double doubleIm = -ofSource * sums[1][at + dipole];
                double singleRe = sums[0][at + SINGLE * step];
                double singleIm = sums[1][at + SINGLE * step];
                entries[to] = ofTest * ofSource * sums[0][at] + re * doubleRe - im * doubleIm;
                entries[to + 1] = ofTest * ofSource * sums[1][at] + re * doubleIm + im * doubleRe;
                entries[to + 2] =
                        ofTest * (sums[0][at + adjoint] + ofSource * jumps[1][jump]) + re * singleRe - im * singleIm;
                entries[to + 3] = ofTest * sums[1][at + adjoint] + re * singleIm + im * singleRe;
            }
        }
        return new Block(test.functions, source.functions, entries);
    }

    private CorrectedKernel correctedFor(BoundaryElement source) {
        if (corrected == null || !source.equals(latest)) {
            latest = source;
            corrected = new CorrectedKernel(source, green, surface.tolerance);
        }
        return corrected;
    }

    private static double[] atLeast(double[] array, int length) {
        return array.length < length ? new double[length] : array;
    }

    /** Entries by columns, each the real and imaginary parts of P and then of Q. */
    record Block(int[] rows, int[] columns, double[] entries) {
        static final int STRIDE = 4;
    }
}
