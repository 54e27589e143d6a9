package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Everything that follows one signal g: the loads F₀ g + F₁ dg/dt, and the prescribed values U g. */
record SignalLoads(Signal signal, Sparse steady, Sparse rate, Sparse prescribed) {
    private static final String NEEDS_SIGNAL =
            "and boundary values each need a 'signal' in a transient analysis, such as signal: {type: ricker, period: 0.5}";

    /** Reads the problem's loads, but for those of incident waves, at two frequencies: they must be F₀ - iω F₁ with real parts. */
    static List<SignalLoads> allOf(Problem problem) {
        Require.that("sources", problem.cases().size() <= 1, "must all be in one case in a transient analysis");
        Map<Optional<Signal>, List<Load>> bySignal = new LinkedHashMap<>();
        for (LoadCase loadCase : problem.cases()) {
            Require.that(
                    "sources", loadCase.waves().size() == problem.timedWaves().size(), NEEDS_SIGNAL);
            bySignal.putAll(TimedLoad.bySignal(loadCase.loads().stream()
                    .filter(load -> problem.timedWaves().stream()
                            .noneMatch(wave -> wave.loads().contains(load)))
                    .toList()));
        }
        List<SignalLoads> drives = new ArrayList<>();
        bySignal.forEach((signal, loads) -> {
            double omega = problem.band().lowest();
            LoadVector low = new LoadVector(problem.unknowns(), new Complex(omega)).addAll(loads);
            LoadVector high = new LoadVector(problem.unknowns(), new Complex(2 * omega)).addAll(loads);
            int size = problem.operator().size();
            DenseMatrix lift = low.prescribed().isEmpty()
                    ? new DenseMatrix(size, 1)
                    : problem.reduction().lift(low.prescribed(), null);
            double misfit = IntStream.range(0, size)
                    .mapToDouble(row -> Math.hypot(
                            high.forces().real(row, 0) - low.forces().real(row, 0),
                            high.forces().imaginary(row, 0) - 2 * low.forces().imaginary(row, 0)))
                    .max()
                    .orElse(0);
            Require.that(
                    "sources",
                    misfit <= 1e-9 * low.forces().norm()
                            && low.prescribed().equals(high.prescribed())
                            && low.prescribed().values().stream().allMatch(value -> value.getImaginary() == 0),
                    "and boundary values must be real, and not depend on frequency, in a transient analysis");
            if (low.forces().norm() + lift.norm() > 0) {
                Require.that("sources", signal.isPresent(), NEEDS_SIGNAL);
                drives.add(new SignalLoads(
                        signal.orElseThrow(),
                        Sparse.of(size, row -> low.forces().real(row, 0)),
                        Sparse.of(size, row -> -low.forces().imaginary(row, 0) / omega),
                        Sparse.of(size, row -> lift.real(row, 0))));
            }
        });
        return drives;
    }

    /** The loads on the unknowns of one set, and the values on those of another. */
    SignalLoads on(BitSet loaded, BitSet held) {
        return new SignalLoads(signal, steady.on(loaded), rate.on(loaded), prescribed.on(held));
    }

    /** The same, but at rest before the time zero. */
    SignalLoads fromZero() {
        return new SignalLoads(
                new DerivedSignal(signal, time -> time < 0 ? 0 : signal.at(time)), steady, rate, prescribed);
    }

    /** A difference over one step, so that a jump gives its whole impulse. */
    double slope(double time, double step) {
        return (value(time + step / 2) - value(time - step / 2)) / step;
    }

    double value(double time) {
        return signal.at(time);
    }

    void addLoads(double time, double step, double[] forces) {
        steady.addTo(forces, value(time));
        rate.addTo(forces, slope(time, step));
    }

    /** The entries of a vector that are not zero. */
    record Sparse(int[] rows, double[] values) {
        static Sparse of(int size, IntToDoubleFunction entry) {
            int[] rows = IntStream.range(0, size)
                    .filter(row -> entry.applyAsDouble(row) != 0)
                    .toArray();
            return new Sparse(rows, Arrays.stream(rows).mapToDouble(entry).toArray());
        }

        Sparse on(BitSet kept) {
            int[] places = IntStream.range(0, rows.length)
                    .filter(i -> kept.get(rows[i]))
                    .toArray();
            return new Sparse(
                    Arrays.stream(places).map(i -> rows[i]).toArray(),
                    Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
        }

        void addTo(double[] vector, double factor) {
            for (int i = 0; i < rows.length; i++) {
                vector[rows[i]] += factor * values[i];
            }
        }
    }
}
