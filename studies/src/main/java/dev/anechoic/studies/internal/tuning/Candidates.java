package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.internal.estimate.Offers;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The treatments that an automatic exterior tries, from the cheapest up: a first try, and then the ladder of the soundest on offer. */
final class Candidates {
    /** Below this tolerance the first try is not worth a trial. */
    private static final double LOOSE = 1e-2;
    /** Past the rough rungs, an error above this share of the one before has stopped falling. */
    private static final double STALLED = 0.8;

    private static final int ROUGH_RUNGS = 3;

    private final List<Exterior> rungs = new ArrayList<>();
    private Exterior standard;
    private double previous = Double.POSITIVE_INFINITY;
    private Exterior lastUseful;

    Candidates(Model model, List<String> boundaries, Band band) {
        Layout layout = model.layout(new Log());
        Function<Exterior, Model> swap = exterior -> model.exteriors(boundaries, exterior);
        List<Exterior> cheap = Offers.all(Exterior.Purpose.FIRST_TRY, layout, band);
        standard = cheap.size() == 1
                ? cheap.get(0)
                : Offers.soundest(cheap, swap, band).map(Offers.Choice::chosen).orElse(cheap.get(0));
        lastUseful = standard;
        rungs.add(standard);
        List<Exterior> families =
                boundaries.isEmpty() ? List.of() : Offers.all(Exterior.Purpose.AUTOMATIC, layout, band);
        Offers.soundest(families, swap, band).ifPresent(family -> {
            standard = family.chosen();
            for (Exterior rung : standard.ladder()) {
                Offers.soundest(List.of(rung), swap, band)
                        .filter(tried -> tried.problem()
                                        .validity()
                                        .compareTo(family.problem().validity())
                                <= 0)
                        .ifPresent(tried -> rungs.add(rung));
            }
        });
    }

    /** The defaults of the treatment that serves. */
    Exterior standard() {
        return standard;
    }

    Exterior first(double tolerance) {
        return rungs.get(tolerance < LOOSE && rungs.size() > 1 ? 1 : 0);
    }

    /** The next to try; none at the top, or once the error has stopped falling. */
    Optional<Exterior> after(Exterior tried, double error, double goal) {
        int index = rungs.indexOf(tried);
        boolean stalled = error > STALLED * previous && index > ROUGH_RUNGS;
        lastUseful = stalled ? lastUseful : tried;
        previous = error;
        int next = Math.min(rungs.size() - 1, index + (error > Tuner.FAR_OFF * goal && index > 0 ? 2 : 1));
        return stalled || next == index ? Optional.empty() : Optional.of(rungs.get(next));
    }

    /** Where to go on from once the order has been raised. */
    Exterior restart() {
        previous = Double.POSITIVE_INFINITY;
        return lastUseful;
    }
}
