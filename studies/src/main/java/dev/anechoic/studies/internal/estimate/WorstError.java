package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The worst of a run's estimates, which is what its summary gives. */
public final class WorstError {
    /** An estimated error above this is warned of. */
    private static final double LARGE = 0.1;

    private static final double FACETED = 0.01;

    private @Nullable ErrorEstimate worst;

    public WorstError add(@Nullable ErrorEstimate estimate) {
        worst = worst == null ? estimate : estimate == null ? worst : worst.max(estimate);
        return this;
    }

    public Optional<ErrorEstimate> estimate() {
        return Optional.ofNullable(worst);
    }

    /** @param advising whether to say how to lower it */
    public void summarise(Recorder recorder, boolean advising) {
        estimate().ifPresent(estimate -> {
            recorder.summary("error_estimate", estimate.total());
            recorder.summary("error_exterior", estimate.exterior());
            recorder.summary("error_discretisation", estimate.discretisation());
            recorder.summary("error_geometry", estimate.geometry());
            if (advising) {
                recorder.summary("error_advice", estimate.advice());
            }
        });
    }

    /** Warns of a large error, and of a body's facets that cause a lesser one. Those of a plain mesh are warned of as it is examined. */
    public void warnIfLarge(Model model, Log log) {
        boolean body =
                !model.isAdaptive() && model.discretisation() instanceof MeshGeometry geometry && !geometry.isRough();
        estimate()
                .filter(estimate -> estimate.total() > LARGE
                        || (body
                                && estimate.geometry()
                                        > Math.max(FACETED, Math.max(estimate.exterior(), estimate.discretisation()))))
                .ifPresent(estimate ->
                        log.warn("The estimated error is %.0f%%. %s", 100 * estimate.total(), estimate.advice()));
    }
}
