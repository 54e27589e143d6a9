package dev.anechoic.cli.internal.study;

import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.studies.harmonic.Harmonic;
import java.util.Optional;
import java.util.Set;

/** Tells whether a study round a body could do without a meshed fluid, with boundary elements on the body instead. */
final class SurfaceRoute {
    /** A meshed fluid serves a longer sweep from a reduced basis, while boundary elements start afresh each time. */
    private static final int MOST_FREQUENCIES = 8;

    private SurfaceRoute() {}

    /** The exterior for the body's surface, if the study leaves the choice open and asks nothing of the fluid's cells. */
    static Optional<Exterior> of(StudyFile study, AutomaticDomain domain) {
        boolean open = study.tolerance() != null
                && (domain.enclosure() == AutomaticDomain.Enclosure.HULL
                        || domain.enclosure() == AutomaticDomain.Enclosure.AUTO)
                && domain.gap() == null
                && !domain.filled()
                && domain.symmetry().isEmpty()
                && Set.of("outer").containsAll(study.exterior().keySet())
                && study.exterior().values().stream().allMatch(Auto.class::isInstance)
                && !study.boundaries().containsKey("outer");
        boolean served = study.analysis() instanceof Harmonic harmonic
                && harmonic.frequencies().values().size() <= MOST_FREQUENCIES
                && harmonic.without().isEmpty()
                && study.attachments().isEmpty()
                && study.outputs().averages() == null
                && !study.outputs().dissipation()
                && study.sources().stream().map(source -> source.value()).allMatch(SurfaceRoute::isIncident);
        return open
                        && served
                        && study.regions().size() == 1
                        && study.regions().get("fluid") instanceof Acoustic fluid
                        && fluid.isUniform()
                ? Optional.of(Bem.in(fluid.material()))
                : Optional.empty();
    }

    private static boolean isIncident(Source source) {
        return source instanceof Source.Point || !source.directions().isEmpty();
    }
}
