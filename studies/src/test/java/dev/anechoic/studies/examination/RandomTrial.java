package dev.anechoic.studies.examination;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The random choices of one seed, and what the product said of the model that they make. */
final class RandomTrial {
    /** An answer agrees within this, or within a few times the error that was stated for it. */
    static final double TOLERANCE = 0.02;

    private static final double TRUST_IN_ESTIMATE = 4;

    private final SplittableRandom random;
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double stated;
    private boolean spoiled;

    RandomTrial(int seed) {
        random = new SplittableRandom(seed);
    }

    /** @param family makes and solves a model, and returns its relative error */
    Outcome judge(ToDoubleFunction<RandomTrial> family) {
        try {
            double error = family.applyAsDouble(this);
            choices.add(Text.format("error %.2g, stated %.2g", error, stated));
            boolean agrees = !spoiled && error <= Math.max(TOLERANCE, TRUST_IN_ESTIMATE * stated);
            return warnings.isEmpty()
                    ? (agrees ? Outcome.AGREED : Outcome.WRONG)
                    : (agrees ? Outcome.AGREED_AND_WARNED : Outcome.WARNED);
        } catch (InputException | SolverException refusal) {
            choices.add(String.valueOf(refusal.getMessage()));
            return Outcome.REFUSED;
        } catch (RuntimeException crash) {
            choices.add(crash + " at "
                    + Arrays.stream(crash.getStackTrace()).limit(4).toList());
            return Outcome.WRONG;
        }
    }

    /** Checks a model and then runs it. What the check has passed must not be refused as bad input. */
    Results solve(Analysis analysis, Model model, Outputs outputs) {
        analysis.check(model, outputs.field(false), new Log());
        Results results;
        try {
            results = Results.of(analysis, model, outputs.field(false));
        } catch (InputException late) {
            throw new IllegalStateException("Passed by the check, and then refused: " + late.getMessage(), late);
        }
        warnings.addAll(results.log().warnings());
        if (results.summary().get("error_estimate") instanceof Double estimate) {
            stated = Math.max(stated, estimate);
        }
        return results;
    }

    /** The values of a quantity at some points. */
    List<Complex> probe(Analysis analysis, Model model, String quantity, List<double[]> points) {
        Table table =
                solve(analysis, model, Outputs.none().probes(points, quantity)).table("probes");
        return IntStream.range(0, table.rows().size())
                .mapToObj(row -> new Complex(table.numbers("re")[row], table.numbers("im")[row]))
                .toList();
    }

    /** Says that the model has a fault, so that silence is wrong whatever the answer. */
    void spoil() {
        spoiled = true;
    }

    double between(double least, double most) {
        return random.nextDouble(least, most);
    }

    /** Evenly spread in the logarithm. */
    double scale(String name, double least, double most) {
        double value = Math.exp(between(Math.log(least), Math.log(most)));
        choices.add(name + " " + Text.number(value));
        return value;
    }

    <T> T oneOf(List<T> options) {
        T chosen = options.get(random.nextInt(options.size()));
        choices.add(chosen instanceof Record plugin ? Plugins.nameOf(plugin) : String.valueOf(chosen));
        return chosen;
    }

    boolean perhaps(String what, double chance) {
        boolean taken = random.nextDouble() < chance;
        if (taken) {
            choices.add(what);
        }
        return taken;
    }

    @Override
    public String toString() {
        return String.join(", ", choices) + " " + warnings;
    }

    enum Outcome {
        AGREED,
        AGREED_AND_WARNED,
        WARNED,
        REFUSED,
        WRONG
    }
}
