package dev.anechoic.studies.internal.tuning;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The treatments that an automatic exterior tries, from the cheapest up: the ladder of the first that serves without a warning. */
final class Candidates {
    private static final int REFUSED = Integer.MAX_VALUE;

    private final List<Exterior> rungs = new ArrayList<>(List.of(Sommerfeld.defaults()));
    private Exterior standard = Sommerfeld.defaults();
    private double previous = Double.POSITIVE_INFINITY;
    private Exterior lastUseful = Sommerfeld.defaults();

    Candidates(Model model, List<String> boundaries, Band band) {
        if (boundaries.isEmpty()) {
            return;
        }
        int fewest = REFUSED;
        for (Exterior family : List.of(Aml.defaults(), HardyPort.defaults(), Hardy.defaults())) {
            int count = fewest == 0 ? REFUSED : warnings(model.exteriors(boundaries, family), band);
            standard = count < fewest ? family : standard;
            fewest = Math.min(fewest, count);
        }
        for (Exterior rung : fewest == REFUSED ? List.<Exterior>of() : standard.ladder()) {
            if (warnings(model.exteriors(boundaries, rung), band) <= fewest) {
                rungs.add(rung);
            }
        }
    }

    /** The defaults of the treatment that serves. */
    Exterior standard() {
        return standard;
    }

    /** A first-order boundary is worth a trial only for a loose tolerance. */
    Exterior first(double tolerance) {
        return rungs.get(tolerance < 1e-2 && rungs.size() > 1 ? 1 : 0);
    }

    /** The next to try; none at the top, or once the error has stopped falling. */
    Optional<Exterior> after(Exterior tried, double error, double goal) {
        int index = rungs.indexOf(tried);
        boolean stalled = error > 0.8 * previous && index > 3;
        lastUseful = stalled ? lastUseful : tried;
        previous = error;
        int next = Math.min(rungs.size() - 1, index + (error > 100 * goal && index > 0 ? 2 : 1));
        return stalled || next == index ? Optional.empty() : Optional.of(rungs.get(next));
    }

    /** Where to go on from once the order has been raised. */
    Exterior restart() {
        previous = Double.POSITIVE_INFINITY;
        return lastUseful;
    }

    private static int warnings(Model model, Band band) {
        try {
            return model.assemble(band, new Log()).log().warnings().size();
        } catch (InputException | SolverException refusal) {
            return REFUSED;
        }
    }
}
