package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.wave.Monostatic;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;

/** 360 plane waves with their echoes beside one, and the error estimate beside the run that it judges. */
public final class DirectionsBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) {
        Model model = Spheres.shell(1.7, 0.24, 3).exterior("outer", Aml.defaults());
        Harmonic analysis = Harmonic.at(8 / (2 * Math.PI)).errorEstimate(false);
        Outputs echo = Outputs.none().farField(Directions.backscatter());
        Model single = model.source(PlaneWave.along(1, 0, 0));
        double one = Figures.bestOf(3, () -> Results.of(analysis, single, echo));
        Results results = new Results();
        double many = Figures.seconds(() -> analysis.run(model.source(Monostatic.between(0, 359, 360)), echo, results));
        figures.atMost(
                "360 directions over one",
                many / one,
                5,
                "%s unknowns: %.1f s against %.1f s",
                results.summary().get("unknowns"),
                many,
                one);
        Results judged = new Results();
        double all = Figures.seconds(() -> analysis.errorEstimate(true).run(single, echo, judged));
        double estimate = judged.log().seconds().get("estimate");
        figures.atMost(
                "The error estimate over the rest of its run",
                estimate / (all - estimate),
                0.3,
                "%.2f s on %.1f s",
                estimate,
                all - estimate);
    }
}
