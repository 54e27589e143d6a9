package dev.anechoic.studies.time;

import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.TimedCondition;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.fem.model.TimedSource;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.internal.SignalSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The harmonic response of some probes to all that follows each of a model's signals. No frequency is solved twice. */
final class TransferFunctions {
    /** Frequencies that agree to this share are one. */
    private static final double SAME = 1e-9;

    private final Model timed;
    /** The model with a load case for each signal, named by its place. */
    private final Model cased;

    private final Outputs outputs;
    private final boolean estimated;
    private final Log log;
    private final List<Signal> signals = new ArrayList<>();
    /** By frequency and then by case, what each probe reads. */
    private final NavigableMap<Double, Map<String, List<Reading>>> solved = new TreeMap<>();

    private final Map<String, Object> summary = new LinkedHashMap<>();

    TransferFunctions(Model model, Outputs outputs, boolean estimated, Log log) {
        timed = model;
        this.outputs = outputs;
        this.estimated = estimated;
        this.log = log;
        Require.that(
                "sources",
                model.sources().stream()
                                .map(Model.CaseSource::caseName)
                                .distinct()
                                .count()
                        <= 1,
                "must all be in one case in a transient analysis");
        Model bare = model.withoutSources();
        for (Model.CaseSource entry : model.sources()) {
            if (!(entry.source() instanceof TimedSource driven)) {
                throw unsignalled();
            }
            bare = bare.source(driven.source(), caseOf(driven.signal()));
        }
        for (Map.Entry<String, BoundaryCondition> entry : model.boundaries().entrySet()) {
            if (entry.getValue() instanceof TimedCondition driven) {
                bare = bare.boundary(entry.getKey(), driven.condition(), caseOf(driven.signal()));
            }
        }
        if (signals.isEmpty()) {
            throw unsignalled();
        }
        cased = bare;
    }

    List<Signal> signals() {
        return signals;
    }

    Forecast check(List<SignalSpectrum> spectra) {
        return harmonic(missing(spectra)).check(cased, outputs, log);
    }

    /** The history at each probe, given the spectrum of each signal. */
    List<DoubleUnaryOperator> histories(List<SignalSpectrum> spectra) {
        solve(missing(spectra));
        List<DoubleUnaryOperator> histories = new ArrayList<>();
        Map<Character, double[]> squares = new HashMap<>();
        for (int probe = 0; probe < probes().size(); probe++) {
            double[] sums = squares.computeIfAbsent(quantity(probe).charAt(0), unused -> new double[2]);
            List<DoubleUnaryOperator> parts = new ArrayList<>();
            for (int s = 0; s < spectra.size(); s++) {
                SignalSpectrum spectrum = spectra.get(s);
                List<Complex> values = new ArrayList<>();
                for (int n = 0; n < spectrum.size(); n++) {
                    Reading reading = Objects.requireNonNull(solvedAt(hertz(spectrum, n)))
                            .getOrDefault(Integer.toString(s), List.of())
                            .get(probe);
                    values.add(reading.value);
                    sums[0] += Math.pow(spectrum.weight(n).norm() * reading.value.norm(), 2);
                    sums[1] += Math.pow(spectrum.weight(n).norm() * reading.error, 2);
                }
                parts.add(spectrum.response(values::get));
            }
            histories.add(time ->
                    parts.stream().mapToDouble(part -> part.applyAsDouble(time)).sum());
        }
        summary.put("frequencies", solved.size());
        squares.values().stream()
                .mapToDouble(sums -> Math.sqrt(sums[1] / sums[0]))
                .filter(Double::isFinite)
                .max()
                .ifPresent(error -> summary.put("error_estimate", error));
        return histories;
    }

    /** With the relative l² error of the histories, by Parseval's theorem. */
    Map<String, Object> summary() {
        return summary;
    }

    /** The highest frequency so far, in Hz. */
    double highest() {
        return solved.lastKey();
    }

    String quantity(int probe) {
        return probes().get(probe).quantity;
    }

    double[] point(int probe) {
        return probes().get(probe).point;
    }

    private List<Reading> probes() {
        return solved.firstEntry().getValue().values().iterator().next();
    }

    private List<Double> missing(List<SignalSpectrum> spectra) {
        return spectra.stream()
                .flatMap(spectrum -> IntStream.range(0, spectrum.size()).mapToObj(n -> hertz(spectrum, n)))
                .filter(frequency -> solvedAt(frequency) == null)
                .distinct()
                .sorted()
                .toList();
    }

    private void solve(List<Double> frequencies) {
        log.progress(
                "Solving %d frequencies up to %s Hz...", frequencies.size(), Text.number(Collections.max(frequencies)));
        Results results = new Results(log);
        harmonic(frequencies).run(cased, outputs, results);
        Stream.of("unknowns", "tolerance_met")
                .filter(results.summary()::containsKey)
                .forEach(key -> summary.merge(
                        key,
                        Objects.requireNonNull(results.summary().get(key)),
                        (old, fresh) -> old.equals(false) ? old : fresh));
        Table table = results.table("probes");
        List<double[]> columns = Stream.of("frequency", "x", "y", "z", "re", "im", "error")
                .map(table::numbers)
                .toList();
        for (int i = 0; i < table.rows().size(); i++) {
            int row = i;
            double[] cells = columns.stream().mapToDouble(column -> column[row]).toArray();
            solved.computeIfAbsent(cells[0], unused -> new HashMap<>())
                    .computeIfAbsent(table.rows().get(row).get(1).toString(), unused -> new ArrayList<>())
                    .add(new Reading(
                            table.rows().get(row).get(2).toString(),
                            Arrays.copyOfRange(cells, 1, 4),
                            new Complex(cells[4], cells[5]),
                            cells[6]));
        }
    }

    /** Refuses a boundary value with no signal, which would act in every case. */
    private Harmonic harmonic(List<Double> frequencies) {
        Frequencies all = new Frequencies(frequencies);
        Problem problem = timed.withoutSources().assembleVariant(all.band(), new Log());
        LoadVector steady =
                new LoadVector(problem.unknowns(), new Complex(all.band().highest()));
        problem.cases()
                .forEach(own ->
                        steady.addAll(TimedLoad.bySignal(own.loads()).getOrDefault(Optional.empty(), List.of())));
        if (steady.forces().norm() > 0 || !steady.prescribed().values().stream().allMatch(Complex::isZero)) {
            throw unsignalled();
        }
        return Harmonic.over(all).errorEstimate(estimated);
    }

    private @Nullable Map<String, List<Reading>> solvedAt(double frequency) {
        return solved.subMap(frequency * (1 - SAME), frequency * (1 + SAME)).values().stream()
                .findFirst()
                .orElse(null);
    }

    private String caseOf(Signal signal) {
        if (!signals.contains(signal)) {
            signals.add(signal);
        }
        return Integer.toString(signals.indexOf(signal));
    }

    private static double hertz(SignalSpectrum spectrum, int n) {
        return spectrum.omega(n).getReal() / (2 * Math.PI);
    }

    private static InputException unsignalled() {
        return new InputException(
                        "In 'harmonic_transient', each source and each boundary value needs a 'signal', such as signal: {type: tone_burst, frequency: 100e3}, and there must be one.")
                .under("sources");
    }

    private record Reading(String quantity, double[] point, Complex value, double error) {}
}
