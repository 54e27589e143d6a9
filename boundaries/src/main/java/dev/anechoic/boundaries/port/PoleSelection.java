package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The poles and the order of one port: fixed for the band if one pair serves it, and else chosen at each frequency. */
final class PoleSelection {
    private static final int MOST = 160;
    /** A reflection above this is reported, unless the tolerance is looser still. */
    private static final double NOTICEABLE = 1e-3;

    private final GuideEnd guide;
    private final double tolerance;
    private final @Nullable HardyPoles fixed;
    private final int order;
    private final Map<Double, HardyPoles> chosen = new ConcurrentHashMap<>();

    PoleSelection(GuideEnd guide, HardyPort options) {
        this.guide = guide;
        tolerance = options.tolerance();
        Band band = guide.surface().assembly().band();
        List<Double> samples = guide.samples(band);
        List<HardyPoles.Target> targets = samples.stream()
                .flatMap(omega -> HardyPoles.Target.of(guide.waves(omega)).stream())
                .toList();
        List<Complex> given = options.poles();
        HardyPoles shared = given.isEmpty()
                ? HardyPoles.bestFor(targets)
                : new HardyPoles(given.get(0), given.get(given.size() - 1));
        int needed = shared.orderFor(targets, tolerance);
        if (given.isEmpty()
                && band.reference() == null
                && samples.size() > 1
                && (samples.size() > 3 || needed > MOST / 2)) {
            fixed = null;
            needed = samples.stream()
                    .mapToInt(omega -> at(omega).orderFor(HardyPoles.Target.of(guide.waves(omega)), tolerance))
                    .max()
                    .orElseThrow();
        } else {
            fixed = band.reference() == null
                    ? shared
                    : shared.times(band.reference().norm() / band.highest());
        }
        // A resonance is complex, and so further from the poles than the real frequency that they were chosen for.
        int margin = band.reference() == null ? 1 : 2;
        order = Objects.requireNonNullElse(
                options.order(), Math.min(MOST, margin * Math.max(4, Math.min(needed, MOST))));
        verify(band.lowest());
        verify(band.highest());
    }

    int order() {
        return order;
    }

    Optional<HardyPoles> fixed() {
        return Optional.ofNullable(fixed);
    }

    HardyPoles at(double omega) {
        if (fixed != null) {
            return fixed;
        }
        if (!chosen.containsKey(omega)) {
            chosen.put(omega, HardyPoles.bestFor(HardyPoles.Target.of(guide.waves(omega))));
        }
        return Objects.requireNonNull(chosen.get(omega));
    }

    /** Warns if the element sends a wave the wrong way at this frequency, or reflects one noticeably. */
    void verify(double omega) {
        Assembly assembly = guide.surface().assembly();
        String hertz = Text.number(omega / (2 * Math.PI));
        double worst = at(omega).worst(HardyPoles.Target.of(guide.waves(omega)));
        if (worst >= 0) {
            assembly.warn(
                    Validity.WRONG,
                    "The poles of the port '%s' take an outgoing wave as incoming at %s Hz, so the answer there is wrong. Leave 'poles' out, or move off a cut-off.",
                    guide.name(),
                    hertz);
        } else if (Math.exp(order * worst) > Math.max(NOTICEABLE, tolerance)) {
            assembly.warn(
                    Validity.INACCURATE,
                    "The port '%s' reflects %.1e of a wave at %s Hz, which may be close to a cut-off. Raise its 'order' above %d.",
                    guide.name(),
                    Math.exp(order * worst),
                    hertz,
                    order);
        }
    }
}
