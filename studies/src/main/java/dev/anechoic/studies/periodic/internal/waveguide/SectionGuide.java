package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.boundaries.internal.guide.WaveguideSection;
import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A uniform guide whose cross-section is the model (Damljanović and Weaver, "Elastic waves in cylindrical waveguides of
 * arbitrary cross-section"). It runs along z, or along y if the mesh is a line. About an axis, that line is the radius of a rod or of pipes.
 */
public final class SectionGuide implements Waveguide {
    private static final double STEP = 1e-5;

    /** A decay under this share of the wavenumber may be the layer's error. */
    private static final double SLIGHT = 1e-3;

    private static final double MOSTLY = 0.8;

    /** In units of the largest bulk wavenumber. A few waves about each reach half way to the next before the layer's own begin. */
    private static final double[] SLOW_CENTRES = {1.02, 1.3, 2.2, 5, 12, 30};

    private static final int FEW = 8;

    private final Problem problem;
    private final SparseSolver solver;
    private final @Nullable Double nearSpeed;
    private final WaveguideSection section;
    private final BitSet fluid;
    private final BitSet axial;

    /** The unknowns that change sign with a radial line's harmonic. */
    private final BitSet twist;

    /** The unknowns of the mesh, which come before those of the layers. */
    private final int meshed;

    /** With an exterior, waves are sought about a phase speed, if one is given. */
    public SectionGuide(Problem problem, @Nullable Double nearSpeed, SparseSolver solver) {
        this.problem = problem;
        this.nearSpeed = nearSpeed;
        this.solver = solver.forManySolves().sharingOrderings();
        requireSection(problem);
        int dimension = problem.space().ambient().dimension();
        double[] axis = new double[3];
        axis[dimension] = 1;
        fluid = problem.pressures();
        meshed = problem.operator().terms().stream()
                .filter(term -> term.origin().kind() != Origin.Kind.EXTERIOR)
                .mapToInt(term -> term.support().length())
                .max()
                .orElse(0);
        axial = Motion.unknownsAlong(problem, Freedom.TRANSLATIONS.get(dimension));
        twist = problem.space().ambient().varies() ? Motion.unknownsAlong(problem, Freedom.UZ) : new BitSet();
        section = new WaveguideSection(
                problem.operator(),
                problem.forms(),
                axis,
                problem.constraints(),
                omega -> IntStream.range(0, problem.operator().size())
                        .mapToDouble(row -> fluid.get(row) ? 0.5 / omega : 0.5 * omega)
                        .toArray());
    }

    @Override
    public int unknowns() {
        return problem.reduction().freeCount();
    }

    @Override
    public List<Double> cutOffs(double highest) {
        return problem.operator().firstNonPolynomial().isPresent()
                ? List.of()
                : Waveguide.vibrationsUpTo(
                                Spectrum.polynomial(problem, "dispersion", "").stream()
                                        .map(this::inPhase)
                                        .toList(),
                                highest,
                                solver)
                        .stream()
                        .map(vibration -> vibration.omega().getReal())
                        .toList();
    }

    @Override
    public List<Wave> at(double omega, int count) {
        if (problem.layout().openings().isEmpty()) {
            double bulk = wavenumbers(omega, region -> true).getMax();
            return Waveguide.first(
                    complete(omega, section.outgoing(omega, bulk, count, axial, solver)), count, Complex::norm);
        }
        return search(omega, count).waves;
    }

    /** A matrix on the free unknowns, with the twist turned by a quarter of a period: then only its loss is imaginary. */
    private SparseMatrix inPhase(SparseMatrix matrix) {
        if (twist.isEmpty()) {
            return matrix;
        }
        BitSet turned = problem.reduction().freeAmong(twist);
        SparseBuilder builder = SparseMatrix.builder(matrix.size(), false);
        matrix.forEach((row, column, re, im) -> {
            int turn = (turned.get(column) ? 1 : 0) - (turned.get(row) ? 1 : 0);
            builder.add(row, column, turn == 0 ? re : -turn * im, turn == 0 ? im : turn * re);
        });
        return builder.build();
    }

    /** The trapped and leaky waves nearest the wanted speed. */
    Search search(double omega, int count) {
        List<Region> outer = problem.layout().openings().stream()
                .flatMap(opening -> problem.layout().regionsOn(opening.boundary()).stream())
                .toList();
        DoubleSummaryStatistics core = wavenumbers(
                omega,
                region -> !outer.contains(region)
                        || outer.containsAll(problem.layout().regions()));
        // The layer's own waves crowd round the outer wavenumbers, so a second search must be far wider.
        int widest = 128 + 4 * count;
        double centre = nearSpeed != null ? omega / nearSpeed : 0.8 * core.getMax();
        for (int asked = 2 * count + 16; ; asked = Math.min(6 * asked, widest)) {
            List<GuidedWave> found = section.near(omega, new Complex(centre), centre, asked, solver);
            List<GuidedWave> outgoing = found.stream()
                    .filter(wave -> wave.travels() ? wave.wavenumber().getReal() > 0 : wave.isOutgoing())
                    .toList();
            List<GuidedWave> leaky = leaky(omega, outgoing);
            if (leaky.size() >= count || found.size() < asked || asked == widest) {
                List<GuidedWave> kept = leaky.stream().limit(count).toList();
                SparseMatrix inertia = section.matrices(omega).get(2);
                // Nearer waves that the filter took, though they live in the mesh.
                List<Complex> dropped = outgoing.stream()
                        .limit(kept.size() < count ? outgoing.size() : outgoing.indexOf(kept.get(count - 1)))
                        .filter(wave ->
                                wave.travels() && !kept.contains(wave) && meshedShare(omega, inertia, wave) > MOSTLY)
                        .map(GuidedWave::wavenumber)
                        .toList();
                double reach = kept.size() == count
                        ? distance(kept.get(count - 1).wavenumber(), centre)
                        : found.stream()
                                .mapToDouble(wave -> distance(wave.wavenumber(), centre))
                                .max()
                                .orElse(0);
                List<GuidedWave> all = kept.size() == count
                        ? kept
                        : Stream.concat(kept.stream(), slowWaves(omega, centre, reach).stream())
                                .limit(count)
                                .toList();
                return new Search(
                        Waveguide.first(complete(omega, forwards(omega, all)), count, Complex::norm),
                        dropped,
                        centre,
                        reach);
            }
        }
    }

    /** The waves slower than any bulk one, such as bending and Scholte waves, beyond what a search has reached. */
    private List<GuidedWave> slowWaves(double omega, double centre, double reach) {
        double bulk = wavenumbers(omega, region -> true).getMax();
        List<GuidedWave> slow = new ArrayList<>();
        for (double factor : SLOW_CENTRES) {
            List<GuidedWave> fresh =
                    section.near(omega, new Complex(factor * bulk), factor * bulk, FEW, solver).stream()
                            .filter(wave -> wave.travels()
                                    && wave.wavenumber().getReal() > 0
                                    && distance(wave.wavenumber(), centre) > (1 + STEP) * reach)
                            .filter(wave -> slow.stream()
                                    .noneMatch(known -> known.wavenumber()
                                                    .subtract(wave.wavenumber())
                                                    .norm()
                                            < STEP * bulk))
                            .toList();
            slow.addAll(leaky(omega, fresh));
        }
        return slow;
    }

    /** How far a wave lies from the centre of a search, whichever way its crests run. */
    private static double distance(Complex wavenumber, double centre) {
        return Math.hypot(Math.abs(wavenumber.getReal()) - centre, wavenumber.getImaginary());
    }

    /**
     * Each wave, or its opposite if it is a backward one. The layer's error can give a trapped wave a slight decay of either
     * sign, so then its group velocity decides.
     */
    private List<GuidedWave> forwards(double omega, List<GuidedWave> waves) {
        List<Wave> completed = complete(omega, waves);
        List<GuidedWave> forwards = new ArrayList<>();
        for (int i = 0; i < waves.size(); i++) {
            Complex k = waves.get(i).wavenumber();
            boolean slight = Math.abs(k.getImaginary()) < SLIGHT * k.norm();
            GuidedWave own = (slight ? completed.get(i).groupVelocity() : k.getImaginary()) >= 0
                    ? waves.get(i)
                    : opposite(omega, waves.get(i));
            Complex fading = new Complex(
                    own.wavenumber().getReal(), Math.max(0, own.wavenumber().getImaginary()));
            forwards.add(new GuidedWave(fading, own.shape(), own.flux(), own.power(), own.apparent(), own.residual()));
        }
        return forwards;
    }

    /** The wave at -k, which reciprocity promises. */
    private GuidedWave opposite(double omega, GuidedWave wave) {
        Complex k = wave.wavenumber().negate();
        List<SparseMatrix> matrices = section.matrices(omega);
        return hasMirror(matrices, wave)
                ? section.wave(omega, k, mirrored(wave.shape()), wave.residual())
                : section.near(omega, k.multiply(1 + STEP), k.norm(), 1, solver).get(0);
    }

    /** The share of a wave's inertia that lies in the mesh, and not in its layers. */
    private double meshedShare(double omega, SparseMatrix along, GuidedWave wave) {
        DenseMatrix inertia = balanced(omega, along.times(wave.shape()));
        double[] sums = new double[2];
        for (int row = 0; row < inertia.rows(); row++) {
            sums[row < meshed ? 0 : 1] +=
                    inertia.get(row, 0).norm() * wave.shape().get(row, 0).norm();
        }
        return sums[0] / (sums[0] + sums[1]);
    }

    /** Keeps the waves that meet the same impedance when the layer is detuned; the others are the layer's own. */
    private List<GuidedWave> leaky(double omega, List<GuidedWave> waves) {
        List<DenseMatrix> tuned = section.exteriorForces(omega, omega, waves);
        List<DenseMatrix> detuned = section.exteriorForces(omega, omega * (1 + LayerFilter.DETUNING), waves);
        List<SparseMatrix> matrices = section.matrices(omega);
        return IntStream.range(0, waves.size())
                .filter(i -> {
                    GuidedWave wave = waves.get(i);
                    DenseMatrix left = balanced(omega, reversed(wave.shape()));
                    double change = left.transposeTimes(detuned.get(i).minus(tuned.get(i)))
                                    .norm()
                            / LayerFilter.DETUNING;
                    return LayerFilter.isSteady(
                            wave.wavenumber(),
                            change,
                            left.transposeTimes(tuned.get(i)).norm(),
                            left.transposeTimes(matrices.get(2).times(wave.shape()))
                                            .norm()
                                    * wave.wavenumber().square().norm(),
                            byWavenumber(matrices, left, wave).norm());
                })
                .mapToObj(waves::get)
                .toList();
    }

    /** Adds the group velocities, from dk/dω = -(ψ·∂P/∂ω φ) / (ψ·∂P/∂k φ) with ψ the left eigenvector. */
    private List<Wave> complete(double omega, List<GuidedWave> waves) {
        List<SparseMatrix> here = section.matrices(omega);
        List<SparseMatrix> above = section.matrices(omega * (1 + STEP));
        List<SparseMatrix> below = section.matrices(omega * (1 - STEP));
        double[] weights = IntStream.range(0, section.size())
                .mapToDouble(row -> Math.sqrt(here.get(2).get(row, row).norm()) / (fluid.get(row) ? omega : 1))
                .toArray();
        return waves.stream()
                .map(wave -> {
                    Complex k = wave.wavenumber();
                    DenseMatrix shape = wave.shape();
                    double group = 0;
                    if (wave.travels()) {
                        DenseMatrix left = balanced(omega, leftOf(here, wave));

                        Complex byFrequency = left.transposeTimes(
                                        apply(above, k, shape).minus(apply(below, k, shape)))
                                .get(0, 0)
                                .divide(2 * STEP * omega);
                        group = -1
                                / byFrequency
                                        .divide(byWavenumber(here, left, wave))
                                        .getReal();
                    }
                    DenseMatrix signature = shape.scaleRows(row -> weights[row]).block(0, 0, meshed, 1);
                    return new Wave(
                            k,
                            wave.travels(),
                            group,
                            wave.residual(),
                            signature.times(1 / signature.norm()),
                            () -> shape);
                })
                .toList();
    }

    /** The wave at -k: the mirror image if the section has that symmetry, and else the conjugate, which is exact without loss. */
    private DenseMatrix leftOf(List<SparseMatrix> matrices, GuidedWave wave) {
        boolean lossy = !problem.layout().openings().isEmpty()
                || Math.abs(wave.wavenumber().getImaginary())
                        > 1e-8 * wave.wavenumber().norm();
        return lossy && hasMirror(matrices, wave)
                ? reversed(wave.shape())
                : wave.shape().conjugate();
    }

    private boolean hasMirror(List<SparseMatrix> matrices, GuidedWave wave) {
        DenseMatrix odd = matrices.get(1).times(wave.shape());
        return mirrored(matrices.get(1).times(mirrored(wave.shape()))).plus(odd).norm() <= 1e-8 * odd.norm();
    }

    /** ψ·∂P/∂k φ. */
    private static Complex byWavenumber(List<SparseMatrix> matrices, DenseMatrix left, GuidedWave wave) {
        return left.transposeTimes(matrices.get(1)
                        .times(wave.shape())
                        .plus(matrices.get(2)
                                .times(wave.shape())
                                .times(wave.wavenumber().multiply(2))))
                .get(0, 0);
    }

    private DenseMatrix mirrored(DenseMatrix shape) {
        return shape.scaleRows(row -> axial.get(row) ? -1 : 1);
    }

    /** The mirror image that also turns the other way round the axis. */
    private DenseMatrix reversed(DenseMatrix shape) {
        return mirrored(shape).scaleRows(row -> twist.get(row) ? -1 : 1);
    }

    private DenseMatrix balanced(double omega, DenseMatrix left) {
        return left.scaleRows(row -> fluid.get(row) ? 1 / (omega * omega) : 1);
    }

    private static DenseMatrix apply(List<SparseMatrix> matrices, Complex k, DenseMatrix shape) {
        return matrices.get(2)
                .times(shape)
                .times(k)
                .plus(matrices.get(1).times(shape))
                .times(k)
                .plus(matrices.get(0).times(shape));
    }

    private DoubleSummaryStatistics wavenumbers(double omega, Predicate<Region> wanted) {
        return Wavelengths.wavenumbers(problem.layout(), omega, wanted);
    }

    private static void requireSection(Problem problem) {
        Ambient ambient = problem.space().ambient();
        if (ambient.dimension() == 3 || (ambient.dimension() == 2 && ambient.axisymmetric())) {
            throw new InputException(
                            "A cross-section must be a mesh in the plane z = 0, or a line along x, which about an axis is a radius. If this mesh is one period of the guide, give its 'lattice'.")
                    .under("analysis", "lattice");
        }
        for (Region region : problem.layout().regions()) {
            if (!(region.physics() instanceof Continuum medium)
                    || (ambient.dimension() == 2
                            && medium instanceof Elasticity
                            && medium.field(ambient).components() < 3)) {
                throw InputException.of(
                                "A cross-section takes 'solid' and 'acoustic' regions, not '%s'. If this mesh is one period of the guide, give the analysis its 'lattice'.",
                                Plugins.nameOf(region.physics()))
                        .under("regions", region.name());
            }
        }
        for (Opening opening : problem.layout().openings()) {
            if (problem.forms().stream()
                    .noneMatch(form -> form.origin().equals(opening.origin())
                            && form.moving()
                            && form.elements().at(0, Complex.ONE).shape().dimension() == ambient.dimension())) {
                throw InputException.of(
                                "Round a cross-section, the exterior must be a layer, which %s is not. Use 'aml' or 'pml'.",
                                opening.origin())
                        .under("exterior", opening.boundary().name());
            }
        }
    }

    /**
     * What one search found.
     *
     * @param dropped the waves of the mesh that the layer did not serve
     * @param reach how far from the centre it has looked
     */
    record Search(List<Wave> waves, List<Complex> dropped, double centre, double reach) {
        boolean covers(Complex wavenumber) {
            return distance(wavenumber, centre) < (1 - SLIGHT) * reach;
        }
    }
}
