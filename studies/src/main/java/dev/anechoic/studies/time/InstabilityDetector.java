package dev.anechoic.studies.time;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.time.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * Tells an instability from a response. Once the signals have stopped growing, a response grows at most as a low power of the time since then, so its largest value cannot
 * gain four digits while that time grows fourfold.
 */
final class InstabilityDetector {
    private static final int INTERVAL = 16;
    private static final double FAULT = 1e4;
    /** The state: the step at which a signal last doubled, the largest value so far, that value at the last two doublings of the time, and each signal's level. */
    private static final int SINCE = 0;

    private static final int LARGEST = 1;
    private static final int NEWER = 2;
    private static final int OLDER = 3;
    private static final int LEVELS = 4;

    private final Stepper stepper;
    private final Problem problem;
    private final List<Signal> signals;
    private final double[] state;

    InstabilityDetector(Stepper stepper, Problem problem) {
        this.stepper = stepper;
        this.problem = problem;
        signals = stepper.signals();
        state = new double[LEVELS + signals.size()];
    }

    double[] state() {
        return state;
    }

    /** What to tell the user, if the run has started to diverge by this step. */
    Optional<String> fault(int count) {
        for (int i = 0; i < signals.size(); i++) {
            double level = Math.abs(signals.get(i).at(count * stepper.step()));
            if (level > 2 * state[LEVELS + i]) {
                state[LEVELS + i] = level;
                state[SINCE] = count;
                state[NEWER] = 0;
                state[OLDER] = 0;
            }
        }
        int since = count - (int) state[SINCE];
        if (count % INTERVAL != 0 && count != stepper.steps() && (since < INTERVAL || Integer.bitCount(since) > 1)) {
            return Optional.empty();
        }
        int worst = 0;
        double size = 0;
        for (int row = 0; row < problem.operator().size() && Double.isFinite(size); row++) {
            if (!(Math.abs(stepper.value(row)) <= size)) {
                size = Math.abs(stepper.value(row));
                worst = row;
            }
        }
        state[LARGEST] = Math.max(state[LARGEST], size);
        // In a coupled model a wave may reach a field of much larger numbers late, so only the one field is judged
        // against its own past.
        if (!Double.isFinite(size)
                || (state[OLDER] > 0
                        && size > (problem.unknowns().fields().size() > 1 ? 1e30 : FAULT) * state[OLDER])) {
            return Optional.of(Text.format(
                    "The run started to diverge, and was stopped at %s s, step %d. It grows fastest %s. Shorten the step; if that is in a pml, give it substeps or use 'kosloff_layer'.",
                    Text.number(count * stepper.step()), count, placeOf(worst)));
        }
        if (since >= INTERVAL && Integer.bitCount(since) == 1) {
            state[OLDER] = state[NEWER];
            state[NEWER] = state[LARGEST];
        }
        return Optional.empty();
    }

    private String placeOf(int row) {
        for (WeakForm form : problem.forms()) {
            for (int block = 0; block < form.unknowns().size(); block++) {
                if (Arrays.stream(form.unknowns().get(block)).anyMatch(unknown -> unknown == row)) {
                    Element element = form.elements().at(block, Complex.ZERO);
                    return "near "
                            + Text.point(element.mapping()
                                    .map(Gauss.rule(element.shape(), 1))
                                    .position(0)) + ", in " + form.origin();
                }
            }
        }
        return "in "
                + problem.operator().terms().stream()
                        .filter(term -> term.support().get(row))
                        .map(term -> term.origin().toString())
                        .findFirst()
                        .orElse("the model");
    }
}
