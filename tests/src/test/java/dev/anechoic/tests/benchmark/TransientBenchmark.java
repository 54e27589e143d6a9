package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.damped.RayleighLayer;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.signal.Step;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.internal.Stepper;
import dev.anechoic.studies.time.internal.SteppingScheme;
import dev.anechoic.tests.support.Lamb;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** The explicit kernel: its garbage, its gain from a second core, its growth with size, and a matched layer against a Rayleigh one. */
public final class TransientBenchmark implements Benchmark {
    private static final int STEPS = 20;

    @Override
    public void run(Figures figures, Path folder) {
        int threads = Parallel.threads();
        try {
            Problem spectral =
                    cube(14, 4, Solid.of(Lamb.SOIL), Force.at(0, 0, 0).value(0, 0, 1));
            Parallel.useThreads(1);
            Cost one = costOf(spectral);
            Parallel.useThreads(2);
            Cost two = costOf(spectral);
            figures.atLeast(
                    "Explicit steps, two cores against one",
                    one.seconds / two.seconds,
                    1.7,
                    "%d unknowns of order 4: %.1f and %.1f ms a step",
                    spectral.operator().size(),
                    1e3 * one.seconds,
                    1e3 * two.seconds);
            figures.atMost(
                    "Bytes allocated in an explicit step",
                    Math.max(one.garbage, two.garbage),
                    0,
                    "on one thread and on two");
        } finally {
            Parallel.useThreads(threads);
        }
        Cost small = costOf(cube(50, 1, Acoustic.of(Fluid.WATER), Monopole.at(0, 0, 0)));
        Cost middle = costOf(cube(80, 1, Acoustic.of(Fluid.WATER), Monopole.at(0, 0, 0)));
        Cost large = costOf(cube(100, 1, Acoustic.of(Fluid.WATER), Monopole.at(0, 0, 0)));
        figures.atMost(
                "Time of a step per cell, a million cells against an eighth of that",
                large.seconds / small.seconds / 8,
                1.25,
                "%.1f and %.1f ms",
                1e3 * large.seconds,
                1e3 * small.seconds);
        figures.atMost(
                "The same against 512,000 cells",
                large.seconds / middle.seconds * 0.512,
                1.25,
                "%.1f and %.1f ms",
                1e3 * large.seconds,
                1e3 * middle.seconds);
        figures.atMost(
                "Heap per cell, a million cells against an eighth of that",
                large.heap / small.heap / 8,
                1.25,
                "%.0f and %.0f MB",
                large.heap / 1e6,
                small.heap / 1e6);
        layers(figures);
    }

    /** Each layer is the thinnest that echoes less than 1%, in steps of one cell for the pml and five for the other. */
    private static void layers(Figures figures) {
        List<double[]> reference = Lamb.onSlab(Lamb.SLAB_RUN, Lamb.slab(850));
        Layer matched = thinnest(Pml.defaults()::thickness, 5, reference);
        Layer damped = thinnest(RayleighLayer.defaults()::thickness, 25, reference);
        figures.atMost(
                "The slab with pml, against rayleigh_layer at equal echo",
                matched.seconds / damped.seconds,
                1.0 / 3,
                "%.2f s for %.0f m and %.2f%%; %.2f s for %.0f m and %.2f%%",
                matched.seconds,
                matched.thickness,
                matched.echo,
                damped.seconds,
                damped.thickness,
                damped.echo);
    }

    private static Layer thinnest(DoubleFunction<Exterior> layer, double increment, List<double[]> reference) {
        for (double thickness = 4 * increment; ; thickness += increment) {
            Model model = Lamb.slab(layer.apply(thickness));
            double echo = Arrays.stream(Lamb.errors(Lamb.onSlab(Lamb.SLAB_RUN, model), reference))
                    .max()
                    .orElseThrow();
            if (echo < 1) {
                return new Layer(thickness, echo, Figures.bestOf(3, () -> Lamb.onSlab(Lamb.SLAB_RUN, model)));
            }
        }
    }

    private static Problem cube(int cells, int order, Physics physics, Source source) {
        return Model.on(Box.of(1, 1, 1).divisions(cells, cells, cells).mesh())
                .order(order)
                .region("all", physics)
                .source(new Step(0, 0).drive(source))
                .assemble(Band.inTime(1, 1), new Log());
    }

    private static Cost costOf(Problem problem) {
        var memory = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Stepper stepper = new Stepper(
                problem, new SteppingScheme(1, null, 1, name -> false, name -> null, true, Supernodal.defaults()))) {
            stepper.start(
                    new double[problem.operator().size()],
                    new double[problem.operator().size()]);
            Runnable steps = () -> {
                for (int count = 1; count <= STEPS; count++) {
                    stepper.advanceTo(count);
                }
            };
            double seconds = Figures.bestOf(8, steps) / STEPS;
            long[] helpers = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("anechoic-stepper"))
                    .mapToLong(Thread::getId)
                    .toArray();
            long garbage =
                    -Arrays.stream(memory.getThreadAllocatedBytes(helpers)).sum();
            garbage -= memory.getCurrentThreadAllocatedBytes();
            steps.run();
            garbage += memory.getCurrentThreadAllocatedBytes();
            garbage += Arrays.stream(memory.getThreadAllocatedBytes(helpers)).sum();
            System.gc();
            return new Cost(
                    seconds,
                    (double) garbage / STEPS,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
    }

    private record Layer(double thickness, double echo, double seconds) {}

    private record Cost(double seconds, double garbage, double heap) {}
}
