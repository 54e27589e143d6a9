package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Warns of a model that is used outside the range in which it holds. */
final class Ranges {
    private Ranges() {}

    /** Asks at both ends of the band, in Hz, and gives the first doubt. */
    static void check(Assembly assembly, Object model, String group, DoubleFunction<Optional<String>> doubtAt) {
        DoubleStream.of(assembly.band().lowest(), assembly.band().highest())
                .filter(omega -> omega > 0)
                .map(omega -> omega / (2 * Math.PI))
                .mapToObj(frequency -> doubtAt.apply(frequency)
                        .map(doubt -> Text.format(
                                "'%s' on '%s' is outside its range at %s Hz: %s.",
                                Plugins.nameOf(model), group, Text.number(frequency), doubt)))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(warning -> assembly.log().warn("%s", warning));
    }
}
