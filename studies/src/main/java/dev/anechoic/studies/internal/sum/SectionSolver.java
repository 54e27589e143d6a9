package dev.anechoic.studies.internal.sum;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OutgoingField;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.internal.output.Summand;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Solves a section for each of its point sources, at z = 0, at one wavenumber and frequency after another. It keeps no matrix. */
final class SectionSolver {
    private final Model bare;
    private final Problem first;
    private final Problem sources;
    private final int count;
    private final int meshed;
    private final @Nullable HelmholtzSurface surface;
    private final DoubleAccumulator residual = new DoubleAccumulator(Math::max, 0);
    private final AtomicInteger factorisations = new AtomicInteger();

    /** @param beyond whether points beyond the mesh may be read */
    SectionSolver(Model model, Problem first, boolean beyond) {
        this.first = first;
        bare = model.withoutSources();
        count = model.sources().size();
        if (!bare.assembleVariant(first.band(), new Log()).cases().isEmpty()) {
            throw new InputException(
                            "With 'invariant: z' the sources are points, but a boundary drives this model all along z. Remove its value, or give the analysis a 'wavenumber' instead.")
                    .under("boundaries");
        }
        Model apart = bare;
        for (int i = 0; i < count; i++) {
            apart = apart.source(model.sources().get(i).source(), Integer.toString(i));
        }
        sources = apart.assembleVariant(first.band(), new Log());
        meshed = first.operator().terms().stream()
                .filter(term -> term.origin().kind() != Origin.Kind.EXTERIOR)
                .mapToInt(term -> term.support().length())
                .max()
                .orElse(0);
        surface = beyond ? surfaceOf(first.layout()) : null;
    }

    private static @Nullable HelmholtzSurface surfaceOf(Layout layout) {
        try {
            return HelmholtzSurface.of(layout, "A probe");
        } catch (InputException refusedWithItsProbe) {
            return null;
        }
    }

    Map<String, Object> figures() {
        return Map.of("residual", residual.get(), "wavenumbers", factorisations.get());
    }

    /** A column for each source, on the unknowns of the mesh. */
    DenseMatrix loads(Complex omega) {
        int rows = Math.min(sources.unknowns().count(), first.unknowns().count());
        return DenseMatrix.beside(
                rows,
                sources.cases().stream()
                        .map(own -> sources.loads(own, omega).forces().block(0, 0, rows, 1))
                        .toList());
    }

    /** Whether the terms of opposite wavenumbers are each other's images. */
    boolean mirrors(Complex wavenumber, Complex omega) {
        return MeshPlane.mirrors(problem(wavenumber, omega), problem(wavenumber.negate(), omega), omega);
    }

    private Problem problem(Complex wavenumber, Complex omega) {
        return bare.term(first.space().ambient().term(wavenumber))
                .assembleVariant(
                        Band.at(omega.norm()).enrichedBy(first.band().enrichment()),
                        first.log().forTrial());
    }

    /**
     * A term of unit weight for each source; and then, if they are wanted, those of the opposite wavenumber. At a negative
     * frequency the field is the conjugate of that at the opposite frequency and wavenumber.
     */
    List<Summand> solve(Complex wavenumber, Complex omega, DenseMatrix loads, boolean opposite) {
        boolean negative = omega.getReal() < 0;
        Complex frequency = negative ? omega.conjugate().negate() : omega;
        Problem problem = first.log()
                .time("setup", () -> problem(negative ? wavenumber.conjugate().negate() : wavenumber, frequency));
        BitSet reversed = Motion.unknownsAcrossPlane(first);
        UnaryOperator<DenseMatrix> image = values -> values.scaleRows(row -> reversed.get(row) ? -1 : 1);
        DenseMatrix own = (negative ? loads.conjugate() : loads).block(0, 0, meshed, count);
        DenseMatrix forces = new DenseMatrix(problem.unknowns().count(), opposite ? 2 * count : count);
        forces.setBlock(0, 0, opposite ? own.beside(image.apply(own)) : own);
        FrequencySystem system = new FrequencySystem(problem, bare.solver());
        DenseMatrix values;
        try (FrequencySystem.Factorised factors = system.factorise(frequency)) {
            values = factors.deflection(forces);
        }
        residual.accumulate(system.residual());
        factorisations.incrementAndGet();
        List<Summand> terms = new ArrayList<>();
        for (int column = 0; column < values.columns(); column++) {
            DenseMatrix kept = values.block(0, column, meshed, 1);
            Function<double[], Complex> near = outgoing(problem.vibration(frequency, values.column(column)));
            near = negative ? near.andThen(Complex::conjugate) : near;
            terms.add(new Summand(
                    column < count ? wavenumber : wavenumber.negate(),
                    0,
                    column >= count ? image.apply(kept) : negative ? kept.conjugate() : kept,
                    station -> Complex.ONE,
                    near,
                    direction -> Complex.NaN,
                    Map::of,
                    List.of()));
        }
        return terms;
    }

    private Function<double[], Complex> outgoing(Solution solution) {
        if (surface == null) {
            return point -> Complex.NaN;
        }
        DenseMatrix flux = solution.problem().layout().openings().stream()
                .map(solution::fluxThrough)
                .reduce(DenseMatrix::plus)
                .orElseThrow();
        return Summand.kept(new OutgoingField(surface, solution, flux)::at);
    }
}
