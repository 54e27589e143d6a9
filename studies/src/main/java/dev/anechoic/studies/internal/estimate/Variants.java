package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The models that one is judged against.
 *
 * @param richest with higher orders, a truer shape and better exteriors
 * @param finer with the first two alone, if that is markedly cheaper. Its change and that of {@code outer} then add up.
 * @param outer with the better exteriors alone; the model itself if there are none
 * @param reshaped makes the model on the truer shape alone, if there is one
 * @param departure the furthest that the truer shape moves a cell, over that cell's size
 * @param gaps the parts of the error that none of them shows
 */
public record Variants(
        Model model,
        Model richest,
        @Nullable Model finer,
        Model outer,
        @Nullable Supplier<Model> reshaped,
        double departure,
        List<String> gaps) {
    /** An error below this calls for no advice. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The geometry's share is not solved for if the cells move by less than this part of the whole error. */
    public static final double SLIGHT = 0.1;

    /**
     * @param steps the orders that every cell gains
     * @param exteriors whether better ones are to be sought
     */
    static Variants of(Model model, Problem problem, int steps, boolean exteriors) {
        RicherModel richer = new RicherModel(model, problem.layout(), problem.band());
        List<String> gaps = new ArrayList<>();
        Optional<Model> better =
                exteriors || model.exteriors().isEmpty() ? richer.withBetterExteriors() : Optional.empty();
        if (better.isEmpty()) {
            gaps.add("the exterior");
        }
        Model outer = better.orElse(model);
        Mesh truer = richer.truerMesh().orElse(null);
        // The work of an exterior that repeats the cells grows as the cube of their unknowns.
        boolean repeating = outer.exteriors().values().stream().anyMatch(Exterior::needsOneOrder);
        // In 3D the work of a layer grows as the cube of its unknowns across. A long body's deep layers are most of its
        // work too.
        Ambient ambient = problem.space().ambient();
        boolean apart = truer != null
                && (truer.dimension() == 3 || (ambient.summed() && !ambient.axisymmetric()))
                && !outer.equals(model)
                && model.exteriors().values().stream().allMatch(Exterior::growsCells);
        return new Variants(
                model,
                richer.enriched(outer, truer, repeating ? 1 : steps),
                apart ? richer.enriched(model, truer, steps) : null,
                outer,
                truer == null || richer.isOwn(truer) ? null : () -> richer.on(truer),
                truer == null ? 0 : richer.departure(truer),
                gaps);
    }

    boolean hasBetterExteriors() {
        return !outer.equals(model);
    }

    Model onTruerShape() {
        return Objects.requireNonNull(reshaped).get();
    }

    /** Whether the geometry's share of an error is worth a solve of its own. */
    boolean reshapingMatters(Judgement judgement) {
        return reshaped != null && departure > SLIGHT * judgement.estimate().total();
    }

    /** A judgement with its advice. Where the geometry was not solved for, its share is the distance that the cells move. */
    Judgement advised(Judgement found, boolean withGeometry) {
        ErrorEstimate shares = found.estimate();
        return advised(
                found,
                shares.exterior(),
                shares.discretisation(),
                withGeometry ? shares.geometry() : Math.min(departure, shares.total()));
    }

    Judgement advised(Judgement found, double exterior, double discretisation, double geometry) {
        double total = found.estimate().total();
        String advice;
        if (total < NEGLIGIBLE) {
            advice = "Neither the mesh nor the exterior limits the accuracy.";
        } else if (geometry > Math.max(exterior, discretisation)) {
            advice =
                    "The geometry limits the accuracy: give the mesh 'smooth: true', or smaller or curved cells. If its facets are the true shape, say 'smooth: false'.";
        } else if (exterior > discretisation) {
            String name = model.exteriors().keySet().stream()
                    .filter(group -> !Objects.equals(
                            model.exteriors().get(group), outer.exteriors().get(group)))
                    .findFirst()
                    .orElseThrow();
            advice = Text.format(
                    "The exterior limits the accuracy: on '%s' use %s, or move the boundary out and round off its corners.",
                    name,
                    Settings.entryOf(Objects.requireNonNull(outer.exteriors().get(name))));
        } else {
            advice = Text.format(
                    "The mesh limits the accuracy: raise 'order' to %d, or refine it.",
                    model.space().order() + 1);
        }
        advice += gaps.isEmpty() ? "" : " The estimate leaves out " + String.join(" and ", gaps) + ".";
        return new Judgement(
                new ErrorEstimate(exterior, discretisation, advice, geometry, total), found.rows(), found.richer());
    }
}
