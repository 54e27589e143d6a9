package dev.anechoic.studies.time.internal;

import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a problem is to be stepped.
 *
 * @param step the time step, if it is given
 * @param longestStep the most that an automatic step may be, for the sake of accuracy
 * @param implicit whether a region or an exterior is to be implicit, by its name
 * @param substeps the steps that it takes for each of the analysis's, or null if that is ours to choose
 * @param centred whether damping and matched layers use the trapezoidal rule, and not the backward one
 */
public record SteppingScheme(
        double end,
        @Nullable Double step,
        double longestStep,
        Predicate<String> implicit,
        Function<String, @Nullable Integer> substeps,
        boolean centred,
        SparseSolver solver) {}
