package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.meshes.BodyOfRevolution;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** What adapting gains: on a can with sharp rims beside one order throughout, and on a sweep beside one model throughout. */
public final class ToleranceBenchmark implements Benchmark {
    private static final double K = 5;
    private static final double TOLERANCE = 1e-3;

    @Override
    public void run(Figures figures, Path folder) {
        Tools.require("gmsh");
        can(figures, folder);
        sweep(figures);
    }

    private static void can(Figures figures, Path folder) {
        AutomaticDomain can = BodyOfRevolution.CAN.domain(folder).adapting(2 * Math.PI / K);
        List<Complex> exact = BodyOfRevolution.CAN.farField(folder, K);
        Harmonic analysis = Harmonic.at(K / (2 * Math.PI));
        Outputs outputs = BodyOfRevolution.outputs();
        Model open =
                BodyOfRevolution.scattering(can.geometry(TOLERANCE, new Log())).tolerance(TOLERANCE);

        Results.of(analysis, open.tolerance(10 * TOLERANCE), outputs);
        List<Long> trials = new ArrayList<>(List.of(System.nanoTime()));
        Results adapted = new Results(new Log(warning -> {}, line -> {
            if (line.startsWith("Trial")) {
                trials.add(System.nanoTime());
            }
        }));
        analysis.run(open, outputs, adapted);
        long end = System.nanoTime();
        double whole = (end - trials.get(0)) * 1e-9;
        double estimates = adapted.log().seconds().get("estimate");
        double best = Double.POSITIVE_INFINITY;
        double judged = 0;
        String choice = "";
        for (double size : new double[] {0.22, 0.11}) {
            Model uniform = BodyOfRevolution.scattering(can.size(size).geometry(new Log()))
                    .exterior("outer", Aml.defaults());
            for (int order = 3; order <= LagrangeSpace.HIGHEST_ORDER; order++) {
                Model model = uniform.order(order);
                Results results = new Results();
                double seconds =
                        Figures.seconds(() -> analysis.errorEstimate(false).run(model, outputs, results));
                if (seconds < best && BodyOfRevolution.error(results, exact) <= TOLERANCE) {
                    best = seconds;
                    judged = Figures.seconds(() -> Results.of(analysis, model, outputs));
                    choice = Text.format(
                            "order %d and cells of %s, %s unknowns",
                            order, size, results.summary().get("unknowns"));
                }
                if (seconds >= best) {
                    break;
                }
            }
        }
        figures.atLeast(
                "A can at 1e-3: the best uniform run over the adapted one, both with estimates",
                judged / whole,
                5,
                "%.1f s at %s; %.1f s for %s unknowns and an error of %.1e",
                judged,
                choice,
                whole,
                adapted.summary().get("unknowns"),
                BodyOfRevolution.error(adapted, exact));
        figures.atLeast(
                "The same with the uniform run's estimate off",
                best / whole,
                5,
                "%.1f s; the adapted run's estimates take %.1f s",
                best,
                estimates);
        figures.atMost(
                "The adapted run over its last trial",
                whole / ((end - trials.get(trials.size() - 2)) * 1e-9),
                2,
                "%d trials, each with its estimate",
                trials.size() - 1);
    }

    private static void sweep(Figures figures) {
        Model ring = Model.on(Annulus.of(1, 2).size(0.1).cells(Shape.TRIANGLE).mesh())
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        Harmonic all = Harmonic.at(IntStream.range(0, 21)
                .mapToDouble(i -> Math.pow(10, i / 10.0 - 1))
                .toArray());
        Outputs outputs = Outputs.none().farField(Directions.around(Directions.Plane.XY, 36));
        Results top = Results.of(Harmonic.at(10), ring.tolerance(TOLERANCE), outputs);
        int order = (int) top.log().resolved().get("order");
        double adapted = Figures.seconds(() -> Results.of(all, ring.tolerance(TOLERANCE), outputs));
        double fixed = Figures.seconds(() -> Results.of(all, ring.order(order), outputs));
        figures.atLeast(
                "Two decades at the order of the highest frequency, over adapted orders",
                fixed / adapted,
                5,
                "21 frequencies to ka = 63 on a cylinder: %.1f s at order %d against %.1f s, both with estimates",
                fixed,
                order,
                adapted);
    }
}
