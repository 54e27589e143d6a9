package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The static problem of one time step. A state is one column: the model's unknowns, those between the sub-regions of its
 * exact members, and then each member's displacements and forces at the Gauss points of its sub-regions.
 */
public final class SteppedSystem implements AutoCloseable {
    private final Problem problem;
    private final TimeDerivatives rates;
    private final List<SubRegions> pieces = new ArrayList<>();
    private final List<SparseMatrix> lumped;
    private final Reduction reduction;
    private final DenseMatrix loads;
    private final DenseMatrix lift;
    private final Factorisation factors;
    private final int own;
    private int nodal;
    private final int size;

    /** Takes the loads that follow each signal. */
    public SteppedSystem(Problem problem, SparseSolver solver, TimeDerivatives rates, List<LoadCase> drives) {
        this.problem = problem;
        this.rates = rates;
        own = problem.unknowns().count();
        nodal = own;

        MemberRegistry.of(problem.layout()).all().stream()
                .filter(Member::isExact)
                .forEach(member -> divide(
                        member,
                        drives.stream()
                                .map(drive -> MemberLoad.on(member, drive, Complex.ZERO))
                                .toList()));
        size = nodal + pieces.stream().mapToInt(SubRegions::stateSize).sum();
        lumped = problem.operator().where(term -> !term.isCounted()).polynomial();
        SparseBuilder builder = SparseMatrix.builder(nodal, true);
        SparseMatrix.sum(List.of(Complex.ONE, rates.first(), rates.second()), lumped)
                .forEach(builder::add);
        pieces.forEach(piece -> piece.assemble(builder));
        SparseMatrix matrix = builder.build();
        reduction = problem.constraints().eliminate(nodal);
        loads = new DenseMatrix(nodal, drives.size());
        lift = new DenseMatrix(nodal, drives.size());
        for (int drive = 0; drive < drives.size(); drive++) {
            LoadVector vector = atNodes(drives.get(drive), Complex.ZERO);
            LoadVector growing =
                    atNodes(drives.get(drive), rates.second().sqrt().multiplyPlusI());
            Require.that(
                    "sources",
                    growing.forces().minus(vector.forces()).norm() == 0
                            && growing.prescribed().equals(vector.prescribed()),
                    "and boundary values must not depend on frequency in 'member_transient'; use 'transient' or 'modal_transient'");
            DenseMatrix forces = new DenseMatrix(nodal, 1);
            forces.setBlock(0, 0, vector.forces());
            for (SubRegions piece : pieces) {
                piece.apply(drive, forces);
            }
            loads.setBlock(0, drive, forces);
            lift.setBlock(0, drive, reduction.lift(vector.prescribed(), null));
        }
        loads.add(Complex.MINUS_ONE, matrix.times(lift));
        factors = solver.forManySolves().factorise(reduction.reduce(matrix));
    }

    private LoadVector atNodes(LoadCase drive, Complex omega) {
        LoadVector vector = new LoadVector(problem.unknowns(), omega);
        drive.loads().stream()
                .filter(load -> !MemberLoad.isOnExactMember(load))
                .forEach(load -> load.addTo(vector, omega));
        return vector;
    }

