package dev.anechoic.solvers.iterative;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The generalised minimal residual method, without restarts. The columns of a right-hand side iterate side by side, so
 * that they share each product with the matrix.
 *
 * @param tolerance the residual to reach, relative to each right-hand side
 */
public record Gmres(double tolerance, int mostIterations) {
    /** Columns are taken in groups whose bases hold about so many numbers after a usual count of iterations. */
    private static final long BASIS_ENTRIES = 1 << 25;

    private static final int USUAL_ITERATIONS = 60;
    /** The true residual may exceed the recurrence's by this factor. */
    private static final double DRIFT = 10;

    /**
     * @param progress is told the count of iterations and the largest residual after each
     * @throws SolverException if a column does not converge
     */
    public DenseMatrix solve(
            UnaryOperator<DenseMatrix> matrix, DenseMatrix loads, BiConsumer<Integer, Double> progress) {
        int width = (int) Math.max(1, BASIS_ENTRIES / USUAL_ITERATIONS / Math.max(1, loads.rows()));
        DenseMatrix answers = new DenseMatrix(loads.rows(), loads.columns());
        for (int first = 0; first < loads.columns(); first += width) {
            DenseMatrix group = loads.block(0, first, loads.rows(), Math.min(width, loads.columns() - first));
            answers.setBlock(0, first, solveTogether(matrix, group, progress));
        }
        return answers;
    }

    private DenseMatrix solveTogether(
            UnaryOperator<DenseMatrix> matrix, DenseMatrix loads, BiConsumer<Integer, Double> progress) {
        List<Arnoldi> all = IntStream.range(0, loads.columns())
                .mapToObj(j -> new Arnoldi(loads.column(j)))
                .toList();
        int count = 0;
        while (count < mostIterations) {
            List<Arnoldi> active =
                    all.stream().filter(own -> own.residual() > tolerance).toList();
            if (active.isEmpty()) {
                break;
            }
            DenseMatrix products = matrix.apply(DenseMatrix.beside(
                    loads.rows(), active.stream().map(Arnoldi::newest).toList()));
            Parallel.forEach(active.size(), j -> active.get(j).extend(products.column(j)));
            progress.accept(
                    ++count,
                    active.stream().mapToDouble(Arnoldi::residual).max().orElseThrow());
        }
        DenseMatrix answers = DenseMatrix.beside(
                loads.rows(), all.stream().map(Arnoldi::answer).toList());
        DenseMatrix residuals = matrix.apply(answers).minus(loads);
        for (int j = 0; j < all.size(); j++) {
            double found = residuals.column(j).norm();
            if (all.get(j).residual() > tolerance || !(found <= DRIFT * tolerance * all.get(j).scale)) {
                throw new SolverException(Text.format(
                        "The iteration did not converge: after %d steps the residual is %.1e, and it must reach %.1e.",
                        count, found / all.get(j).scale, tolerance));
            }
        }
        return answers;
    }

    /** The Krylov space of one column, with its Hessenberg matrix kept triangular by Givens rotations. */
    private static final class Arnoldi {
        private final double scale;
        private final List<DenseMatrix> basis = new ArrayList<>();
        private final List<Complex[]> triangle = new ArrayList<>();
        private final List<Rotation> rotations = new ArrayList<>();
        private final List<Complex> target = new ArrayList<>();

        Arnoldi(DenseMatrix load) {
            scale = load.norm();
            basis.add(scale > 0 ? load.times(1 / scale) : load);
            target.add(scale > 0 ? Complex.ONE : Complex.ZERO);
        }

        double residual() {
            return target.get(triangle.size()).norm();
        }

        DenseMatrix newest() {
            return basis.get(triangle.size());
        }

        void extend(DenseMatrix product) {
            int step = triangle.size();
            Complex[] column = new Complex[step + 1];
            for (int i = 0; i <= step; i++) {
                column[i] = basis.get(i).adjointTimes(product).get(0, 0);
                product.add(column[i].negate(), basis.get(i));
            }
            double rest = product.norm();
            basis.add(rest > 0 ? product.times(1 / rest) : product);
            for (int i = 0; i < step; i++) {
                Rotation turn = rotations.get(i);
                Complex upper = turn.cosine.conjugate().multiply(column[i]).add(column[i + 1].multiply(turn.sine));
                column[i + 1] = turn.cosine.multiply(column[i + 1]).subtract(column[i].multiply(turn.sine));
                column[i] = upper;
            }
            double length = Math.hypot(column[step].norm(), rest);
            Rotation turn = new Rotation(column[step].divide(length), rest / length);
            column[step] = new Complex(length);
            rotations.add(turn);
            triangle.add(column);
            target.add(target.get(step).multiply(-turn.sine));
            target.set(step, turn.cosine.conjugate().multiply(target.get(step)));
        }

        DenseMatrix answer() {
            Complex[] left = target.toArray(Complex[]::new);
            DenseMatrix sum = new DenseMatrix(newest().rows(), 1);
            for (int j = triangle.size() - 1; j >= 0; j--) {
                Complex weight = left[j].divide(triangle.get(j)[j]);
                for (int i = 0; i < j; i++) {
                    left[i] = left[i].subtract(weight.multiply(triangle.get(j)[i]));
                }
                sum.add(weight.multiply(scale), basis.get(j));
            }
            return sum;
        }
    }

    private record Rotation(Complex cosine, double sine) {}
}
