package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Steps a problem through time. With explicit subdomains alone, a step allocates nothing. */
public final class Stepper implements AutoCloseable {
    /** An automatic step is this share of the limit. */
    private static final double MARGIN = 0.9;

    private static final double MOST_STEPS = 2e9;
    private static final int PARALLEL_UNKNOWNS = 20_000;

    private final Problem problem;
    private final WorkerPool team;
    private final List<SignalLoads> drives;
    private final List<IncidentHistory> incident;
    private final Subdomain[] parts;
    private final double step;
    private final int substeps;
    private final int steps;
    /** The steps before the time zero, in which an incident wave is scattered already. */
    private final int early;

    private final SparseSolver solver;
    private @Nullable SubdomainCoupling joint;

    /** Finds the subdomains and the step, and refuses one that would not be stable. */
    public Stepper(Problem problem, SteppingScheme scheme) {
        this.problem = problem;
        solver = scheme.solver();
        ExplicitCellBuilder maker = new ExplicitCellBuilder();
        MatchedDamping damping = new MatchedDamping(problem, scheme.end());
        List<SubdomainTerms> shares = Partition.of(problem, scheme, maker, damping);
        List<SignalLoads> given = SignalLoads.allOf(problem);
        incident = problem.timedWaves().stream()
                .map(wave -> new IncidentHistory(
                        problem, wave, scheme.end(), new SteppedOperator(problem, damping, shares, maker)))
                .toList();
        double onset =
                incident.stream().mapToDouble(IncidentHistory::onset).min().orElse(0);
        drives = Stream.concat(
                        given.stream().map(drive -> onset < 0 ? drive.fromZero() : drive),
                        incident.stream().flatMap(wave -> wave.drives().stream()))
                .toList();
        team = new WorkerPool(problem.operator().size() < PARALLEL_UNKNOWNS ? 1 : Parallel.threads());
        try {
            BitSet taken = new BitSet();
            parts = shares.stream()
                    .map(share -> {
                        BitSet loaded = (BitSet) share.unknowns.clone();
                        loaded.andNot(taken);
                        taken.or(loaded);
                        List<SignalLoads> own = drives.stream()
                                .map(drive -> drive.on(loaded, share.unknowns))
                                .toList();
                        return share.implicit
                                ? new ImplicitSubdomain(share, own, problem, solver)
                                : new ExplicitSubdomain(share, own, problem, maker, team, scheme.centred());
                    })
                    .toArray(Subdomain[]::new);
            maker.locking.forEach(origin -> problem.log()
                    .warn(
                            "'%s' is nearly incompressible, and in explicit steps its cells lock: they are too stiff. Give the analysis {integrator: implicit}, or raise 'order' to 4.",
                            origin.group()));
            OptionalInt asked = shares.stream()
                    .filter(share -> share.fine)
                    .flatMap(share -> share.names.stream())
                    .map(scheme.substeps())
                    .filter(Objects::nonNull)
                    .mapToInt(Integer::intValue)
                    .max();
            double fine = limitOf(true);
            step = chooseStep(
                    scheme,
                    Math.min(limitOf(false), asked.isPresent() ? asked.getAsInt() * fine : Double.POSITIVE_INFINITY));
            substeps = asked.orElse((int) Math.max(1, Math.ceil(step / (MARGIN * fine))));
            Require.that(
                    "end",
                    (scheme.end() - onset) / step < MOST_STEPS,
                    "would take more than two thousand million steps of " + Text.number(step) + " s");
        } catch (RuntimeException e) {
            team.close();
            throw e;
        }
        steps = (int) Math.ceil(scheme.end() / step - 1e-9);
        early = (int) Math.ceil(-onset / step);
        problem.log().resolve("analysis.step", step);
        for (SubdomainTerms share : shares) {
            problem.log()
                    .resolve(
                            "analysis.subdomains." + String.join(",", share.names),
                            (share.implicit ? "implicit" : "explicit")
                                    + (share.fine ? ", " + substeps + " substeps" : ""));
        }
    }

    public double step() {
        return step;
    }

    /** The number of steps that reach the end. */
    public int steps() {
        return steps;
    }

    public List<Signal> signals() {
        return drives.stream().map(SignalLoads::signal).toList();
    }

