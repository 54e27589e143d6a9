package dev.anechoic.elements.wave;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.stream.IntStream;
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
        implements Source, FollowsWavenumber {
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

    public Monostatic elevation(double given) {
        return Options.with(this, "elevation", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        String prefix = assembly.caseName()
                .filter(name -> !name.equals(LoadCase.DEFAULT))
                .map(name -> name + " ")
                .orElse("");
        List<double[]> directions = directions();
        for (int i = 0; i < count; i++) {
            double azimuth = azimuth(i);
            PlaneWave.along(directions.get(i))
                    .addTo(assembly.inCase(
                            prefix + "azimuth " + Text.format("%.6f", azimuth).replaceFirst("\\.?0+$", "")));
        }
    }

    @Override
    public List<double[]> directions() {
        double up = Math.toRadians(elevation);
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.toRadians(azimuth(i)))
                .mapToObj(round ->
                        Vectors.of(-Math.cos(up) * Math.cos(round), -Math.cos(up) * Math.sin(round), -Math.sin(up)))
                .toList();
    }

    private double azimuth(int wave) {
        return from + (to == null ? 360.0 * wave / count : (to - from) * wave / Math.max(1, count - 1));
    }
}
