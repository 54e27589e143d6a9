package dev.anechoic.elements.ribbed;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Mass;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.analysis.solvers.UnivariateSolverUtils;
import org.hipparchus.complex.Complex;

/**
 * How a bay answers a unit motion of its held edges: its apparent mass over its bare mass,
 * ⟨φ⟩ = 1 + r + Σ pₙ ω² / (ωₙ² - ω²), where r is the added mass and pₙ each mode's effective mass, over the bare mass too.
 */
final class BayResponse {
    /** The radius of the disc that has a clamped square's first frequency, over the square's side. */
    private static final double DISC = 0.5319;

    // The formulas' poles are sought in steps of the dimensionless wavenumber.
    private static final double SCAN_STEP = 0.05;
    private static final int SCAN_STEPS = 600;
    private static final double SLOPE_STEP = 1e-6;
    private static final double ROOT_ACCURACY = 1e-15;

    private static final int MODES = 24;
    private static final Map<List<Object>, BayResponse> RECENT = new ConcurrentHashMap<>();

    private final Bay bay;
    private final double[] spans;
    private final double added;
    private final boolean formula;
    private final List<Resonance> resonances;

    private BayResponse(Bay bay, double[] spans) {
        this.bay = bay;
        this.spans = spans;
        added = bay.addedMass() / (bay.mass() * spans[0] * spans[1]);
        formula = Objects.requireNonNullElse(bay.formula(), bay.support() != Bay.Support.CLAMPED);
        Require.that(
                "bay",
                !formula
                        || bay.support() != Bay.Support.CLAMPED
                        || (added == 0 && Math.abs(spans[0] / spans[1] - 1) < 1e-6),
                "has a formula when clamped only if it is square and bare");
        resonances = formula ? poles() : byElements();
    }

    static BayResponse of(Bay bay, double alongX, double alongY) {
        double[] spans = bay.spans().isEmpty()
                ? new double[] {alongX, alongY}
                : bay.spans().stream().mapToDouble(Double::doubleValue).toArray();
        List<Object> key = List.of(bay, spans[0], spans[1]);
        BayResponse known = RECENT.get(key);
        if (known == null) {
            known = new BayResponse(bay, spans);
            if (RECENT.size() > 32) {
                RECENT.clear();
            }
            RECENT.put(key, known);
        }
        return known;
    }

    /** The undamped modes, rising. */
    List<Resonance> resonances() {
        return resonances;
    }

    /** 1 + r. */
    double deadMass() {
        return 1 + added;
    }

    /** ⟨φ⟩. */
    Complex at(Complex omega) {
        if (formula && !omega.isZero()) {
            Complex[] fraction = fraction(bay.wavenumber(omega).multiply(reach()));
            return fraction[0].divide(fraction[1]);
        }
        return withLoss(omega.square().multiply(bay.rigidity().getReal()).divide(bay.rigidity()));
    }

    /** ⟨φ⟩ without loss. */
    double undamped(double omega) {
        return at(bay.rigidity().divide(bay.rigidity().getReal()).sqrt().multiply(omega))
                .getReal();
    }

    private Complex withLoss(Complex squared) {
        return resonances.stream()
                .map(mode -> squared.divide(squared.negate().add(mode.omega * mode.omega))
                        .multiply(mode.share))
                .reduce(new Complex(deadMass()), Complex::add);
    }

    private double reach() {
        return spans[0]
                * (bay.support() == Bay.Support.CLAMPED ? DISC : bay.support() == Bay.Support.BRIDGED ? 0.5 : 1);
    }

    /** The numerator and denominator of ⟨φ⟩, both over cosh x so that they stay finite; then a denominator for modes of no mean. */
    private Complex[] fraction(Complex x) {
        Complex sine = x.sin();
        Complex cosine = x.cos();
        Complex fall = x.negate().exp();
        Complex secant = fall.multiply(2).divide(fall.square().add(1));
        Complex even = sine.add(cosine.multiply(x.tanh()));
        Complex odd = sine.subtract(cosine.multiply(x.tanh()));
        Complex load = x.multiply(added);
        return switch (bay.support()) {
            case BRIDGED ->
                new Complex[] {
                    sine.multiply(x.tanh()).multiply(2).add(load.multiply(even)),
                    x.multiply(even.subtract(load.multiply(secant.subtract(cosine)))),
                    odd
                };
            case CANTILEVER ->
                new Complex[] {
                    even.add(load.multiply(cosine).multiply(2)),
                    x.multiply(secant.add(cosine).subtract(load.multiply(odd))),
                    Complex.ONE
                };
            case CLAMPED -> {
                ComplexOrders plain = Bessel.j(1, x);
                ComplexOrders modified = Bessel.j(1, x.multiplyPlusI());
                yield new Complex[] {
                    plain.value(1).multiply(4),
                    x.multiply(modified.value(0)
                            .divide(modified.value(1))
                            .multiplyPlusI()
                            .multiply(plain.value(1))
                            .add(plain.value(0))),
                    Complex.ONE
                };
            }
        };
    }

