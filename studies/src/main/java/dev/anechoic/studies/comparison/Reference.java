package dev.anechoic.studies.comparison;

import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.internal.output.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The run that the others are measured against when no exact solution is known: of each treatment's best setting, the
 * one that both its own ladder and another treatment confirm most closely.
 *
 * @param settled its distance from the setting before it
 * @param confirmed its distance from the nearest other treatment's best
 */
record Reference(Run run, double settled, double confirmed, String witness) {
    static Reference among(Collection<List<Run>> all, Space space) {
        // Treatments that are out of their range may agree with each other on a wrong answer, as layers do on a
        // backward wave.
        Validity soundest = Collections.min(all.stream()
                .map(ladder -> ladder.get(ladder.size() - 1).validity())
                .toList());
        List<List<Run>> ladders = all.stream()
                .filter(ladder -> ladder.get(ladder.size() - 1).validity() == soundest)
                .toList();
        List<Run> tops =
                ladders.stream().map(ladder -> ladder.get(ladder.size() - 1)).toList();
        List<Reference> candidates = new ArrayList<>();
        for (List<Run> ladder : ladders) {
            Run top = ladder.get(ladder.size() - 1);
            Optional<Run> nearest = tops.stream()
                    .filter(other -> !other.treatment().equals(top.treatment()))
                    .min(Comparator.comparingDouble(other -> other.distanceTo(top.values())));
            candidates.add(new Reference(
                    top,
                    top.exterior().isExact(space)
                            ? 0
                            : ladder.size() > 1 ? ladder.get(ladder.size() - 2).distanceTo(top.values()) : Double.NaN,
                    nearest.map(other -> other.distanceTo(top.values())).orElse(Double.NaN),
                    nearest.map(Run::treatment).orElse("")));
        }
        Reference leastDoubted = Collections.min(candidates, Comparator.comparingDouble(Reference::doubt));
        // A treatment that is exact for the mesh wins where the layers are far from it, as in a periodic medium.
        return candidates.stream()
                .filter(candidate -> candidate.run.exterior().isExact(space) && !candidate.isNear(leastDoubted))
                .findFirst()
                .orElse(leastDoubted);
    }

    /** The error below which runs cannot be told apart; NaN if nothing confirms it. */
    double accuracy() {
        // A treatment that is far off confirms nothing, and takes nothing away.
        boolean useless = Double.isNaN(confirmed) || confirmed > Math.max(1e-3, 100 * settled);
        return Double.isNaN(settled) ? confirmed : useless ? settled : Math.max(settled, confirmed);
    }

    String description() {
        return "Errors are measured against " + Settings.entryOf(run.exterior())
                + " on the same mesh, so they are the exterior's alone."
                + (Double.isNaN(settled)
                        ? ""
                        : settled == 0
                                ? " It is exact for this mesh, to rounding."
                                : Text.format(" It differs by %.1e from its own setting before.", settled))
                + (Double.isNaN(confirmed)
                        ? " No other treatment confirms it."
                        : Text.format(" It differs by %.1e from the best '%s'.", confirmed, witness));
    }

    private boolean isNear(Reference other) {
        return run.distanceTo(other.run.values()) < 1e-2;
    }

    private double doubt() {
        return Double.isNaN(accuracy()) ? Double.POSITIVE_INFINITY : accuracy();
    }
}
