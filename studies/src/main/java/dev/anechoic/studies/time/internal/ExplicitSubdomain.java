package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.TimeStretch;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.internal.algebra.Lanczos;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Central differences on a lumped mass. Damping and stiffness that are diagonal are taken implicitly, which costs nothing and leaves the limit of the step alone. */
final class ExplicitSubdomain extends Subdomain {
    private static final int RUN = 16_384;
    private static final int BATCH = 4096;
    /** Values ahead of a wave front would underflow, which is slow. */
    private static final double NEGLIGIBLE = 1e-150;

    private final WorkerPool team;
    private final CellForces cells;
    private final boolean centred;
    private final double[][] diagonals;
    private final double[] inverseMass;
    private final int[] moved;
    private final double[] before;
    private final Reduction reduction;
    private final WorkerPool.Work predict = (run, member) -> predict(run);
    private final WorkerPool.Work finish = (run, member) -> finish(run);

    ExplicitSubdomain(
            SubdomainTerms share,
            List<SignalLoads> drives,
            Problem problem,
            ExplicitCellBuilder maker,
            WorkerPool team,
            boolean centred) {
        super(share, drives, problem.operator().size());
        this.team = team;
        this.centred = centred;
        reduction = problem.reduction();
        diagonals = new double[ExplicitCellBuilder.DIAGONALS][forces.length];
        inverseMass = new double[forces.length];
        moved = drives.stream()
                .flatMapToInt(drive -> Arrays.stream(drive.prescribed().rows()))
                .distinct()
                .toArray();
        before = new double[moved.length];
        List<ExplicitCell> placed = new ArrayList<>();
        for (SubdomainTerms.Cells own : share.cells) {
            collect(
                    own.form(),
                    own.blocks(),
                    maker,
                    problem.stretching(own.form().origin()).orElse(null),
                    placed);
        }
        ThinCells.warn(placed, forces.length, problem.log());
        cells = new CellForces(placed, forces.length, team);
        for (SubdomainTerms.Piece piece : pieces) {
            if (piece.power() == 2) {
                piece.matrix().forEach((row, column, re, im) -> diagonals[3][row] += re);
            }
        }
    }

    /** It is stable while h² K / 4 + h C / 2 stays below M, where C is the damping that lags. */
    @Override
    double limit() {
        double stiffness = largestEigenvalue(0);
        double damping = cells.isViscous() || !centred ? largestEigenvalue(1) : 0;
        return 4 / (damping + Math.sqrt(damping * damping + 4 * stiffness));
    }

    @Override
    void start(double timeStep) {
        step = timeStep;
        // Assembled damping, such as a dashpot's, is bounded by its rows' sums, which can be taken implicitly.
        double[] bound = new double[forces.length];
        for (SubdomainTerms.Piece piece : pieces) {
            if (piece.power() == 1) {
                piece.matrix().forEach((row, column, re, im) -> bound[row] += Math.abs(re));
            }
        }
        double half = centred ? step / 2 : 0;
        for (int row : own) {
            double mass = diagonals[3][row]
                    + step / 2 * bound[row]
                    + half * (diagonals[2][row] + half * (diagonals[1][row] + half * diagonals[0][row]));
            inverseMass[row] = reduction.isFixed(row) ? 0 : 1 / mass;
        }
        Arrays.fill(forces, 0);
        for (SignalLoads drive : drives) {
            drive.prescribed().addTo(displacement, drive.value(startTime));
            drive.addLoads(startTime, step, forces);
        }
        cells.subtract(displacement, velocity, forces, false);
        subtractPieces();
        for (int row : own) {
            integral[row] = step / 2 * displacement[row];
            acceleration[row] = inverseMass[row]
                    * (forces[row] - diagonals[2][row] * velocity[row] - diagonals[1][row] * displacement[row]);
        }
    }

    @Override
    void advance(double time) {
        for (int i = 0; i < moved.length; i++) {
            before[i] = displacement[moved[i]];
        }
        int runs = (own.length + RUN - 1) / RUN;
        team.run(0, runs, predict);
        for (int row : moved) {
            displacement[row] = 0;
        }
        for (SignalLoads drive : drives) {
            drive.prescribed().addTo(displacement, drive.value(time));
            drive.addLoads(time, step, forces);
        }
        for (int i = 0; i < moved.length; i++) {
            velocity[moved[i]] = (displacement[moved[i]] - before[i]) / step;
        }
        cells.advance(displacement, velocity, forces, step, centred ? 0.5 : 1);
        subtractPieces();
        team.run(0, runs, finish);
    }

