package dev.anechoic.solvers.internal.mumps;

import dev.anechoic.solvers.internal.refinement.Factors;
import dev.anechoic.solvers.internal.refinement.SingularMatrixException;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;

/** Factors that MUMPS holds. Real ones solve for the real and imaginary parts of a vector as two columns. */
record MumpsFactors(MumpsInstance instance, boolean real) implements Factors {

    /** Turns INFOG(1) into an exception, if it tells of a failure. */
    static void check(int status, MumpsInstance instance) {
        if (status == -6 || status == -10) {
            throw new SingularMatrixException();
        }
        if (status < 0) {
            String advice = switch (status) {
                case -5, -7, -13, -19 -> "It ran out of memory. Use out_of_core, more machines, or a smaller model.";
                case -90 ->
                    "It could not write or read its out-of-core files. Give 'scratch' a folder with room for the factors.";
                default -> "Its manual explains these codes.";
            };
            throw new SolverException(Text.format(
                    "MUMPS failed with INFOG(1) = %d and INFOG(2) = %d. %s", status, instance.info(2), advice));
        }
    }

    @Override
    public synchronized void solve(DenseMatrix vectors) {
        double[] data = vectors.data();
        if (data.length == 0) {
            return;
        }
        int rows = vectors.rows();
        double[] buffer = real ? new double[data.length] : data;
        for (int i = 0; real && i < data.length; i++) {
            buffer[split(i, rows)] = data[i];
        }
        var loads = instance.array("rhs", 8L * data.length);
        loads.write(0, buffer, 0, buffer.length);
        instance.set("nrhs", (real ? 2 : 1) * vectors.columns());
        instance.set("lrhs", rows);
        check(instance.run(MumpsInstance.SOLVE), instance);
        loads.read(0, buffer, 0, buffer.length);
        for (int i = 0; real && i < data.length; i++) {
            data[i] = buffer[split(i, rows)];
        }
    }

    /** MUMPS reports only pivots that are exactly zero, so the caller has to look. */
    @Override
    public boolean maybeSingular() {
        return instance.info(20) != 0;
    }

    @Override
    public int negativePivots() {
        return instance.info(12);
    }

    @Override
    public void close() {
        instance.close();
    }

    /** Where an interleaved part goes when each column's real parts come before its imaginary ones. */
    private static int split(int index, int rows) {
        int within = index % (2 * rows);
        return index - within + within / 2 + (within % 2) * rows;
    }
}
