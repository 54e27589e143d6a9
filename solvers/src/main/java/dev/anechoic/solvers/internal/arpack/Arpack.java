package dev.anechoic.solvers.internal.arpack;

import com.sun.jna.Memory;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Drives ARPACK's reverse communication. It keeps state between calls, so one iteration runs at a time. */
public final class Arpack {
    private static final Object LOCK = new Object();
    private static final int RESTARTS = 100;
    /** The hidden lengths of Fortran's strings. */
    private static final long ONE_LETTER = 1;

    private static final long TWO_LETTERS = 2;
    private static final int FINISHED = 99;
    private static final int RESTARTS_AT = 2;
    private static final int CONVERGED_AT = 4;
    private static final int MODE_AT = 6;

    private final int size;
    private final int[] wanted;
    private final int[] width;
    /** The doubles in one entry: 1 or 2. */
    private final int parts;

    private final double[] tolerance;
    private final int[] request = {0};
    private final int[] status = {1};
    private final int[] settings = new int[11];
    private final int[] places = new int[14];
    private final int[] workLength;
    private final List<Memory> owned = new ArrayList<>();
    private final Memory residual;
    private final Memory basis;
    private final Memory exchange;
    private final Memory work;

    private Arpack(DenseMatrix start, int count, double accuracy, int restarts, boolean real) {
        size = start.rows();
        parts = real ? 1 : 2;
        wanted = new int[] {count};
        width = new int[] {Math.min(size, widthFor(count))};
        tolerance = new double[] {accuracy};
        workLength = new int[] {3 * width[0] * (width[0] + 3)};
        dev.anechoic.solvers.support.Memory.require(
                8L * parts * size * (width[0] + 4), Text.format("Finding %d eigenvalues of %d unknowns", count, size));
        residual = entries(size);
        basis = entries((long) size * width[0]);
        exchange = entries(3L * size);
        work = entries(workLength[0]);
        settings[0] = 1;
        settings[RESTARTS_AT] = restarts;
        settings[3] = 1;
        settings[MODE_AT] = real ? 3 : 1;
        write(residual, 0, start);
    }

    /** The number of Krylov vectors that serves this many eigenvalues. */
    public static int widthFor(int count) {
        return Math.max(20, 2 * count + 8);
    }

    /** The eigenvalues of largest modulus that converged, with an orthonormal basis of their invariant subspace. */
    public static Subspace arnoldi(
            UnaryOperator<DenseMatrix> operator, DenseMatrix start, int count, double accuracy, int restarts) {
        return new Arpack(start, count, accuracy, restarts, false).locked(call -> call.runArnoldi(operator));
    }

    /**
     * The same for the operator A⁻¹ M, with A and M real and symmetric. The basis is orthonormal in M.
     *
     * @param inverse applies A⁻¹
     */
    public static Subspace lanczos(
            UnaryOperator<DenseMatrix> inverse, SparseMatrix mass, DenseMatrix start, int count, double accuracy) {
        return new Arpack(start, count, accuracy, RESTARTS, true).locked(call -> call.runLanczos(inverse, mass));
    }

    private Subspace locked(Function<Arpack, Subspace> iteration) {
        try {
            synchronized (LOCK) {
                return iteration.apply(this);
            }
        } finally {
            owned.forEach(Memory::close);
        }
    }

    private Subspace runArnoldi(UnaryOperator<DenseMatrix> operator) {
        Memory scratch = entries(width[0]);
        List<Object> shared = shared("I", List.of(scratch));
        while (step("znaupd_", shared)) {
            answer(operator.apply(given(0)));
        }
        return extract("zneupd_", "P", basis, List.of(new double[2], entries(2L * width[0])), shared);
    }

