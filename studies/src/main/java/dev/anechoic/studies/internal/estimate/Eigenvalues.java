package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.ErrorEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.hipparchus.complex.Complex;

/**
 * The eigenvalues that an analysis has found, as an estimate sees them.
 *
 * @param sets the frequencies or wavenumbers of each search, in the order of their rows
 * @param lowest whether each set is the lowest of its spectrum, so that its members are known by their places
 * @param counted the rows whose error is the run's
 * @param shapes some of their fields, which show where to refine
 */
public record Eigenvalues(
        Problem problem, List<List<Complex>> sets, boolean lowest, IntPredicate counted, List<Solution> shapes) {
    /** A value below this share of the largest of its set is a rigid motion, and has no relative error. */
    private static final double RIGID = 1e-3;

    /** For each row, the value that stands for it in a more accurate search; NaN if there is none. */
    List<Complex> matchesIn(Eigenvalues other) {
        List<Complex> matches = new ArrayList<>();
        for (int s = 0; s < sets.size(); s++) {
            List<Complex> candidates = other.sets.get(s);
            for (int i = 0; i < sets.get(s).size(); i++) {
                Complex own = sets.get(s).get(i);
                matches.add(
                        lowest && i < candidates.size()
                                ? candidates.get(i)
                                : candidates.stream()
                                        .min(Comparator.comparingDouble(
                                                value -> value.subtract(own).norm()))
                                        .orElse(Complex.NaN));
            }
        }
        return matches;
    }

    /** The absolute error of each row, and the largest relative one, from searches in the order of {@link ErrorSums}. */
    static Judgement judge(List<Eigenvalues> searches) {
        Eigenvalues own = searches.get(ErrorSums.OWN);
        List<List<Complex>> values = searches.stream().map(own::matchesIn).toList();
        double[] errors = new double[values.get(0).size()];
        ErrorEstimate worst = new ErrorEstimate(0, 0, "");
        int row = 0;
        for (List<Complex> set : own.sets) {
            double largest = set.stream().mapToDouble(Complex::norm).max().orElse(0);
            for (Complex value : set) {
                int at = row++;
                List<Complex> matches =
                        values.stream().map(column -> column.get(at)).toList();
                errors[at] = matches.get(ErrorSums.RICHEST).subtract(value).norm();
                ErrorSums sums = new ErrorSums(false);
                sums.add(matches);
                if (own.counted.test(at) && !(sums.size() < RIGID * largest)) {
                    worst = worst.max(Double.isFinite(errors[at]) ? sums.relative() : new ErrorEstimate(0, 1, ""));
                }
            }
        }
        return new Judgement(worst, Map.of(Judgement.EIGENVALUES, errors), null);
    }
}