    public List<IncidentHistory> incident() {
        return incident;
    }

    /** The memory of the state, roughly. */
    public long bytes() {
        return Arrays.stream(parts)
                .mapToLong(part -> 24L
                        * part.state().stream().mapToLong(array -> array.length).sum())
                .sum();
    }

    /** Starts from the values of all the unknowns and their rates. Those of fixed unknowns are passed over. */
    public void start(double[] values, double[] rates) {
        if (early > 0
                && Stream.of(values, rates).flatMapToDouble(Arrays::stream).anyMatch(value -> value != 0)) {
            throw InputException.of(
                            "The plane wave is scattered from %s s before the initial state. Add so much to its signal's 'delay'.",
                            Text.number(early * step))
                    .under("sources");
        }
        for (Subdomain part : parts) {
            part.startTime = -early * step;
            for (int row : part.own) {
                part.displacement[row] = problem.reduction().isFixed(row) ? 0 : values[row];
                part.velocity[row] = problem.reduction().isFixed(row) ? 0 : rates[row];
            }
        }
        if (parts.length == 2
                && !parts[0].share.implicit
                && parts[1] instanceof ImplicitSubdomain implicit
                && !parts[0].share.fine
                && !implicit.share.fine) {
            parts[0].start(step);
            joint = new CondensedInterface(parts[0], implicit, problem.reduction());
        } else {
            Arrays.stream(parts).forEach(part -> part.start(part.share.fine ? step / substeps : step));
            joint = new DualInterface(List.of(parts), problem.reduction(), solver);
        }
        IntStream.rangeClosed(1 - early, 0).forEach(this::advanceTo);
    }

    /** Takes the step that ends at this multiple of the step's length. */
    public void advanceTo(int count) {
        Objects.requireNonNull(joint).advance(count, step, substeps);
    }

    /** The present value of an unknown. */
    public double value(int row) {
        for (Subdomain part : parts) {
            if (part.share.unknowns.get(row)) {
                return part.displacement[row];
            }
        }
        return 0;
    }

    /** The arrays that hold all the state, to be saved or overwritten. */
    public List<double[]> state() {
        return Stream.concat(
                        Arrays.stream(parts).flatMap(part -> part.state().stream()),
                        Objects.requireNonNull(joint).state().stream())
                .toList();
    }

    /** The kinetic and the potential energy of the model without its exteriors. A fluid moves as the gradient of its pressure's integral, so its matrices change roles. */
    public double[] energies(BitSet pressures) {
        double[] sums = new double[2];
        for (Subdomain part : parts) {
            double lag = part.share.implicit ? 0 : part.step / 2;
            for (boolean fluid : new boolean[] {false, true}) {
                int[] rows = Arrays.stream(part.own)
                        .filter(row -> pressures.get(row) == fluid)
                        .toArray();
                for (int power = 0; power <= 2 && rows.length > 0; power += 2) {
                    double[] vector = new double[part.forces.length];
                    for (int row : rows) {
                        vector[row] = fluid == (power == 2)
                                ? part.displacement[row]
                                : fluid ? part.integral[row] - lag * part.displacement[row] : part.velocity[row];
                    }
                    sums[fluid == (power == 2) ? 1 : 0] += part.quadratic(power, vector) / 2;
                }
            }
        }
        return sums;
    }

    @Override
    public void close() {
        team.close();
        Arrays.stream(parts).forEach(Subdomain::close);
        if (joint != null) {
            joint.close();
        }
    }

    private double limitOf(boolean fine) {
        return Arrays.stream(parts)
                .filter(part -> part.share.fine == fine)
                .mapToDouble(Subdomain::limit)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double chooseStep(SteppingScheme scheme, double limit) {
        Double given = scheme.step();
        if (Double.isFinite(limit)) {
            problem.log().resolve("analysis.stability_limit", limit);
        }
        if (given != null && given > limit) {
            throw InputException.of(
                            "The step of %s s is above the stability limit of %s s. Shorten it or leave it out, or make the stiffest part implicit or give it substeps under 'subdomains'.",
                            Text.number(given), Text.number(limit))
                    .under("step");
        }
        return given != null
                ? given
                : scheme.end() / Math.ceil(scheme.end() / Math.min(MARGIN * limit, scheme.longestStep()));
    }
}
