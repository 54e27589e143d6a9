package dev.anechoic.studies.comparison;

import dev.anechoic.elements.background.Background;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.comparison.internal.Scatterer;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** The series for a plane wave on a hard or soft sphere, or in 2D on a cylinder. */
@Plugin(name = "round_body", summary = "The series for a plane wave on a hard or soft sphere, or in 2D a cylinder.")
public record RoundBody(
        @Option(value = "Its radius.", unit = "m") double radius,
        @Option(value = "Its centre.", unit = "m") double[] centre,
        @Option("Whether it is soft, and not hard.") boolean soft)
        implements ExactSolution {
    public RoundBody {
        Require.positive("radius", radius);
        centre = Vectors.checked("centre", centre);
    }

    public RoundBody() {
        this(1, new double[3], false);
    }

    public static RoundBody hard(double radius) {
        return new RoundBody(radius, new double[3], false);
    }

    public RoundBody centre(double... values) {
        return Options.with(this, "centre", values);
    }

    public RoundBody soft(boolean wanted) {
        return Options.with(this, "soft", wanted);
    }

    @Override
    public Function<double[], Complex> of(Solution solution) {
        List<IncidentWave> waves = solution.loadCase().waves();
        Complex k = Background.of(solution.problem().layout(), "The series").wavenumber(solution.omega());
        Require.that(
                "exact",
                waves.size() == 1 && waves.get(0).direction().isPresent() && k.getImaginary() == 0,
                "needs one plane wave in each case, in a medium without loss");
        double[] direction = waves.get(0).direction().orElseThrow();
        Scatterer series = new Scatterer(
                solution.problem().space().ambient().physicalDimension(), !soft, k.getReal() * radius, direction);
        Complex atCentre =
                waves.get(0).amplitude().multiply(new Complex(0, k.getReal() * Vectors.dot(direction, centre)).exp());
        return x -> series.scattered(Vectors.times(1 / radius, Vectors.minus(x, centre)))
                .multiply(atCentre);
    }
}
