package dev.anechoic.elements.member;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The matrices of a hybrid boundary element: F, the work of each nodal source's tractions on another's displacements, and H,
 * their work on the linear functions along the loop. Unknowns are ordered by component and then by node.
 */
final class HybridLoop {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 24);

    private final List<double[]> points;
    private final HybridKernel kernel;
    private final int size;
    private final DenseMatrix shapes;
    private final DenseMatrix rigid;

    /** The jumps of the singular integrals at the nodes, which make a translation do no work. */
    private final DenseMatrix jumps;

    /** What the integrals of the static F lack. */
    private final DenseMatrix completion;

    /** The points run anticlockwise. */
    HybridLoop(List<double[]> points, HybridKernel kernel) {
        this.points = points;
        this.kernel = kernel;
        int n = points.size();
        size = n * kernel.components();
        shapes = new DenseMatrix(size * RULE.size(), size);
        for (int row = 0; row < shapes.rows(); row++) {
            int unknown = row / RULE.size();
            double share = shareAt(row % RULE.size());
            shapes.set(row, unknown, 1 - share, 0);
            shapes.set(row, unknown - unknown % n + (unknown + 1) % n, share, 0);
        }
        DenseMatrix translations = DenseMatrix.of(size, kernel.components(), (i, j) -> new Complex(i / n == j ? 1 : 0));
        rigid = Qr.of(
                        kernel.components() == 1
                                ? translations
                                : translations.beside(DenseMatrix.of(
                                        size,
                                        1,
                                        (i, j) -> new Complex(i < n ? -points.get(i)[1] : points.get(i - n)[0]))))
                .q();
        Sampled still = sample(Complex.ZERO);
        DenseMatrix work = still.tractions.transposeTimes(shapes);
        DenseMatrix sums = work.times(translations);
        jumps = DenseMatrix.of(
                size, size, (i, j) -> i % n == j % n ? sums.get(i, j / n).negate() : Complex.ZERO);
        DenseMatrix flexibility = still.flexibility(jumps);
        DenseMatrix idle = Svd.of(work.plus(jumps)).left().block(0, size - rigid.columns(), size, rigid.columns());
        completion = without(idle, flexibility.plus(diagonal(flexibility.times(idle), idle)))
                .minus(flexibility);
    }

    /** K at a squared wavenumber other than zero. */
    DenseMatrix stiffness(Complex square) {
        double reach = points.stream()
                .flatMapToDouble(one -> points.stream().mapToDouble(other -> Vectors.distance(one, other)))
                .max()
                .orElseThrow();
        if (reach * Math.sqrt(square.norm()) > HybridKernel.REACH) {
            throw new InputException(
                    "A 'hybrid' region is about four shear waves across, or more. Cut it into several loops, or mesh it.");
        }
        Sampled sampled = sample(square);
        DenseMatrix work = sampled.tractions.transposeTimes(shapes).plus(jumps);
        return work.transposeTimes(
                Lu.ofNearlySingular(sampled.flexibility(jumps).plus(completion)).solve(work));
    }

    /** The first Taylor coefficients of the stiffness about zero, by Cauchy's formula on a circle well inside its poles. */
    List<DenseMatrix> taylor(double radius, int count) {
        int points = 24;
        List<Complex> circle = IntStream.range(0, points)
                .mapToObj(j ->
                        new Complex(0, 2 * Math.PI * (j + 0.5) / points).exp().multiply(radius))
                .toList();
        List<DenseMatrix> values = circle.stream().map(this::stiffness).toList();
        boolean real = stiffness(new Complex(radius)).isReal();
        List<DenseMatrix> coefficients = new ArrayList<>();
        for (int power = 0; power < count; power++) {
            DenseMatrix sum =
                    new DenseMatrix(values.get(0).rows(), values.get(0).columns());
            for (int j = 0; j < points; j++) {
                sum.add(circle.get(j).pow(-power).divide(points), values.get(j));
            }
            coefficients.add(real ? sum.plus(sum.conjugate()).times(0.5) : sum);
        }
        return coefficients;
    }

    /** A matrix without the rounding that lets it resist a rigid motion. */
    DenseMatrix withoutRigidMotion(DenseMatrix matrix) {
        return without(rigid, matrix);
    }

    private static DenseMatrix without(DenseMatrix basis, DenseMatrix matrix) {
        DenseMatrix projector = DenseMatrix.identity(matrix.rows()).minus(basis.times(basis.transpose()));
        return projector.times(matrix).times(projector);
    }

    /** A source's work on itself is infinite as an integral. It follows from F₀ V = 0, where H₀ᵀ V = 0: node by node, in least squares. */
    private DenseMatrix diagonal(DenseMatrix excess, DenseMatrix idle) {
        DenseMatrix blocks = new DenseMatrix(size, size);
        for (int node = 0; node < points.size(); node++) {
            int[] own = placesOf(node, points.size());
            DenseMatrix block = LeastSquares.solve(
                            idle.selectRows(own).transpose(),
                            excess.selectRows(own).transpose(),
                            1e-12)
                    .hermitianPart();
            blocks.add(own, own, block.times(-1));
        }
        return blocks;
    }

    private Sampled sample(Complex square) {
        int n = points.size();
        Sampled sampled = new Sampled(
                new DenseMatrix(shapes.rows(), size),
                new DenseMatrix(shapes.rows(), size),
                new DenseMatrix(size, size));
        DenseMatrix unused = new DenseMatrix(size, size);
        Parallel.forEach(n, source -> {
            int[] columns = placesOf(source, n);
            for (int side = 0; side < n; side++) {
                double[] span = Vectors.minus(points.get((side + 1) % n), points.get(side));
                double[] start = Vectors.minus(points.get(side), points.get(source));
                for (int q = 0; q < RULE.size(); q++) {
                    double t = RULE.point(q)[0];
                    double weight =
                            RULE.weight(q) * 3 * Math.pow(t * (1 - t) / (Math.pow(t, 3) + Math.pow(1 - t, 3)), 2);
                    // Measured from the source itself, a point just before it keeps its digits.
                    double[] offset = source == (side + 1) % n
                            ? Vectors.times(-shareAt(RULE.size() - 1 - q), span)
                            : Vectors.plus(start, shareAt(q), span);
                    kernel.write(
                            square,
                            offset,
                            Vectors.of(weight * span[1], -weight * span[0]),
                            placesOf(side * RULE.size() + q, n * RULE.size()),
                            columns,
                            sampled.values,
                            sampled.tractions);
                }
                if (side != source) {
                    kernel.write(square, start, span, placesOf(side, n), columns, sampled.atNodes, unused);
                }
            }
        });
        return sampled;
    }

    /** Gauss points crowded towards both ends of a side, where the kernels are singular. */
    private static double shareAt(int point) {
        double t = RULE.point(point)[0];
        return t * t * t / (t * t * t + (1 - t) * (1 - t) * (1 - t));
    }

    private int[] placesOf(int index, int stride) {
        return kernel.components() == 1 ? new int[] {index} : new int[] {index, index + stride};
    }

    /** With a column for each source: its displacements and weighted tractions along the loop, and its displacements at the other nodes. */
    private record Sampled(DenseMatrix values, DenseMatrix tractions, DenseMatrix atNodes) {
        DenseMatrix flexibility(DenseMatrix jumps) {
            DenseMatrix sum = tractions.transposeTimes(values).plus(jumps.times(atNodes));
            return sum.plus(sum.transpose()).times(0.5);
        }
    }
}