    private List<Resonance> poles() {
        List<Resonance> poles = new ArrayList<>();
        for (int step = 1; step < SCAN_STEPS; step++) {
            for (int part : new int[] {1, 2}) {
                UnivariateFunction denominator = x -> fraction(new Complex(x))[part].getReal();
                if (denominator.value(SCAN_STEP * step) * denominator.value(SCAN_STEP * (step + 1)) < 0) {
                    double x = root(denominator, SCAN_STEP * step, SCAN_STEP * (step + 1));
                    double slope =
                            (denominator.value(x + SLOPE_STEP) - denominator.value(x - SLOPE_STEP)) / (2 * SLOPE_STEP);
                    poles.add(new Resonance(
                            Math.pow(x / reach(), 2) * Math.sqrt(bay.rigidity().getReal() / bay.mass()),
                            part == 2 ? 0 : -4 * fraction(new Complex(x))[0].getReal() / (x * slope)));
                }
            }
        }
        return poles;
    }

    /** A root between two points, or the end of an interval that is empty or shows no change of sign. */
    static double root(UnivariateFunction function, double from, double to) {
        return from < to && UnivariateSolverUtils.isBracketing(function, from, to)
                ? new BisectionSolver(ROOT_ACCURACY * to).solve(Integer.MAX_VALUE, function, from, to)
                : Math.max(to, (from + to) / 2);
    }

    /** The bay's own modes, on a thin plate whose cells close in on its middle. */
    private List<Resonance> byElements() {
        Space space = LagrangeSpace.on(mesh()).space(OptionalInt.of(4), false);
        Region region = new Region(
                "all",
                Plate.of(bay.material().lossFactor(0), bay.thickness()).theory(Theory.KIRCHHOFF),
                space,
                space.mesh().cells(2));
        Assembly assembly = new Assembly(new Layout(space, List.of(region)), Band.NONE, new Log());
        region.physics().addTo(region, assembly);
        Fixed.all().apply(assembly.layout().boundary("held"), assembly);
        (bay.support() == Bay.Support.CLAMPED
                        ? Mass.at(Vectors.of(spans[0] / 2, spans[1] / 2), bay.addedMass())
                        : Mass.on("loaded", bay.addedMass() / spans[1]))
                .addTo(assembly);
        Problem problem = assembly.build();
        List<SparseMatrix> matrices = problem.operator().polynomial();
        Eigenpairs modes = new HermitianEigenproblem(
                        problem.reduction().reduce(matrices.get(0)),
                        problem.reduction().reduce(matrices.get(2)))
                .lowest(MODES, Supernodal.defaults());
        int[] deflections = problem.unknowns().of(Motion.DEFLECTION, region.nodes());
        DenseMatrix lift = DenseMatrix.of(deflections.length, 1, (i, j) -> Complex.ONE)
                .spread(deflections, problem.unknowns().count());
        DenseMatrix shares = problem.reduction()
                .expand(modes.vectors())
                .transposeTimes(matrices.get(2).times(lift));
        return IntStream.range(0, modes.size())
                .mapToObj(i -> new Resonance(
                        Math.sqrt(modes.values().get(i).getReal()),
                        Math.pow(shares.real(i, 0), 2) / (bay.mass() * spans[0] * spans[1])))
                .toList();
    }

    private Mesh mesh() {
        double[] lines = {0, 0.14, 0.4, 0.5, 0.6, 0.86, 1};
        int row = lines.length;
        MeshBuilder builder = Mesh.builder("bay");
        IntStream.range(0, row * row)
                .forEach(i -> builder.addNode(spans[0] * lines[i % row], spans[1] * lines[i / row], 0));
        CellType edge = CellType.of(Shape.LINE, 1);
        for (int i = 0; i + 1 < row; i++) {
            for (int j = 0; j + 1 < row; j++) {
                builder.addCell(
                        CellType.of(Shape.QUADRILATERAL, 1),
                        j * row + i,
                        j * row + i + 1,
                        (j + 1) * row + i + 1,
                        (j + 1) * row + i);
            }
            for (int line : new int[] {0, row - 1}) {
                builder.addToGroup(
                        line > 0 && bay.support() == Bay.Support.CANTILEVER ? "loaded" : "held",
                        builder.addCell(edge, i * row + line, (i + 1) * row + line));
                if (bay.support() == Bay.Support.CLAMPED) {
                    builder.addToGroup("held", builder.addCell(edge, line * row + i, line * row + i + 1));
                }
            }
            if (bay.support() == Bay.Support.BRIDGED) {
                builder.addToGroup("loaded", builder.addCell(edge, i * row + row / 2, (i + 1) * row + row / 2));
            }
        }
        return builder.build();
    }

    /** A mode with its pₙ. */
    record Resonance(double omega, double share) {}
}