    private Subspace runLanczos(UnaryOperator<DenseMatrix> inverse, SparseMatrix mass) {
        List<Object> shared = shared("G", List.of());
        while (step("dsaupd_", shared)) {
            answer(
                    request[0] == 1
                            ? inverse.apply(given(2))
                            : request[0] == 2 ? mass.times(given(0)) : inverse.apply(mass.times(given(0))));
        }
        Memory vectors = entries((long) size * Math.max(1, settings[CONVERGED_AT]));
        Subspace found = extract("dseupd_", "A", vectors, List.of(new double[1]), shared);
        return new Subspace(found.values.stream().map(Complex::reciprocal).toList(), found.basis);
    }

    /** Has ARPACK write the converged values and vectors. The shift, and any scratch space, are the routine's own arguments. */
    private Subspace extract(String routine, String kind, Memory vectors, List<Object> own, List<Object> shared) {
        int count = settings[CONVERGED_AT];
        Memory values = entries(width[0] + 1L);
        if (count > 0) {
            Stream<Object> first =
                    Stream.of(new int[] {1}, text(kind), new int[width[0]], values, vectors, new int[] {size});
            call(
                    routine,
                    Stream.concat(first, own.stream()).toList(),
                    shared,
                    List.of(ONE_LETTER, ONE_LETTER, TWO_LETTERS));
        }
        DenseMatrix found = read(values, 0, count, 1);
        return new Subspace(
                IntStream.range(0, count).mapToObj(i -> found.get(i, 0)).toList(), read(vectors, 0, size, count));
    }

    /** The arguments that the iteration and the extraction have in common. */
    private List<Object> shared(String innerProduct, List<Object> scratch) {
        List<Object> arguments = new ArrayList<>(List.of(
                text(innerProduct),
                new int[] {size},
                text("LM"),
                wanted,
                tolerance,
                residual,
                width,
                basis,
                new int[] {size},
                settings,
                places,
                exchange,
                work,
                workLength));
        arguments.addAll(scratch);
        arguments.add(status);
        return arguments;
    }

    /** Returns whether ARPACK asks for a product. */
    private boolean step(String routine, List<Object> shared) {
        call(routine, List.of((Object) request), shared, List.of(ONE_LETTER, TWO_LETTERS));
        return request[0] != FINISHED;
    }

    private void call(String routine, List<Object> first, List<Object> shared, List<Object> lengths) {
        NativeLibraries.arpack()
                .getFunction(routine)
                .invokeVoid(
                        Stream.of(first, shared, lengths).flatMap(List::stream).toArray());
        if (status[0] < 0) {
            throw new SolverException("The eigenvalue iteration broke down: ARPACK's " + routine + " gave the status "
                    + status[0] + ". Ask for fewer eigenvalues.");
        }
    }

    private DenseMatrix given(int place) {
        return read(exchange, places[place] - 1L, size, 1);
    }

    private void answer(DenseMatrix product) {
        write(exchange, places[1] - 1L, product);
    }

    private DenseMatrix read(Memory from, long first, int rows, int columns) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        double[] data = matrix.data();
        from.read(8 * parts * first, data, 0, parts * rows * columns);
        for (int i = rows * columns - 1; parts == 1 && i >= 0; i--) {
            data[2 * i] = data[i];
            data[2 * i + 1] = 0;
        }
        return matrix;
    }

    private void write(Memory to, long first, DenseMatrix vector) {
        if (!Double.isFinite(vector.norm())) {
            throw new SolverException(
                    "The eigenvalue iteration met an infinite or undefined number. Check the model's values and their units.");
        }
        double[] data = parts == 2
                ? vector.data()
                : IntStream.range(0, size).mapToDouble(i -> vector.real(i, 0)).toArray();
        to.write(8 * parts * first, data, 0, data.length);
    }

    private Memory entries(long count) {
        Memory memory = new Memory(8 * parts * count);
        memory.clear();
        owned.add(memory);
        return memory;
    }

    private static byte[] text(String letters) {
        return letters.getBytes(StandardCharsets.US_ASCII);
    }

    /** Eigenvalues of the operator, in any order, and a basis of the space that their vectors span. */
    public record Subspace(List<Complex> values, DenseMatrix basis) {}
}
