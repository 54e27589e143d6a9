package dev.anechoic.studies.internal.sum;

import dev.anechoic.elements.background.Mirror;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.output.Slices;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Solves a model that is a sum. The problem that an analysis sees is the first term, and the others are made from its model. */
public interface Summation {
    /** The load cases that are summed together. */
    int BLOCK = 32;

    /** A wave crosses a plane if it makes more than this angle with it, in radians. */
    double CROSSING = 1e-4;

    /** Close the result when done. */
    Session at(Complex omega, FrequencySystem.@Nullable Factorised ofFirstTerm);

    /** Hands over the answers to some load cases, block by block in their order. */
    default void solveAll(
            List<LoadCase> cases,
            Complex omega,
            FrequencySystem.Factorised ofFirstTerm,
            Consumer<List<OutputContext>> receiver) {
        try (Session session = at(omega, ofFirstTerm)) {
            for (int from = 0; from < cases.size(); from += BLOCK) {
                receiver.accept(session.solve(cases.subList(from, Math.min(from + BLOCK, cases.size()))));
            }
        }
    }

    /** Its entries of the summary so far. */
    Map<String, Object> figures();

    /**
     * None, unless the problem is the first term of a sum.
     *
     * @param strictness the factor by which it is to be more exact than its model asks
     */
    static Optional<Summation> of(
            Model model, Problem first, ResponseTables tables, Outputs outputs, double strictness) {
        Ambient ambient = first.space().ambient();
        if (ambient.summed() && !ambient.axisymmetric()) {
            return Optional.of(new WavenumberIntegral(model, first, tables, outputs, strictness));
        }
        return ambient.summed() || ambient.oddPlanes() != null
                ? Optional.of(new HarmonicSeries(model, first, tables, outputs, strictness))
                : Optional.empty();
    }

    /** The first term of the integral over the wavenumber along z. */
    static Model alongZ(Model model) {
        Require.that(
                "invariant",
                !model.space().ambient().axisymmetric()
                        && model.space().ambient().dimension() == 2,
                "needs the section of a long body: a 2D mesh in the plane z = 0 that is not axisymmetric");
        return model.term(model.space().ambient().term(Complex.ZERO));
    }

    /** The first term of the sum over harmonics and parities that a model needs; the model itself, if it needs none. */
    static Model firstTerm(Model given) {
        Model model = given;
        if (given.hasAllHarmonics()) {
            Require.that(
                    "axisymmetric",
                    given.space().ambient().dimension() == 2,
                    "can sum the harmonics of a meridian, but not those of a radial line. Give one 'harmonic'");
            model = given.term(given.space().ambient().term(Complex.ZERO));
        }
        boolean mayHavePlanes = model.sources().stream()
                        .anyMatch(entry -> !entry.source().directions().isEmpty())
                && (model.boundaries().values().stream()
                                .anyMatch(condition -> condition.reflection().isSymmetry())
                        || model.exteriors().values().stream()
                                .anyMatch(exterior -> exterior.medium().isPresent())
                        || Role.MIRROR.cellsOf(model.space().mesh()).length > 0);
        List<Mirror> planes = mayHavePlanes ? Slices.planesOf(model.layout(new Log())) : List.of();
        if (planes.isEmpty() || crossed(model, model.layout(new Log()), planes) == 0) {
            return model;
        }
        for (Mirror plane : planes) {
            if (planes.stream()
                                    .filter(other -> Math.abs(Vectors.dot(plane.normal(), other.normal())) > CROSSING)
                                    .count()
                            > 1
                    || model.exteriors().values().stream().anyMatch(Exterior::needsOneOrder)) {
                throw new InputException(
                                "A plane wave must be parallel to the planes of symmetry, unless they are at right angles to each other and the exterior does not repeat the mesh.")
                        .under("sources");
            }
        }
        return model.term(model.space().ambient().oddAbout(List.of()));
    }

    /** Those of some planes that a model's plane waves cross, as bits. */
    static int crossed(Model model, Layout layout, List<Mirror> planes) {
        return IntStream.range(0, planes.size())
                .filter(i -> model.sources().stream()
                        .flatMap(entry -> entry.source().headings(layout).stream())
                        .anyMatch(direction ->
                                Math.abs(Vectors.dot(direction, planes.get(i).normal())) > CROSSING))
                .map(i -> 1 << i)
                .sum();
    }

    /** The sum at one frequency. */
    interface Session extends AutoCloseable {
        /** The answers to some of the first term's load cases. */
        List<OutputContext> solve(List<LoadCase> cases);

        @Override
        void close();
    }
}
