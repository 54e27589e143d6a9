package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.operator.AppliedMatrix;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BurtonMiller} equation whose distant blocks have low rank. Its entries are kept in single precision, and
 * its products are formed in double.
 */
public final class HierarchicalMatrix implements AppliedMatrix {
    /** So many blocks are multiplied side by side before their results are added, in order. */
    private static final int BATCH = 512;

    private final BurtonMiller equation;
    private final ClusterTree tree;
    private final List<Near> near = new ArrayList<>();
    private final List<Far> far;
    private final List<PairIntegrator.Block> own;

    /** @param tolerance the relative error of each distant block */
    public HierarchicalMatrix(BurtonMiller equation, double tolerance) {
        this.equation = equation;
        tree = new ClusterTree(equation.surface);
        own = assembleNear();
        far = Parallel.map(tree.far.size(), i -> {
            ClusterTree.Cluster[] pair = tree.far.get(i);
            CrossApproximation crosses = new CrossApproximation(equation, tree, pair, tolerance);
            return new Far(pair[0], pair[1], Packed.of(crosses.leftFactor()), Packed.of(crosses.rightFactor()));
        });
    }

    /** The memory of its entries. */
    public long bytes() {
        return Float.BYTES
                * Stream.concat(
                                near.stream().map(Near::entries),
                                far.stream().flatMap(block -> Stream.of(block.u, block.v)))
                        .mapToLong(packed -> packed.data.length)
                        .sum();
    }

    /** The far blocks act on the dipoles -u and the monopoles λ; each row takes their slope, and α times their value. */
    @Override
    public DenseMatrix times(DenseMatrix vectors) {
        DenseMatrix x = vectors.selectRows(pairsOf(tree.order));
        DenseMatrix y = new DenseMatrix(tree.order.length, x.columns());
        addAll(
                near,
                y,
                block -> List.of(
                        new Piece(block.rows.from, block.entries.unpacked().times(paired(x, block.columns)))));
        DenseMatrix fields = farTimes(x.scaleRows(row -> row % 2 == 0 ? -1 : 1));
        y.add(
                Complex.ONE,
                DenseMatrix.of(
                        y.rows(),
                        y.columns(),
                        (i, j) -> fields.get(2 * i + 1, j)
                                .multiply(equation.coupling)
                                .add(fields.get(2 * i, j).multiply(equation.slopeWeight))));
        return y.selectRows(tree.places);
    }

    @Override
    public DenseMatrix transposeTimes(DenseMatrix vectors) {
        DenseMatrix y = vectors.selectRows(tree.order);
        DenseMatrix x = farTimes(DenseMatrix.of(
                        2 * y.rows(),
                        y.columns(),
                        (i, j) -> y.get(i / 2, j)
                                .multiply(i % 2 == 1 ? equation.coupling : new Complex(equation.slopeWeight))))
                .scaleRows(row -> row % 2 == 0 ? -1 : 1);
        addAll(
                near,
                x,
                block -> List.of(new Piece(
                        2 * block.columns.from,
                        block.entries
                                .unpacked()
                                .transposeTimes(y.block(block.rows.from, 0, block.rows.size, y.columns())))));
        return x.selectRows(pairsOf(tree.places));
    }

    /** Each element's block with itself, on the u and the λ of each of its functions. */
    @Override
    public void approximate(int element, ElementMatrix out) {
        PairIntegrator.Block block = own.get(element);
        int count = block.rows().length;
        for (int i = 0; i < 2 * count * count; i++) {
            int entry = i / 2;
            out.add(
                    2 * (entry % count) + 1,
                    2 * (entry / count) + i % 2,
                    block.entries()[2 * i],
                    block.entries()[2 * i + 1]);
        }
    }

    /** The places of the u and the λ of some functions. */
    private static int[] pairsOf(int[] functions) {
        return IntStream.range(0, 2 * functions.length)
                .map(i -> 2 * functions[i / 2] + i % 2)
                .toArray();
    }

    private static DenseMatrix paired(DenseMatrix vectors, ClusterTree.Cluster cluster) {
        return vectors.block(2 * cluster.from, 0, 2 * cluster.size, vectors.columns());
    }

