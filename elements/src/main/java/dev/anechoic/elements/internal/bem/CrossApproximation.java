package dev.anechoic.elements.internal.bem;

import dev.anechoic.solvers.internal.blas.RealProducts;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The interaction of two distant clusters as U Vᵀ. Each function counts twice, as a dipole and as a monopole, so the
 * block holds all four operators, and its transpose is the reverse interaction. Pivots are chosen by adaptive cross
 * approximation on a sample of the Gauss points; only their rows and columns are then integrated.
 */
final class CrossApproximation {
    private static final int FIRST_SAMPLE = 160;
    /** A sample is trusted while it has this many points for each pivot. */
    private static final int POINTS_PER_PIVOT = 4;
    /** It has converged when so many rows running are matched already. */
    private static final int QUIET_ROWS = 5;

    private final BoundarySurface surface;
    private final ClusterTree tree;
    private final GreenPair green;
    private final ClusterTree.Cluster left;
    private final ClusterTree.Cluster right;
    /** The length that makes a dipole about as strong as a monopole. */
    private final double arm;

    private final Random random = new Random(1);
    private final List<Cross> crosses = new ArrayList<>();

    CrossApproximation(BurtonMiller equation, ClusterTree tree, ClusterTree.Cluster[] pair, double tolerance) {
        surface = equation.surface;
        this.tree = tree;
        green = equation.green();
        left = pair[0];
        right = pair[1];
        arm = 1 / (equation.k.norm() + 2 / left.gapTo(right));
        int[][] leftPoints = pointsOf(left);
        int[][] rightPoints = pointsOf(right);
        int most = Math.max(leftPoints.length, rightPoints.length);
        int count = FIRST_SAMPLE;
        while (!findPivots(
                sample(leftPoints, count),
                sample(rightPoints, count),
                tolerance,
                count < most ? count / POINTS_PER_PIVOT : Integer.MAX_VALUE)) {
            count *= 2;
        }
    }

    /** U, with a row for each function's dipole and then its monopole. */
    DenseMatrix leftFactor() {
        Split[] columns = integrated(left, crosses.stream().map(Cross::column).toList());
        for (int k = 0; k < columns.length; k++) {
            for (int l = 0; l < k; l++) {
                columns[k].subtract(crosses.get(l).v, crosses.get(k).column.index, columns[l]);
            }
        }
        return joined(columns, left);
    }

    DenseMatrix rightFactor() {
        Split[] rows = integrated(right, crosses.stream().map(Cross::row).toList());
        for (int k = 0; k < rows.length; k++) {
            for (int l = 0; l < k; l++) {
                rows[k].subtract(crosses.get(l).u, crosses.get(k).row.index, rows[l]);
            }
            rows[k].multiply(crosses.get(k).inversePivot);
        }
        return joined(rows, right);
    }

    /** The next row is where the last column is largest; once rows are matched, others are tried at random. */
    private boolean findPivots(int[][] leftPoints, int[][] rightPoints, double tolerance, int mostPivots) {
        crosses.clear();
        int rowCount = 2 * leftPoints.length;
        int fullRank = Math.min(rowCount, 2 * rightPoints.length);
        double squaredNorm = 0;
        for (int i = 1, quiet = 0; quiet < QUIET_ROWS && crosses.size() < fullRank; ) {
            Pivot row = new Pivot(leftPoints[i / 2], i);
            Split v = sampled(row, rightPoints);
            crosses.forEach(cross -> v.subtract(cross.u, row.index, cross.v));
            if (v.squaredNorm() * rowCount <= tolerance * tolerance * squaredNorm) {
                i = 2 * random.nextInt(leftPoints.length) + quiet++ % 2;
                continue;
            }
            if (crosses.size() == mostPivots) {
                return false;
            }
            int j = v.largest(-1);
            Pivot column = new Pivot(rightPoints[j / 2], j);
            Split u = sampled(column, leftPoints);
            crosses.forEach(cross -> u.subtract(cross.v, j, cross.u));
            Complex inversePivot = new Complex(v.re[j], v.im[j]).reciprocal();
            v.multiply(inversePivot);
            crosses.add(new Cross(row, column, u, v, inversePivot));
            squaredNorm += u.squaredNorm() * v.squaredNorm();
            i = u.largest(i);
            quiet = 0;
        }
        return true;
    }

    /** Each Gauss point of a cluster, as its element and its place there. */
    private int[][] pointsOf(ClusterTree.Cluster cluster) {
        return Arrays.stream(cluster.support)
                .boxed()
                .flatMap(e -> IntStream.range(0, surface.elements.get(e).size).mapToObj(q -> new int[] {e, q}))
                .toArray(int[][]::new);
    }

    /** One point at random from each of so many equal runs. */
    private int[][] sample(int[][] points, int count) {
        double run = (double) points.length / count;
        return run <= 1
                ? points
                : IntStream.range(0, count)
                        .mapToObj(i -> points[(int) (run * (i + random.nextDouble()))])
                        .toArray(int[][]::new);
    }