    /** Cuts each span at its point loads, where the history has a kink, and then into parts of one decay length. */
    private void divide(Member member, List<SpanLoads> applied) {
        int width = member.equations().size();
        double rate = member.equations().fastestRate(0, rates);
        for (int span = 0; span < member.spanCount(); span++) {
            Station start = member.stations().get(span);
            Station last = member.stations().get(span + 1);
            double margin = 1e-4 * (last.x() - start.x());
            for (double cut : Stream.concat(
                            applied.stream()
                                    .flatMap(drive -> drive.places().stream())
                                    .sorted(),
                            Stream.of(last.x()))
                    .toList()) {
                if (start != last && (cut == last.x() || (cut > start.x() + margin && cut < last.x() - margin))) {
                    double parts = Math.max(2, Math.ceil((cut - start.x()) * rate));
                    Require.that("step", parts < 1e6, "is so short that a member would need a million sub-regions");
                    List<Station> stations = new ArrayList<>(List.of(start));
                    for (int i = 1; i <= parts; i++) {
                        boolean isLast = i == parts && cut == last.x();
                        stations.add(
                                isLast
                                        ? last
                                        : Station.local(
                                                i == parts ? cut : start.x() + (cut - start.x()) * i / parts,
                                                nodal,
                                                width));
                        nodal += isLast ? 0 : width;
                    }
                    pieces.add(new SubRegions(member, stations, applied, rates));
                    start = stations.get(stations.size() - 1);
                }
            }
        }
    }

    /** A state from a field at the nodes and along the members. What has no mass, a member's forces above all, is taken from one implicit step that stands still. */
    public DenseMatrix initial(DenseMatrix atNodes, Map<String, Property> given) {
        DenseMatrix state = new DenseMatrix(size, 1);
        state.setBlock(0, 0, atNodes);
        int offset = nodal;
        for (SubRegions piece : pieces) {
            state.setBlock(offset, 0, piece.sample((member, x) -> InitialMotion.fitted(given, member, x)));
            offset += piece.stateSize();
        }
        DenseMatrix settled =
                solve(new double[loads.columns()], state.times(rates.second()), state.times(rates.first()));
        offset = nodal;
        for (SubRegions piece : pieces) {
            for (int row = 0; row < piece.stateSize(); row++) {
                if (piece.isMassless(row)) {
                    state.set(offset + row, 0, settled.get(offset + row, 0));
                }
            }
            offset += piece.stateSize();
        }
        return state;
    }

    /** Solves (K + c₁C + c₂M) u = Σ signal × loads + M inertial + C viscous. */
    public DenseMatrix solve(double[] signals, DenseMatrix inertial, DenseMatrix viscous) {
        DenseMatrix factor = DenseMatrix.of(signals.length, 1, (i, j) -> new Complex(signals[i]));
        DenseMatrix forces = loads.times(factor);
        forces.setBlock(
                0,
                0,
                forces.block(0, 0, own, 1)
                        .plus(lumped.get(2).times(inertial.block(0, 0, own, 1)))
                        .plus(lumped.get(1).times(viscous.block(0, 0, own, 1))));
        List<DenseMatrix> histories = new ArrayList<>();
        int offset = nodal;
        for (SubRegions piece : pieces) {
            histories.add(piece.load(
                    inertial.block(offset, 0, piece.stateSize(), 1),
                    viscous.block(offset, 0, piece.stateSize(), 1),
                    forces));
            offset += piece.stateSize();
        }
        DenseMatrix values =
                reduction.expand(factors.solve(reduction.reduce(forces))).plus(lift.times(factor));
        DenseMatrix state = new DenseMatrix(size, 1);
        state.setBlock(0, 0, values);
        offset = nodal;
        for (int i = 0; i < pieces.size(); i++) {
            state.setBlock(offset, 0, pieces.get(i).interior(values, histories.get(i), factor));
            offset += pieces.get(i).stateSize();
        }
        return state;
    }

    public Solution solution(DenseMatrix state) {
        Member.Snapshot snapshot = (member, x) -> {
            int offset = nodal;
            for (SubRegions piece : pieces) {
                if (piece.holds(member, x)) {
                    return piece.at(x, state, offset);
                }
                offset += piece.stateSize();
            }
            throw new IllegalStateException("No sub-region holds " + x);
        };
        return problem.state(
                new LoadCase(LoadCase.DEFAULT, List.of(snapshot), List.of(), List.of()),
                Complex.ZERO,
                state.block(0, 0, own, 1));
    }

    public double residual() {
        return factors.residual();
    }

    @Override
    public void close() {
        factors.close();
    }
}
