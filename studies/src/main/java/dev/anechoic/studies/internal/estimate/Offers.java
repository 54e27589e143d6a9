package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.model.Model;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What the installed treatments offer for a job, and which of them serves. */
public final class Offers {
    private Offers() {}

    /** The settings of each treatment that offers any, by precedence. */
    public static List<List<Exterior>> byTreatment(Exterior.Purpose purpose, Layout layout, Band band) {
        return Plugins.all(Exterior.class).values().stream()
                .sorted(Comparator.comparingInt(Exterior::offerPrecedence))
                .map(treatment -> treatment.offers(purpose, layout, band))
                .filter(settings -> !settings.isEmpty())
                .toList();
    }

    public static List<Exterior> all(Exterior.Purpose purpose, Layout layout, Band band) {
        return byTreatment(purpose, layout, band).stream().flatMap(List::stream).toList();
    }

    /** The first of the soundest among some choices; none if every one is refused. */
    public static <T> Optional<Choice<T>> soundest(List<T> choices, Function<T, Model> models, Band band) {
        Choice<T> best = null;
        for (T choice : choices) {
            try {
                Problem problem = models.apply(choice).assembleVariant(band, new Log());
                if (best == null || problem.validity().compareTo(best.problem.validity()) < 0) {
                    best = new Choice<>(choice, problem);
                }
            } catch (InputException | SolverException refusal) {
                continue;
            }
            if (best.problem.validity() == Validity.SOUND) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A choice, with the problem that it gives. */
    public record Choice<T>(T chosen, Problem problem) {}
}
