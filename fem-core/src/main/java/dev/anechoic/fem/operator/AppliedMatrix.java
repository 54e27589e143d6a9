package dev.anechoic.fem.operator;

import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.solvers.matrix.DenseMatrix;

/** A matrix that is too large to hold entry by entry, but can be applied. */
public interface AppliedMatrix {
    DenseMatrix times(DenseMatrix vectors);

    /** With no conjugation. */
    DenseMatrix transposeTimes(DenseMatrix vectors);

    /** Gives one block of a sparse matrix that resembles it, as a {@link Blocks.Filler} does. */
    void approximate(int block, ElementMatrix out);
}
