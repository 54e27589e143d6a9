package dev.anechoic.elements.solid;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.form.Projection;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The terms and quantities of one elastic physics in one space. */
final class ElasticForm {
    private static final List<String> STRESSES = List.of("sxx", "syy", "szz", "syz", "sxz", "sxy");
    private static final int HOOP = 2;
    private static final int TWIST = 4;
    private static final double FACE_SLACK = 0.02;

    private final Elasticity physics;
    private final Field field;
    private final boolean axisymmetric;
    /** The axis of space along which each component moves. */
    private final int[] axes;

    private final Property[] reads;
    private final @Nullable SplitModuli constant;

    /** That of the cell last read. */
    private volatile @Nullable Dilatation latest;

    ElasticForm(Elasticity physics, Ambient ambient) {
        this.physics = physics;
        field = physics.field(ambient);
        axisymmetric = ambient.axisymmetric();
        axes = Motion.freedomsOf(field).stream().mapToInt(Freedom::axis).toArray();
        reads = physics.material().properties().toArray(Property[]::new);
        constant = Arrays.stream(reads).allMatch(Property::isConstant)
                ? SplitModuli.of(physics, new double[3], Complex.ONE)
                : null;
    }

    static void requirePlane(Physics physics, Ambient ambient) {
        if (ambient.physicalDimension() == 3) {
            throw InputException.of(
                    "'%s' needs a mesh in the plane z = 0 that is not axisymmetric. Use 'solid' here.",
                    Plugins.nameOf(physics));
        }
    }

    List<WeakTerm> terms() {
        return List.of(
                WeakTerm.of(Factor.STIFFNESS, this::stiffness, reads),
                WeakTerm.of(
                        Factor.INERTIA,
                        (point, form) -> form.addMass(physics.material().densityAt(point.position(), point.omega())),
                        physics.material().density()));
    }

    /** -iω ∫ v·√(ρ Γ) u, with Γ the acoustic tensor of the normal: Lysmer and Kuhlemeyer's dashpots if isotropic. */
    List<WeakTerm> dashpots() {
        return List.of(WeakTerm.of(
                Factor.DAMPING,
                (point, form) -> {
                    DenseMatrix impedance = root(physics.moduli(point.position(), point.omega()), point.normal())
                            .times(physics.material()
                                    .densityAt(point.position(), point.omega())
                                    .sqrt());
                    for (int i = 0; i < axes.length; i++) {
                        for (int j = 0; j < axes.length; j++) {
                            form.add(i, Derivative.VALUE, j, Derivative.VALUE, impedance.get(i, j));
                        }
                    }
                },
                reads));
    }

    List<Quantity> quantities() {
        List<Quantity> quantities = new ArrayList<>(Motion.quantities(field));
        Function<FieldPoint, Complex[]> stress = keptStress();
        for (int i = 0; i < STRESSES.size(); i++) {
            int row = i;
            quantities.add(Quantity.of(STRESSES.get(row), "Pa", point -> stress.apply(point)[row])
                    .shown());
        }
        quantities.add(Quantity.of("von_mises", "Pa", point -> new Complex(vonMises(stress.apply(point))))
                .shown());
        for (Freedom freedom : Motion.freedomsOf(field)) {
            int component = Motion.freedomsOf(field).indexOf(freedom);
            quantities.add(Quantity.of("scattered_" + freedom.key(), "m", point -> point.scattered(field, component)));
        }
        return quantities;
    }