    @Override
    void flexibility(int[] rows, SparseMatrix.EntryVisitor visitor) {
        for (int i = 0; i < rows.length; i++) {
            visitor.visit(i, i, step / 2 * inverseMass[rows[i]], 0);
        }
    }

    @Override
    void push(int[] rows, double[] amounts) {
        for (int i = 0; i < rows.length; i++) {
            acceleration[rows[i]] += inverseMass[rows[i]] * amounts[i];
            velocity[rows[i]] += step / 2 * inverseMass[rows[i]] * amounts[i];
        }
    }

    @Override
    void subtractOwn(int power, double[] vector) {
        if (power == 0) {
            cells.subtract(vector, null, forces, true);
        } else {
            Arrays.stream(own).forEach(row -> forces[row] -= diagonals[4][row] * vector[row]);
        }
    }

    @Override
    List<double[]> state() {
        return Stream.concat(super.state().stream(), cells.memory()).toList();
    }

    private void predict(int run) {
        for (int i = run * RUN; i < Math.min(own.length, (run + 1) * RUN); i++) {
            int row = own[i];
            double middle = velocity[row] + step / 2 * acceleration[row];
            velocity[row] = Math.abs(middle) < NEGLIGIBLE ? 0 : middle;
            displacement[row] += step * velocity[row];
            forces[row] = 0;
        }
    }

    private void finish(int run) {
        double[] ofIntegral = diagonals[0];
        double[] stiffness = diagonals[1];
        double[] damping = diagonals[2];
        for (int i = run * RUN; i < Math.min(own.length, (run + 1) * RUN); i++) {
            int row = own[i];
            integral[row] += step * displacement[row];
            double sum =
                    centred ? integral[row] - step / 2 * (displacement[row] - step / 2 * velocity[row]) : integral[row];
            acceleration[row] = inverseMass[row]
                    * (forces[row]
                            - damping[row] * velocity[row]
                            - stiffness[row] * displacement[row]
                            - ofIntegral[row] * sum);
            velocity[row] += step / 2 * acceleration[row];
        }
    }

    private void collect(
            WeakForm form,
            int[] blocks,
            ExplicitCellBuilder maker,
            @Nullable TimeStretch stretching,
            List<ExplicitCell> placed) {
        for (int from = 0; from < blocks.length; from += BATCH) {
            int first = from;
            ExplicitCellBuilder.Made[] batch = new ExplicitCellBuilder.Made[Math.min(BATCH, blocks.length - from)];
            Parallel.forEach(batch.length, i -> batch[i] = maker.make(form, blocks[first + i], stretching));
            for (ExplicitCellBuilder.Made made : batch) {
                placed.addAll(made.cells());
                for (int d = 0; d < diagonals.length; d++) {
                    for (int a = 0; a < made.rows().length; a++) {
                        diagonals[d][made.rows()[a]] += made.diagonals()[d][a];
                    }
                }
            }
        }
    }

    /** Of M⁻¹ K or M⁻¹ C. */
    private double largestEigenvalue(int power) {
        int[] free = Arrays.stream(own).filter(row -> !reduction.isFixed(row)).toArray();
        double[] scale = Arrays.stream(free)
                .mapToDouble(row -> 1 / Math.sqrt(diagonals[3][row]))
                .toArray();
        if (!Arrays.stream(scale).allMatch(Double::isFinite)) {
            throw new InputException(
                    "Some unknowns have no mass, and cannot be stepped explicitly. Give the analysis {integrator: implicit}.");
        }
        double[] spread = new double[forces.length];
        return Lanczos.largestEigenvalue(free.length, current -> {
            for (int i = 0; i < free.length; i++) {
                spread[free[i]] = scale[i] * current[i];
            }
            Arrays.fill(forces, 0);
            cells.subtract(power == 0 ? spread : null, power == 1 ? spread : null, forces, false);
            Arrays.stream(pieces)
                    .filter(piece -> piece.power() == 0 && power == 0)
                    .forEach(piece -> piece.subtract(spread, forces));
            return IntStream.range(0, free.length)
                    .mapToDouble(i -> scale[i]
                            * ((centred ? 0 : diagonals[power + 1][free[i]] * spread[free[i]]) - forces[free[i]]))
                    .toArray();
        });
    }
}
