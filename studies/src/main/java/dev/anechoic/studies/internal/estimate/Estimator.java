package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;

/**
 * Computes the error of steady answers: the change in each output when the model is solved again with higher orders, on
 * a truer shape and with better exteriors. The last two, each on its own, give their shares.
 */
public final class Estimator {
    private final Problem problem;
    private final FrequencySystem system;
    private final ResponseTables tables;
    private final Variants variants;

    /** The orders that every cell gains. In 2D two cost little, and also serve a field that is even or odd across a cell. */
    private final int steps;

    /** They are let go if the heap runs out, so that the run can end without them. */
    private final Map<Richness, Variant> assembled = new EnumMap<>(Richness.class);

    private volatile boolean exhausted;

    private Estimator(Model model, Problem problem, FrequencySystem system, ResponseTables tables) {
        this.problem = problem;
        this.system = system;
        this.tables = tables;
        steps = problem.space().mesh().dimension() == 3 ? 1 : 2;
        variants = Variants.of(model, problem, steps, true);
        if (!variants.gaps().isEmpty()) {
            problem.log()
                    .warn(
                            "No more accurate treatment serves this exterior, so the error estimate leaves out its share.");
        }
    }

    /** None for exact members, which have no error; nor, with a note, for a model that has no richer variant. */
    public static Optional<Estimator> of(Model model, Problem problem, FrequencySystem system, ResponseTables tables) {
        try {
            return RicherModel.applies(problem.layout())
                    ? Optional.of(problem.log().time("estimate", () -> new Estimator(model, problem, system, tables)))
                    : Optional.empty();
        } catch (InputException | OutOfMemoryError refusal) {
            noteFailure(problem.log(), refusal);
            return Optional.empty();
        }
    }

    static void noteFailure(Log log, Throwable cause) {
        log.note(
                "There is no error estimate, as the model could not be solved with higher orders. %s",
                cause instanceof OutOfMemoryError
                        ? "It does not fit in Java's heap, which ANECHOIC_OPTS=-Xmx32g would enlarge."
                        : String.valueOf(cause.getMessage()));
    }

    public Variants variants() {
        return variants;
    }

    /** The richest variant, for a reduced sweep of its own; none if it is too large to be factorised. */
    public <R> Optional<R> withRichest(BiFunction<Problem, FrequencySystem, R> use) {
        try {
            return Optional.ofNullable(exhausted ? null : variant(Richness.ALL))
                    .filter(Variant::isDirect)
                    .map(richest -> use.apply(richest.problem(), richest.system()));
        } catch (InputException | OutOfMemoryError beyondReach) {
            letGo();
            return Optional.empty();
        }
    }

    /** Judges an answer against the richest variant's, with shares in the proportions of another frequency's. */
    public Judgement judge(Answer answer, Solution richer, ErrorEstimate nearby) {
        Judgement found = OutputErrors.of(
                List.of(answer, new Answer(variant(Richness.ALL).tables(), new OutputContext(richer)), answer, answer),
                0,
                false);
        double scale = nearby.total() > 0 ? found.estimate().total() / nearby.total() : 0;
        return variants.advised(
                found, scale * nearby.exterior(), scale * nearby.discretisation(), scale * nearby.geometry());
    }

    /** Close the result when done. */
    public Session at(Complex omega, FrequencySystem.Factorised factors) {
        return new Session(omega, factors);
    }

    private synchronized Variant variant(Richness richness) {
        return assembled.computeIfAbsent(richness, unused -> {
            if (assembled.isEmpty() && problem.space().mesh().dimension() == 3) {
                requireRoom();
            }
            Model model = switch (richness) {
                case ALL -> variants.richest();
                case CELLS -> Objects.requireNonNull(variants.finer());
                case EXTERIORS -> variants.outer();
                case SHAPE -> variants.onTruerShape();
            };
            Band band = richness == Richness.CELLS ? problem.band().enrichedBy(steps) : problem.band();
            return new Variant(model, band, richness == Richness.EXTERIORS, problem, system, tables);
        });
    }

    /** In 3D a matrix and the factors of its layers grow at least as the unknowns do, so a hopeless variant is refused before any work. */
    private void requireRoom() {
        double growth = Math.pow(1 + (double) steps / problem.space().order(), 3);
        Memory.require((long) (growth * system.bytes()), "Solving it");
    }

    private synchronized void letGo() {
        exhausted = true;
        assembled.clear();
    }

    /** What a variant has better than the model. */
    private enum Richness {
        ALL,
        CELLS,
        EXTERIORS,
        SHAPE
    }

    /** Judges the load cases at one frequency, block by block. */
    public final class Session implements AutoCloseable {
        private final Complex omega;
        private final FrequencySystem.Factorised factors;
        private final Map<Variant, Variant.Solver> solvers = new HashMap<>();

        private Session(Complex omega, FrequencySystem.Factorised factors) {
            this.omega = omega;
            this.factors = factors;
        }

        /** A judgement for each answer, or none at all if the richer model does not fit in memory. */
        public List<Judgement> judge(List<Answer> own) {
            try {
                return exhausted ? List.of() : problem.log().time("estimate", () -> compare(own));
            } catch (OutOfMemoryError full) {
                close();
                letGo();
                noteFailure(problem.log(), full);
                return List.of();
            } catch (SolverException singular) {
                return own.stream().map(OutputErrors::lost).toList();
            } catch (InputException refusal) {
                close();
                letGo();
                noteFailure(problem.log(), refusal);
                return List.of();
            }
        }

        private List<Judgement> compare(List<Answer> own) {
            boolean apart = variants.finer() != null;
            List<Answer> rich = solve(variant(apart ? Richness.CELLS : Richness.ALL), own);
            List<Answer> open = variants.hasBetterExteriors() ? solve(variant(Richness.EXTERIORS), own) : own;
            double echo = OutputErrors.meanEcho(own);
            List<Judgement> found = Parallel.map(
                    own.size(),
                    i -> OutputErrors.of(List.of(own.get(i), rich.get(i), open.get(i), own.get(i)), echo, apart));
            if (found.stream().noneMatch(variants::reshapingMatters)) {
                return found.stream()
                        .map(judgement -> variants.advised(judgement, false))
                        .toList();
            }
            List<Answer> shaped = solve(variant(Richness.SHAPE), own);
            return Parallel.map(
                    own.size(),
                    i -> variants.advised(
                            OutputErrors.of(List.of(own.get(i), rich.get(i), open.get(i), shaped.get(i)), echo, apart),
                            true));
        }

        private List<Answer> solve(Variant variant, List<Answer> own) {
            Variant.Solver solver = solvers.computeIfAbsent(variant, unused -> variant.at(omega, factors));
            List<OutputContext> answers =
                    solver.solve(own.stream().map(Answer::reading).toList());
            if (own.size() == problem.cases().size()) {
                solver.close();
            }
            return answers.stream()
                    .map(reading -> new Answer(variant.tables(), reading))
                    .toList();
        }

        @Override
        public void close() {
            solvers.values().forEach(Variant.Solver::close);
            solvers.clear();
        }
    }
}