    /** The slowest and fastest bulk waves; for an anisotropic solid, over a fan of directions. */
    static Continuum.Speeds speeds(Elasticity physics, double[] position, Complex omega) {
        DenseMatrix moduli = physics.moduli(position, omega);
        double density = physics.material().densityAt(position, omega).norm();
        if (physics.material().isIsotropic()) {
            return new Continuum.Speeds(
                    Math.sqrt(moduli.get(5, 5).norm() / density),
                    Math.sqrt(moduli.get(0, 0).norm() / density));
        }
        boolean plane = !(physics instanceof Solid);
        int[] moving = Motion.freedomsOf(physics.field(new Ambient(2, false))).stream()
                .mapToInt(Freedom::axis)
                .toArray();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int rise = 0; rise < (plane ? 1 : 4); rise++) {
            for (int turn = 0; turn < (plane ? 8 : 16); turn++) {
                double flat = Math.cos(rise * Math.PI / 6);
                double[] normal = {
                    flat * Math.cos(turn * Math.PI / 8),
                    flat * Math.sin(turn * Math.PI / 8),
                    Math.sin(rise * Math.PI / 6)
                };
                Arrays.stream(HermitianEigensystem.of(acousticTensor(moduli, normal, moving))
                                .values())
                        .forEach(range);
            }
        }
        return new Continuum.Speeds(Math.sqrt(range.getMin() / density), Math.sqrt(range.getMax() / density));
    }

    private SplitModuli moduliAt(double[] position, Complex omega) {
        return constant != null ? constant : SplitModuli.of(physics, position, omega);
    }

    /** C_ijkl ∂_j v_i ∂_l u_k. About an axis, the strain zz gains u_x / x, and the strain xz loses u_z / x. */
    private void stiffness(IntegrationPoint point, Coefficients form) {
        SplitModuli split = moduliAt(point.position(), point.omega());
        DenseMatrix moduli = split.rest();
        int directions = axisymmetric ? axes.length : 3;
        Complex curvature = axisymmetric ? point.coordinate(0).reciprocal() : Complex.ZERO;
        for (int i = 0; i < axes.length; i++) {
            for (int j = 0; j < directions; j++) {
                int row = Voigt.index(axes[i], j);
                for (int k = 0; k < axes.length; k++) {
                    for (int l = 0; l < directions; l++) {
                        int column = Voigt.index(axes[k], l);
                        form.add(
                                i,
                                Derivative.along(j),
                                k,
                                Derivative.along(l),
                                moduli.real(row, column),
                                moduli.imaginary(row, column));
                    }
                }
                for (int k = 0; axisymmetric && k < axes.length; k += 2) {
                    Complex mixed =
                            moduli.get(row, turning(k)).multiply(curvature).multiply(1 - k);
                    form.add(i, Derivative.along(j), k, Derivative.VALUE, mixed);
                    form.add(k, Derivative.VALUE, i, Derivative.along(j), mixed);
                }
            }
        }
        for (int i = 0; axisymmetric && i < axes.length; i += 2) {
            for (int k = 0; k < axes.length; k += 2) {
                form.add(
                        i,
                        Derivative.VALUE,
                        k,
                        Derivative.VALUE,
                        moduli.get(turning(i), turning(k))
                                .multiply(curvature.square())
                                .multiply(i == k ? 1 : -1));
            }
        }
        if (constant == null || !split.excess().isZero()) {
            List<Partial> dilatation = new ArrayList<>();
            for (int i = 0; i < axes.length; i++) {
                dilatation.add(new Partial(i, Derivative.along(axes[i]), Complex.ONE));
            }
            if (axisymmetric) {
                dilatation.add(new Partial(0, Derivative.VALUE, curvature));
            }
            form.addPenalty(split.excess(), dilatation, dilatation);
        }
    }

    /** The strain that the radial component, 0, or the twist, 2, adds to because its direction turns round the axis. */
    private static int turning(int component) {
        return component == 0 ? HOOP : TWIST;
    }

    /** √Γ. The loss of an anisotropic solid is one factor, so Γ is a multiple of a real matrix. */
    private DenseMatrix root(DenseMatrix moduli, double[] normal) {
        if (physics.material().isIsotropic()) {
            Complex shear = moduli.get(5, 5).sqrt();
            Complex excess = moduli.get(0, 0).sqrt().subtract(shear);
            return DenseMatrix.of(
                    axes.length,
                    axes.length,
                    (i, j) -> excess.multiply(normal[axes[i]] * normal[axes[j]]).add(i == j ? shear : Complex.ZERO));
        }
        HermitianEigensystem waves = HermitianEigensystem.of(acousticTensor(moduli, normal, axes));
        Complex loss = moduli.get(0, 0).divide(moduli.real(0, 0));
        DenseMatrix roots = DenseMatrix.of(
                axes.length,
                axes.length,
                (i, j) -> i == j ? loss.multiply(waves.values()[i]).sqrt() : Complex.ZERO);
        return waves.vectors().times(roots).times(waves.vectors().transpose());
    }

    /** The real part of Γ_ik = C_ijkl n_j n_l. */
    private static DenseMatrix acousticTensor(DenseMatrix moduli, double[] normal, int[] axes) {
        return DenseMatrix.of(axes.length, axes.length, (i, k) -> {
            double sum = 0;
            for (int j = 0; j < 3; j++) {
                for (int l = 0; l < 3; l++) {
                    sum += moduli.real(Voigt.index(axes[i], j), Voigt.index(axes[k], l)) * normal[j] * normal[l];
                }
            }
            return new Complex(sum);
        });
    }

    /** The stress, kept for the last point, since its components are read one after another. */
    private Function<FieldPoint, Complex[]> keptStress() {
        AtomicReference<Map.@Nullable Entry<FieldPoint, Complex[]>> last = new AtomicReference<>();
        return point -> {
            Map.Entry<FieldPoint, Complex[]> known = last.get();
            if (known == null || !known.getKey().equals(point)) {
                known = Map.entry(point, stress(point));
                last.set(known);
            }
            return known.getValue();
        };
    }

    private Complex[] stress(FieldPoint point) {
        SplitModuli moduli = moduliAt(point.position(), point.omega());
        DenseMatrix stress = moduli.rest().times(strain(point));
        Complex tension =
                moduli.excess().isZero() ? Complex.ZERO : moduli.excess().multiply(projectedDilatation(point));
        return IntStream.range(0, 6)
                .mapToObj(row -> row < 3 ? stress.get(row, 0).add(tension) : stress.get(row, 0))
                .toArray(Complex[]::new);
    }

    private Complex projectedDilatation(FieldPoint point) {
        Location location = point.location().orElseThrow();
        Space space = point.solution().problem().space();
        Element cell = space.element(location.cell());
        if (!Projection.serves(cell.basis())) {
            return dilatation(point);
        }
        Dilatation known = latest;
        if (known == null || known.cell != location.cell() || !known.solution.equals(point.solution())) {
            List<FieldPoint> samples = point.solution().at(location.cell(), cell, cell.rule());
            Projection projection = new Projection(cell);
            known = new Dilatation(
                    point.solution(),
                    location.cell(),
                    projection,
                    projection.coefficients(
                            DenseMatrix.of(samples.size(), 1, (q, unused) -> dilatation(samples.get(q)))));
            latest = known;
        }
        // A point of a face has the face's own coordinates.
        double[] reference = location.element().shape() == cell.shape()
                ? location.reference()
                : new Locator(space, new int[] {location.cell()})
                        .locate(point.position(), FACE_SLACK)
                        .orElseThrow()
                        .reference();
        return known.projection.at(reference, known.coefficients);
    }

    private Complex dilatation(FieldPoint point) {
        DenseMatrix strain = strain(point);
        return strain.get(0, 0).add(strain.get(1, 0)).add(strain.get(2, 0));
    }

    private DenseMatrix strain(FieldPoint point) {
        DenseMatrix strain = new DenseMatrix(6, 1);
        for (int i = 0; i < axes.length; i++) {
            for (int j = 0; j < 3; j++) {
                strain.add(Voigt.index(axes[i], j), 0, point.derivative(field, i, j));
            }
        }
        for (int k = 0; axisymmetric && k < axes.length; k += 2) {
            strain.add(turning(k), 0, point.overRadius(field, k).multiply(1 - k));
        }
        return strain;
    }

    /** The equivalent stress of the amplitudes, which is the usual one if they are in phase. */
    private static double vonMises(Complex[] stress) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            sum += 0.5 * Math.pow(stress[i].subtract(stress[(i + 1) % 3]).norm(), 2)
                    + 3 * Math.pow(stress[3 + i].norm(), 2);
        }
        return Math.sqrt(sum);
    }

    private record Dilatation(Solution solution, int cell, Projection projection, DenseMatrix coefficients) {}
}
