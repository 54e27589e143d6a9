package dev.anechoic.tests.benchmark;

import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The first 100 frequencies of a stepped frame, with exact members and with ordinary elements at their best. */
public final class MembersBenchmark implements Benchmark {
    private static final int MODES = 100;

    @Override
    public void run(Figures figures, Path folder) {
        double[][] exact = new double[1][];
        double seconds = Figures.bestOf(2, () -> exact[0] = frequencies(1, true));
        // Two cells to a line put every inner node and pole elsewhere.
        figures.atMost(
                "Error of 100 frequencies of a frame of exact members",
                error(frequencies(2, true), exact[0]),
                1e-8,
                "%.2f s",
                seconds);
        double best = Double.POSITIVE_INFINITY;
        String details = "";
        for (int divisions : new int[] {50, 100, 200, 400, 800}) {
            long start = System.nanoTime();
            double error = error(frequencies(divisions, false), exact[0]);
            if (error < best) {
                best = error;
                details = Text.format(
                        "%d elements to a member, %.2f s against %.2f s",
                        divisions, (System.nanoTime() - start) * 1e-9, seconds);
            }
        }
        figures.atLeast("The least error of up to 800 ordinary elements to a member", best, 1e-8, "%s", details);
    }

    private static double[] frequencies(int divisions, boolean exact) {
        Mesh mesh = new Wireframe()
                .node("a", 0, 0)
                .node("b", 0, 1.8)
                .node("c", 0, 3)
                .node("d", 4, 3)
                .node("e", 4, 0)
                .line("thick", "a", "b")
                .line("thick", "d", "e")
                .line("thin", "b", "c", "d")
                .divisions(divisions)
                .mesh();
        Beam thick = Beam.of(Elastic.STEEL, BeamSection.rectangle(0.1, 0.12));
        Beam thin = Beam.of(Elastic.STEEL, BeamSection.rectangle(0.1, 0.07));
        Model model = Model.on(mesh)
                .order(1)
                .region("thick", exact ? thick.exact() : thick)
                .region("thin", exact ? thin.exact() : thin)
                .boundary("a", Fixed.all())
                .boundary("e", Fixed.all());
        return Modes.lowest(MODES).solve(model).stream()
                .mapToDouble(mode -> mode.frequency().getReal())
                .toArray();
    }

    private static double error(double[] found, double[] reference) {
        return IntStream.range(0, MODES)
                .mapToDouble(i -> Math.abs(found[i] / reference[i] - 1))
                .max()
                .orElseThrow();
    }
}
