package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Masses that hang one from another on damped springs, at some points of a structure. Each mass is an unknown. */
@Plugin(name = "resonator_chain", summary = "A chain of masses on damped springs, at each of some points.")
public record ResonatorChain(
        @Option(value = "The points that each carry one.", unit = "m", required = true)
        List<double[]> points,

        @Option("Repeats those points along each of some steps in turn, to make rows and grids.")
        List<Repeat> repeat,

        @Option(value = "The direction in which the masses move.", required = true)
        double[] direction,

        @Option(value = "The links, from the structure outwards.", required = true)
        List<Link> chain)
        implements Addition {
    public ResonatorChain {
        points = points.stream().map(point -> Vectors.checked("points", point)).toList();
        direction = Vectors.direction("direction", direction);
        repeat = List.copyOf(repeat);
        chain = List.copyOf(chain);
    }

    public ResonatorChain() {
        this(List.of(), List.of(), Vectors.of(0, 0, 1), List.of());
    }

    @Override
    public void addTo(Assembly assembly) {
        Require.that("chain", !chain.isEmpty() && !points.isEmpty(), "and 'points' each need at least one entry");
        List<double[]> sites = points;
        for (Repeat along : repeat) {
            Require.that(
                    "repeat", (long) sites.size() * along.count <= 1_000_000, "makes more than a million resonators");
            sites = sites.stream()
                    .flatMap(site -> IntStream.range(0, along.count).mapToObj(i -> Vectors.plus(site, i, along.step)))
                    .toList();
        }
        List<Map<Integer, Double>> stretches = new ArrayList<>();
        List<Map<Integer, Double>> masses = new ArrayList<>();
        for (double[] site : sites) {
            Map<Integer, Double> base = CarriedLoads.motionAt(assembly, site, direction);
            Require.that("direction", !base.isEmpty(), "is not one in which the structure moves");
            for (int link = 0; link < chain.size(); link++) {
                int own = assembly.unknowns().extra(1);
                Map<Integer, Double> stretch = new LinkedHashMap<>(base);
                stretch.put(own, -1.0);
                stretches.add(stretch);
                base = Map.of(own, 1.0);
                masses.add(base);
            }
        }
        addSquares(assembly, Factor.STIFFNESS, stretches, i -> chain.get(i % chain.size()).stiffness);
        addSquares(assembly, Factor.INERTIA, masses, i -> chain.get(i % chain.size()).mass);
        if (chain.stream().anyMatch(link -> link.damping > 0)) {
            addSquares(assembly, Factor.DAMPING, stretches, i -> chain.get(i % chain.size()).damping);
        }
    }

    /** Adds f(ω) Σ amount × (Σ weight × unknown)². */
    static void addSquares(
            Assembly assembly, Factor factor, List<Map<Integer, Double>> sums, IntToDoubleFunction amount) {
        assembly.add(
                factor,
                true,
                new Blocks(sums.stream()
                        .map(sum -> sum.keySet().stream()
                                .mapToInt(Integer::intValue)
                                .toArray())
                        .toList()),
                (block, out) -> {
                    List<Double> weights = List.copyOf(sums.get(block).values());
                    out.add(DenseMatrix.of(
                            weights.size(),
                            weights.size(),
                            (i, j) -> new Complex(amount.applyAsDouble(block) * weights.get(i) * weights.get(j))));
                });
    }

    /** One mass, with the spring and dashpot that it hangs on. */
    public record Link(
            @Option(value = "The mass.", unit = "kg", required = true)
            double mass,

            @Option(value = "The stiffness.", unit = "N/m", required = true)
            double stiffness,

            @Option(value = "The viscous damping.", unit = "N·s/m")
            double damping) {
        public Link {
            Require.positive("mass", mass);
            Require.positive("stiffness", stiffness);
            Require.notNegative("damping", damping);
        }

        public Link() {
            this(1, 1, 0);
        }
    }

    /** Copies at equal steps. */
    public record Repeat(
            @Option(value = "The step from one to the next.", unit = "m", required = true)
            double[] step,

            @Option(value = "How many there are, with the first.", required = true)
            int count) {
        public Repeat {
            step = Vectors.checked("step", step);
            Require.between("count", count, 1, 1_000_000);
        }
    }
}
