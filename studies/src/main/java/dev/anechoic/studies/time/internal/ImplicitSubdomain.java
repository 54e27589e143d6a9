package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Newmark's average acceleration, which is stable at any step and keeps the energy. */
final class ImplicitSubdomain extends Subdomain {
    private static final int COLUMNS = 64;

    private final Reduction reduction;
    private final SparseSolver solver;
    private final boolean moved;
    private @Nullable Factorisation factors;
    private int[] carried = new int[0];
    private double[] impedances = new double[0];
    private double[] freeVelocity = new double[0];

    ImplicitSubdomain(SubdomainTerms share, List<SignalLoads> drives, Problem problem, SparseSolver solver) {
        super(share, drives, problem.operator().size());
        this.solver = solver;
        Constraints constraints = problem.constraints();
        IntStream.range(0, forces.length)
                .filter(row -> !share.unknowns.get(row))
                .forEach(constraints::fix);
        reduction = constraints.eliminate(forces.length);
        moved = drives.stream().anyMatch(drive -> drive.prescribed().rows().length > 0);
    }

    /** Before the start: at some unknowns it is to meet the force impedance × (free velocity - its own velocity). */
    void carry(int[] rows, double[] theirImpedances, double[] theirVelocity) {
        carried = rows;
        impedances = theirImpedances;
        freeVelocity = theirVelocity;
    }

    @Override
    double limit() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    void start(double timeStep) {
        step = timeStep;
        SparseBuilder dashpots = SparseMatrix.builder(forces.length, true);
        IntStream.range(0, carried.length).forEach(i -> dashpots.add(carried[i], carried[i], impedances[i], 0));
        List<SubdomainTerms.Piece> all = Stream.concat(
                        Arrays.stream(pieces), Stream.of(new SubdomainTerms.Piece(1, dashpots.build(), false)))
                .toList();
        SparseMatrix effective = reduction.reduce(SparseMatrix.sum(
                all.stream()
                        .map(piece -> new Complex(Math.pow(step / 2, 2 - piece.power())))
                        .toList(),
                all.stream().map(SubdomainTerms.Piece::matrix).toList()));
        if (!effective.isReal()) {
            throw new InputException("A constraint with a phase has no meaning in time. Use 'harmonic'.");
        }
        factors = solver.forManySolves().factorise(effective);
        for (SignalLoads drive : drives) {
            drive.prescribed().addTo(displacement, drive.value(startTime));
        }
        System.arraycopy(respondAt(startTime, new double[forces.length]), 0, acceleration, 0, forces.length);
    }

    @Override
    void advance(double time) {
        for (int row : own) {
            integral[row] += step / 2 * displacement[row];
            displacement[row] += step * (velocity[row] + step / 4 * acceleration[row]);
            velocity[row] += step / 2 * acceleration[row];
            acceleration[row] = 0;
        }
        // The prescribed part follows its signal and that signal's differences, in place of the predictor's.
        double[] known = new double[moved ? forces.length : 0];
        for (SignalLoads drive : moved ? drives : new SignalLoads[0]) {
            double old = drive.value(time - step);
            double oldRate = time < startTime + 1.5 * step ? 0 : drive.slope(time - step, step);
            drive.prescribed().addTo(displacement, drive.value(time) - old - step * oldRate);
            drive.prescribed().addTo(velocity, drive.slope(time, step) - oldRate);
            drive.prescribed().addTo(known, (drive.value(time + step) - 2 * drive.value(time) + old) / (step * step));
        }
        add(respondAt(time, known));
        for (int row : own) {
            integral[row] += step / 2 * displacement[row];
        }
    }

    @Override
    void flexibility(int[] rows, SparseMatrix.EntryVisitor visitor) {
        Memory.require(
                48L * rows.length * rows.length,
                "The interface of " + rows.length + " unknowns between an implicit and an explicit subdomain");
        for (int from = 0; from < rows.length; from += COLUMNS) {
            int[] loaded = Arrays.copyOfRange(rows, from, Math.min(from + COLUMNS, rows.length));
            DenseMatrix units = DenseMatrix.identity(loaded.length).spread(loaded, forces.length);
            DenseMatrix responses = solve(units);
            for (int j = 0; j < units.columns(); j++) {
                for (int i = 0; i < rows.length; i++) {
                    visitor.visit(i, from + j, step / 2 * responses.real(rows[i], j), 0);
                }
            }
        }
    }

    @Override
    void push(int[] rows, double[] amounts) {
        Arrays.fill(forces, 0);
        for (int i = 0; i < rows.length; i++) {
            forces[rows[i]] = amounts[i];
        }
        add(respond());
    }

    @Override
    void subtractOwn(int power, double[] vector) {
        // All its terms are among the pieces.
    }

    @Override
    void close() {
        if (factors != null) {
            factors.close();
        }
    }

    private double[] respondAt(double time, double[] knownAcceleration) {
        Arrays.fill(forces, 0);
        for (SignalLoads drive : drives) {
            drive.addLoads(time, step, forces);
        }
        subtractPieces();
        for (int i = 0; i < carried.length; i++) {
            forces[carried[i]] += impedances[i] * (freeVelocity[carried[i]] - velocity[carried[i]]);
        }
        Arrays.stream(pieces)
                .filter(piece -> moved && piece.power() == 2)
                .forEach(piece -> piece.subtract(knownAcceleration, forces));
        return respond();
    }

    private double[] respond() {
        DenseMatrix loads = new DenseMatrix(forces.length, 1);
        Arrays.stream(own).forEach(row -> loads.set(row, 0, forces[row], 0));
        DenseMatrix response = solve(loads);
        return IntStream.range(0, forces.length)
                .mapToDouble(row -> response.real(row, 0))
                .toArray();
    }

    private DenseMatrix solve(DenseMatrix loads) {
        return reduction.expand(Objects.requireNonNull(factors).solve(reduction.reduce(loads)));
    }

    private void add(double[] change) {
        for (int row : own) {
            acceleration[row] += change[row];
            velocity[row] += step / 2 * change[row];
            displacement[row] += step * step / 4 * change[row];
        }
    }
}