    private Split sampled(Pivot pivot, int[][] points) {
        Split line = new Split(2 * points.length);
        double[] four = new double[4];
        for (int i = 0; i < points.length; i++) {
            interact(pivot, surface.elements.get(points[i][0]), points[i][1], four);
            line.re[2 * i] = arm * four[0];
            line.im[2 * i] = arm * four[1];
            line.re[2 * i + 1] = four[2];
            line.im[2 * i + 1] = four[3];
        }
        return line;
    }

    /** The field of a pivot and its images, as read by a dipole and by a monopole at a point. */
    private void interact(Pivot pivot, BoundaryElement element, int point, double[] four) {
        boolean dipole = pivot.index % 2 == 0;
        int slope = dipole ? GreenPair.BOTH : GreenPair.DIPOLE;
        int value = dipole ? GreenPair.ADJOINT : GreenPair.SINGLE;
        Arrays.fill(four, 0);
        for (int g = 0; g < surface.images.size(); g++) {
            double[] from = surface.images.get(g).get(pivot.point[0]).points;
            green.evaluate(
                    from, BoundaryElement.STRIDE * pivot.point[1], element.points, BoundaryElement.STRIDE * point);
            double strength = surface.signs[g] * (dipole ? arm : 1);
            four[0] += strength * green.values[slope];
            four[1] += strength * green.values[slope + 1];
            four[2] += strength * green.values[value];
            four[3] += strength * green.values[value + 1];
        }
    }

    /** The field of each pivot against the functions of a cluster. */
    private Split[] integrated(ClusterTree.Cluster cluster, List<Pivot> pivots) {
        int rank = pivots.size();
        Split[] lines =
                Stream.generate(() -> new Split(2 * cluster.size)).limit(rank).toArray(Split[]::new);
        double[] four = new double[4];
        double[] fields = new double[0];
        double[] moments = new double[0];
        for (int e : cluster.support) {
            BoundaryElement element = surface.elements.get(e);
            int count = element.basisSize;
            fields = fields.length < 4 * rank * element.size ? new double[4 * rank * element.size] : fields;
            moments = moments.length < 4 * rank * count ? new double[4 * rank * count] : moments;
            for (int q = 0; q < element.size; q++) {
                for (int k = 0; k < rank; k++) {
                    interact(pivots.get(k), element, q, four);
                    System.arraycopy(four, 0, fields, 4 * (k + rank * q), 4);
                }
            }
            RealProducts.multiply(4 * rank, count, element.size, fields, element.values, moments);
            for (int i = 0; i < element.functions.length; i++) {
                int place = tree.places[element.functions[i]] - cluster.from;
                double side = i < count ? 1 : -1;
                for (int k = 0, at = 4 * rank * (i % count); place >= 0 && place < cluster.size && k < rank; k++) {
                    lines[k].re[2 * place] += side * moments[at++];
                    lines[k].im[2 * place] += side * moments[at++];
                    lines[k].re[2 * place + 1] += moments[at++];
                    lines[k].im[2 * place + 1] += moments[at++];
                }
            }
        }
        return lines;
    }

    private static DenseMatrix joined(Split[] columns, ClusterTree.Cluster cluster) {
        DenseMatrix matrix = new DenseMatrix(2 * cluster.size, columns.length);
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < matrix.rows(); i++) {
                matrix.set(i, k, columns[k].re[i], columns[k].im[i]);
            }
        }
        return matrix;
    }

    /** A row or column of the sample: a dipole at a point if its index is even, and else a monopole. */
    private record Pivot(int[] point, int index) {}

    private record Cross(Pivot row, Pivot column, Split u, Split v, Complex inversePivot) {}

    /** A complex vector with its parts apart, so that the compiler can vectorise its loops. */
    private record Split(double[] re, double[] im) {
        Split(int size) {
            this(new double[size], new double[size]);
        }

        /** Takes away another, times one entry of a third. */
        void subtract(Split factors, int entry, Split other) {
            double factorRe = factors.re[entry];
            double factorIm = factors.im[entry];
            subtract(re, factorRe, other.re, -factorIm, other.im);
            subtract(im, factorRe, other.im, factorIm, other.re);
        }

        private static void subtract(double[] from, double a, double[] x, double b, double[] y) {
            for (int i = 0; i < from.length; i++) {
                from[i] -= a * x[i] + b * y[i];
            }
        }

        void multiply(Complex factor) {
            for (int i = 0; i < re.length; i++) {
                double real = re[i] * factor.getReal() - im[i] * factor.getImaginary();
                im[i] = re[i] * factor.getImaginary() + im[i] * factor.getReal();
                re[i] = real;
            }
        }

        double squaredNorm() {
            double sum = 0;
            for (int i = 0; i < re.length; i++) {
                sum += re[i] * re[i] + im[i] * im[i];
            }
            return sum;
        }

        int largest(int except) {
            int best = 0;
            double most = -1;
            for (int i = 0; i < re.length; i++) {
                double size = re[i] * re[i] + im[i] * im[i];
                if (size > most && i != except) {
                    most = size;
                    best = i;
                }
            }
            return best;
        }
    }
}