    private DenseMatrix farTimes(DenseMatrix sources) {
        DenseMatrix fields = new DenseMatrix(sources.rows(), sources.columns());
        addAll(far, fields, block -> {
            DenseMatrix u = block.u.unpacked();
            DenseMatrix v = block.v.unpacked();
            return List.of(
                    new Piece(2 * block.left.from, u.times(v.transposeTimes(paired(sources, block.right)))),
                    new Piece(2 * block.right.from, v.times(u.transposeTimes(paired(sources, block.left)))));
        });
        return fields;
    }

    private static <T> void addAll(List<T> blocks, DenseMatrix sum, Function<T, List<Piece>> product) {
        for (int first = 0; first < blocks.size(); first += BATCH) {
            List<T> batch = blocks.subList(first, Math.min(blocks.size(), first + BATCH));
            Parallel.map(batch.size(), i -> product.apply(batch.get(i)))
                    .forEach(pieces -> pieces.forEach(piece -> piece.addTo(sum)));
        }
    }

    private List<PairIntegrator.Block> assembleNear() {
        List<ClusterTree.Cluster> leaves = tree.leaves;
        int[] leafOf = new int[tree.order.length];
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            for (int i = 0; i < leaves.get(leaf).size; i++) {
                leafOf[tree.order[leaves.get(leaf).from + i]] = leaf;
            }
        }
        @Nullable Near[][] blocks = new Near[leaves.size()][leaves.size()];
        List<BitSet> neighbours =
                Stream.generate(BitSet::new).limit(leaves.size()).toList();
        for (ClusterTree.Cluster[] pair : tree.near) {
            for (int side = 0; side < (pair[0].equals(pair[1]) ? 1 : 2); side++) {
                ClusterTree.Cluster rows = pair[side];
                ClusterTree.Cluster columns = pair[1 - side];
                Near block = new Near(rows, columns, new Packed(rows.size, new float[4 * rows.size * columns.size]));
                int leaf = leafOf[tree.order[columns.from]];
                blocks[leaf][leafOf[tree.order[rows.from]]] = block;
                Arrays.stream(rows.support).forEach(neighbours.get(leaf)::set);
                near.add(block);
            }
        }
        return equation.assemble(
                source -> Arrays.stream(equation.surface.elements.get(source).functions)
                        .map(function -> leafOf[function])
                        .distinct()
                        .mapToObj(neighbours::get)
                        .collect(BitSet::new, BitSet::or, BitSet::or)
                        .stream(),
                (row, column, entries, at) -> {
                    Near block = blocks[leafOf[column]][leafOf[row]];
                    if (block != null) {
                        block.add(tree.places[row], tree.places[column], entries, at);
                    }
                });
    }

    private record Near(ClusterTree.Cluster rows, ClusterTree.Cluster columns, Packed entries) {
        void add(int row, int column, double[] parts, int at) {
            int to = 2 * (row - rows.from + 2 * rows.size * (column - columns.from));
            entries.data[to] += (float) parts[at];
            entries.data[to + 1] += (float) parts[at + 1];
            entries.data[to + 2 * rows.size] += (float) parts[at + 2];
            entries.data[to + 2 * rows.size + 1] += (float) parts[at + 3];
        }
    }

    private record Far(ClusterTree.Cluster left, ClusterTree.Cluster right, Packed u, Packed v) {}

    /** Some rows of a product. */
    private record Piece(int from, DenseMatrix rows) {
        void addTo(DenseMatrix sum) {
            int length = 2 * rows.rows();
            for (int j = 0; j < rows.columns(); j++) {
                for (int i = 0, to = 2 * (from + j * sum.rows()); i < length; i++) {
                    sum.data()[to + i] += rows.data()[j * length + i];
                }
            }
        }
    }

    /** A dense matrix in single precision. */
    private record Packed(int rows, float[] data) {
        static Packed of(DenseMatrix matrix) {
            float[] data = new float[matrix.data().length];
            for (int i = 0; i < data.length; i++) {
                data[i] = (float) matrix.data()[i];
            }
            return new Packed(matrix.rows(), data);
        }

        DenseMatrix unpacked() {
            DenseMatrix matrix = new DenseMatrix(rows, data.length / (2 * rows));
            double[] wide = matrix.data();
            for (int i = 0; i < data.length; i++) {
                wide[i] = data[i];
            }
            return matrix;
        }
    }
}
