package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.TimedCondition;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Finds conditions that fight over faces. Each is applied to those faces alone, to see what it does there. */
final class SharedFaces {
    /** Each trial takes a pass over the model, so their number is capped. */
    private static final int MOST_PAIRS = 24;

    private final Problem problem;
    private final Function<String, Optional<String>> caseOf;

    SharedFaces(Problem problem, Function<String, Optional<String>> caseOf) {
        this.problem = problem;
        this.caseOf = caseOf;
    }

    void report() {
        List<Layout.Condition> conditions = problem.layout().conditions();
        Map<Side, List<Integer>> claims = new HashMap<>();
        Map<List<Integer>, List<Face>> shared = new LinkedHashMap<>();
        for (int later = 0; later < conditions.size(); later++) {
            for (Face face : conditions.get(later).boundary().faces()) {
                List<Integer> claimants = claims.computeIfAbsent(face.side(), unused -> new ArrayList<>(1));
                for (int earlier : claimants) {
                    if (earlier != later) {
                        shared.computeIfAbsent(List.of(earlier, later), unused -> new ArrayList<>())
                                .add(face);
                    }
                }
                claimants.add(later);
            }
        }
        shared.entrySet().stream()
                .limit(MOST_PAIRS)
                .forEach(entry -> judge(
                        conditions.get(entry.getKey().get(0)),
                        conditions.get(entry.getKey().get(1)),
                        entry.getValue()));
    }

    private void judge(Layout.Condition earlier, Layout.Condition later, List<Face> faces) {
        Effect first = effectOf(earlier, faces);
        Effect second = effectOf(later, faces);
        List<double[]> places = Wording.centres(faces);
        String start = Text.format(
                "'%s' and '%s' both set a condition on %s %s",
                first.name, second.name, Wording.faces(faces.size()), Wording.near(places));
        fight(first, second)
                .ifPresentOrElse(
                        outcome -> problem.log()
                                .warnAt(
                                        places,
                                        "%s: %s. Give each face one condition, by taking these out of one group.",
                                        start,
                                        outcome),
                        () -> {
                            if (first.isIdle() != second.isIdle()) {
                                problem.log()
                                        .note(
                                                "%s: that of '%s' holds there.",
                                                start, first.isIdle() ? second.name : first.name);
                            }
                        });
    }

    /** What comes of two conditions, unless each does all that it would do alone. */
    private Optional<String> fight(Effect first, Effect second) {
        if (first.overrides(second) || second.overrides(first)) {
            return Optional.of(first.overrides(second) ? wins(first, second) : wins(second, first));
        }
        if (first.periodic != second.periodic && !first.isIdle() && !second.isIdle()) {
            return Optional.of("the sides repeat, and the other condition acts on them as well");
        }
        Optional<String> one = caseOf.apply(first.name);
        Optional<String> other = caseOf.apply(second.name);
        if (one.isPresent() && other.isPresent() && !one.equals(other)) {
            return Optional.empty();
        }
        if (first.held.stream()
                .anyMatch(row -> second.held.get(row) && !first.valueAt(row).equals(second.valueAt(row)))) {
            boolean laterWins =
                    !second.values.isEmpty() && (first.values.isEmpty() || other.isPresent() || one.isEmpty());
            return Optional.of(laterWins ? wins(second, first) : wins(first, second));
        }
        return first.type.equals(second.type) && first.acted.intersects(second.acted)
                ? Optional.of("the two add up")
                : Optional.empty();
    }

    private static String wins(Effect winner, Effect loser) {
        return Text.format("'%s' wins, and '%s' has no effect there", winner.name, loser.name);
    }

    private Effect effectOf(Layout.Condition entry, List<Face> faces) {
        BoundaryCondition condition =
                entry.condition() instanceof TimedCondition timed ? timed.condition() : entry.condition();
        Effect effect = new Effect(
                entry.boundary().name(),
                condition.getClass(),
                condition.reflection() == BoundaryCondition.Reflection.PERIODIC,
                new BitSet(),
                new BitSet(),
                new HashMap<>());
        if (effect.periodic) {
            return effect;
        }
        Layout layout = problem.layout();
        Assembly assembly =
                new Assembly(layout.with(layout.conditions(), layout.openings()), problem.band(), new Log());
        try {
            condition.apply(Boundary.of(effect.name, faces), assembly);
            Problem alone = assembly.build();
            alone.operator().terms().forEach(term -> effect.acted.or(term.support()));
            IntStream.range(0, alone.operator().size())
                    .filter(alone.reduction()::isFixed)
                    .forEach(effect.held::set);
            for (LoadCase loadCase : alone.cases()) {
                LoadVector loads = alone.loads(loadCase, Parts.frequencyOfLoads(problem));
                effect.values.putAll(loads.prescribed());
                effect.acted.or(Parts.nonZero(loads.forces()));
            }
            return effect;
        } catch (InputException needsItsOtherFaces) {
            return effect;
        }
    }

    /**
     * What a condition does to the unknowns.
     *
     * @param held those that it fixes
     * @param acted those that it loads or adds terms to
     * @param values those that it prescribes
     */
    private record Effect(
            String name, Class<?> type, boolean periodic, BitSet held, BitSet acted, Map<Integer, Complex> values) {
        boolean isIdle() {
            return !periodic && held.isEmpty() && acted.isEmpty();
        }

        boolean overrides(Effect other) {
            return !other.acted.isEmpty() && other.acted.stream().allMatch(held::get);
        }

        Complex valueAt(int row) {
            return values.getOrDefault(row, Complex.ZERO);
        }
    }
}
