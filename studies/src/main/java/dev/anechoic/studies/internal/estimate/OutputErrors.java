package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.structure.Reactions;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.output.Probe;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The error of a run's outputs, from its answers in the order of {@link ErrorSums}. */
final class OutputErrors {
    /** An output below this share of the fields is rounding, as on a plane of antisymmetry, and has no relative error. */
    private static final double ROUNDING = 1e-10;

    /** A reaction below this share of all the nodal forces may be a mere balance of them, and is judged against that share. */
    private static final double BALANCED = 1e-3;

    private OutputErrors() {}

    /** The rms of the echoes of some load cases; zero unless they are monostatic. */
    static double meanEcho(List<Answer> cases) {
        return Math.sqrt(cases.stream()
                .filter(answer -> answer.tables().isMonostatic())
                .flatMap(answer -> answer.tables().farValues(answer.reading()).stream())
                .mapToDouble(echo -> echo.norm() * echo.norm())
                .average()
                .orElse(0));
    }

    /**
     * The largest relative l² error of any kind of probe and of the far field; with neither, the L² error of the field.
     *
     * @param leastFar the size against which a smaller far field is judged, as an echo at a null has no relative error
     * @param apart as for {@link ErrorSums}
     */
    static Judgement of(List<Answer> answers, double leastFar, boolean apart) {
        Answer own = answers.get(ErrorSums.OWN);
        List<Probe> probes = own.tables().probes();
        Map<Kind, ErrorSums> sums = new LinkedHashMap<>();
        Map<String, double[]> rows = Map.of(
                Judgement.PROBES,
                compare(
                        answers,
                        answer -> answer.tables().probeValues(answer.reading()),
                        row -> sums.computeIfAbsent(
                                Kind.of(probes.get(row).quantity()), unused -> new ErrorSums(apart))),
                Judgement.FAR_FIELD,
                compare(
                        answers,
                        answer -> answer.tables().farValues(answer.reading()),
                        row -> sums.computeIfAbsent(Kind.FAR_FIELD, unused -> new ErrorSums(apart))));
        Optional.ofNullable(sums.get(Kind.FAR_FIELD)).ifPresent(far -> far.atLeast(leastFar));
        double floor = ROUNDING * leastPeak(own.solution());
        List<ErrorSums> seen =
                sums.values().stream().filter(sum -> sum.size() > floor).toList();
        ErrorEstimate worst = (seen.isEmpty() ? ofFields(answers, apart) : seen)
                .stream().map(ErrorSums::relative).reduce(ErrorEstimate::max).orElse(new ErrorEstimate(0, 0, ""));
        return new Judgement(
                ofReactions(answers, apart).map(worst::max).orElse(worst),
                rows,
                answers.get(ErrorSums.RICHEST).solution());
    }

    /** Reactions are judged as well as the rest, since those that equilibrium fixes have no error on any mesh. */
    private static Optional<ErrorEstimate> ofReactions(List<Answer> answers, boolean apart) {
        Answer own = answers.get(ErrorSums.OWN);
        return IntStream.range(0, own.tables().reactions().size())
                .mapToObj(i -> {
                    ErrorSums sums = new ErrorSums(apart);
                    compare(
                            answers,
                            answer -> answer.reading().gauged().stream()
                                    .map(term -> answer.tables()
                                            .reactionsOf(term.problem())
                                            .get(i)
                                            .asForces(term))
                                    .reduce((a, b) -> IntStream.range(0, a.size())
                                            .mapToObj(k -> a.get(k).add(b.get(k)))
                                            .toList())
                                    .orElse(List.of()),
                            row -> sums);
                    sums.atLeast(BALANCED
                            * own.reading().gauged().stream()
                                    .mapToDouble(Reactions::gross)
                                    .sum());
                    return sums.relative();
                })
                .reduce(ErrorEstimate::max);
    }

    private static List<ErrorSums> ofFields(List<Answer> answers, boolean apart) {
        List<List<Solution>> slices =
                answers.stream().map(answer -> answer.reading().slices()).toList();
        return IntStream.range(0, slices.get(0).size())
                .mapToObj(i -> CellErrors.ofFields(
                        slices.stream().map(own -> own.get(i)).toList(), apart))
                .flatMap(Collection::stream)
                .toList();
    }

    /** Where the richer model is singular, this one all but resonates, and each value is as large as its error. */
    static Judgement lost(Answer answer) {
        Function<List<Complex>, double[]> sizes =
                values -> values.stream().mapToDouble(Complex::norm).toArray();
        return new Judgement(
                new ErrorEstimate(0, 1, "The frequency lies on an undamped resonance. Move off it, or add a loss."),
                Map.of(
                        Judgement.PROBES,
                        sizes.apply(answer.tables().probeValues(answer.reading())),
                        Judgement.FAR_FIELD,
                        sizes.apply(answer.tables().farValues(answer.reading()))),
                null);
    }

    /** Adds each row to its sums, and gives the rows' absolute errors. */
    private static double[] compare(
            List<Answer> answers, Function<Answer, List<Complex>> reader, IntFunction<ErrorSums> sums) {
        List<List<Complex>> values = answers.stream().map(reader).toList();
        double[] errors = new double[values.get(0).size()];
        for (int i = 0; i < errors.length; i++) {
            int row = i;
            List<Complex> own = values.stream().map(column -> column.get(row)).toList();
            sums.apply(row).add(own);
            errors[row] = sums.apply(row).change(own).norm();
        }
        return errors;
    }

    /** The largest unknown of the field that is smallest in its own unit. */
    private static double leastPeak(Solution solution) {
        BitSet pressures = solution.problem().pressures();
        double[] peaks = new double[2];
        for (int row = 0; row < solution.values().rows(); row++) {
            int kind = pressures.get(row) ? 0 : 1;
            peaks[kind] = Math.max(
                    peaks[kind],
                    Math.abs(solution.values().real(row, 0))
                            + Math.abs(solution.values().imaginary(row, 0)));
        }
        return Arrays.stream(peaks).filter(peak -> peak > 0).min().orElse(0);
    }

    /** Outputs that are summed together. A scattered field is kept apart from the total, which may be far larger. */
    private record Kind(String unit, boolean scattered) {
        static final Kind FAR_FIELD = new Kind("far field", true);

        static Kind of(Quantity quantity) {
            return new Kind(quantity.unit(), quantity.name().startsWith("scattered"));
        }
    }
}
