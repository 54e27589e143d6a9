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
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A uniform guide whose cross-section is the model (Damljanović and Weaver, "Elastic waves in cylindrical waveguides of
 * arbitrary cross-section"). It runs along z, or along y if the mesh is a line.
 */
public final class SectionGuide implements Waveguide {
    private static final double STEP = 1e-5;

    private final Problem problem;
    private final SparseSolver solver;
    private final @Nullable Double nearSpeed;
    private final WaveguideSection section;
    private final BitSet fluid;
    private final BitSet axial;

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
        BitSet moving = new BitSet();
        IntStream.range(0, problem.space().nodeCount())
                .mapToObj(node -> Motion.unknownsAt(problem.unknowns(), node).get(Freedom.TRANSLATIONS.get(dimension)))
                .filter(Objects::nonNull)
                .forEach(moving::set);
        axial = problem.constraints().withCopies(moving);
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
                : Waveguide.vibrationsUpTo(Spectrum.polynomial(problem, "dispersion", ""), highest, solver).stream()
                        .map(vibration -> vibration.omega().getReal())
                        .toList();
    }

    @Override
    public List<Wave> at(double omega, int count) {
        if (problem.layout().openings().isEmpty()) {
            double bulk = wavenumbers(omega, region -> true).getMax();
            List<GuidedWave> found = section.lowest(omega, bulk, 2 * count + 8, solver);
            return Waveguide.first(
                    complete(
                            omega, found.stream().filter(GuidedWave::isOutgoing).toList()),
                    count,
                    Complex::norm);
        }
        List<Region> outer = problem.layout().openings().stream()
                .flatMap(opening -> problem.layout().regionsOn(opening.boundary()).stream())
                .toList();
        DoubleSummaryStatistics core = wavenumbers(
                omega,
                region -> !outer.contains(region)
                        || outer.containsAll(problem.layout().regions()));
        double centre = nearSpeed != null ? omega / nearSpeed : 0.8 * core.getMax();
        for (int asked = 2 * count + 16; ; asked *= 2) {
            List<GuidedWave> found = section.near(omega, new Complex(centre), centre, asked, solver);
            List<GuidedWave> leaky =
                    leaky(omega, found.stream().filter(GuidedWave::isOutgoing).toList());
            if (leaky.size() >= count || asked > 100 + 4 * count) {
                return Waveguide.first(
                        complete(omega, leaky.stream().limit(count).toList()), count, Complex::norm);
            }
        }
    }

    /** Keeps the waves that meet the same impedance when the layer is detuned; the others are the layer's own. */
    private List<GuidedWave> leaky(double omega, List<GuidedWave> waves) {
        List<DenseMatrix> tuned = section.exteriorForces(omega, omega, waves);
        List<DenseMatrix> detuned = section.exteriorForces(omega, omega * (1 + LayerFilter.DETUNING), waves);
        List<SparseMatrix> matrices = section.matrices(omega);
        return IntStream.range(0, waves.size())
                .filter(i -> {
                    GuidedWave wave = waves.get(i);
                    DenseMatrix left = balanced(omega, mirrored(wave.shape()));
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
                    DenseMatrix signature = shape.scaleRows(row -> weights[row]);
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
        DenseMatrix image = mirrored(wave.shape());
        boolean lossy = Math.abs(wave.wavenumber().getImaginary())
                > 1e-8 * wave.wavenumber().norm();
        DenseMatrix odd = matrices.get(1).times(wave.shape());
        return lossy && mirrored(matrices.get(1).times(image)).plus(odd).norm() <= 1e-8 * odd.norm()
                ? image
                : wave.shape().conjugate();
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
                            "A cross-section must be a mesh in the plane z = 0, or a line along x. If this mesh is one period of the guide, give its 'lattice'.")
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
}
