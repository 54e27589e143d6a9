package dev.anechoic.elements.wave;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import org.jspecify.annotations.Nullable;

/** Plane waves from a fan of directions, each a load case of its own that is named for its azimuth. */
@Plugin(name = "monostatic", summary = "Plane waves from a fan of directions, one load case each.")
public record Monostatic(
        @Option(value = "The azimuth that the first wave comes from, from x towards y.", unit = "degree")
        double from,

        @Option(
                value = "The azimuth that the last wave comes from; by default they are spread over a full turn.",
                unit = "degree")
        @Nullable
        Double to,

        @Option("The number of waves.") int count,

        @Option(value = "The elevation that they come from, above the xy plane.", unit = "degree")
        double elevation)
        implements Source {
    public Monostatic {
        Require.between("count", count, 1, 100_000);
        Require.that("to", to == null || count == 1 || Math.abs(to - from) >= 1e-5 * count, "must differ from 'from'");
    }

    public Monostatic() {
        this(0, null, 360, 0);
    }

    public static Monostatic between(double from, double to, int count) {
        return new Monostatic(from, to, count, 0);
    }

    @Override
    public void addTo(Assembly assembly) {
        String prefix = assembly.caseName()
                .filter(name -> !name.equals(LoadCase.DEFAULT))
                .map(name -> name + " ")
                .orElse("");
        double up = Math.toRadians(elevation);
        for (int i = 0; i < count; i++) {
            double azimuth = from + (to == null ? 360.0 * i / count : (to - from) * i / Math.max(1, count - 1));
            double round = Math.toRadians(azimuth);
            PlaneWave.along(-Math.cos(up) * Math.cos(round), -Math.cos(up) * Math.sin(round), -Math.sin(up))
                    .addTo(assembly.inCase(
                            prefix + "azimuth " + Text.format("%.6f", azimuth).replaceFirst("\\.?0+$", "")));
        }
    }
}
