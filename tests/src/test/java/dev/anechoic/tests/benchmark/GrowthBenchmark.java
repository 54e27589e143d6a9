package dev.anechoic.tests.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** How the default route grows with the frequency: the sphere from STEP at 1e-2, at k = 20 and at k = 100. */
public final class GrowthBenchmark implements Benchmark {
    private static final double LOW = 20;
    private static final double HIGH = 100;

    @Override
    public void run(Figures figures, Path folder) throws IOException {
        StepStudy study = StepStudy.sphere(folder);
        Figures.Usage low = Figures.process(study.command("tolerance=1e-2", "parameters.k=" + LOW));
        Figures.Usage high = Figures.process(study.command("tolerance=1e-2", "parameters.k=" + HIGH));
        figures.atMost(
                "Sphere at 1e-2 from STEP, default: exponent of time from k = 20 to 100",
                Math.log(high.seconds() / low.seconds()) / Math.log(HIGH / LOW),
                3,
                "%.1f s and %.0f s; %s",
                low.seconds(),
                high.seconds(),
                study.outcome(study.series(HIGH)));
        figures.atMost("Its memory at k = 100, GB", high.gigabytes(), 12, "as a whole process");
    }
}
