package dev.anechoic.tests.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.signal.Step;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Lamb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run in time does when it cannot start, diverges, or is interrupted. */
class StoppedRunsTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    private static final Ricker PULSE = new Ricker(1, null);

    @TempDir
    Path folder;

    @Test
    void whatHasNoMeaningInTimeIsRefused() {
        Model square = Model.on(Rectangle.of(1, 1).size(0.25).mesh()).region("all", UNIT);
        Model driven = square.source(PULSE.drive(Monopole.at(0.5, 0.5)));
        Map.of(
                        "need a 'signal'",
                        square.source(Monopole.at(0.5, 0.5)),
                        "Nothing drives",
                        square,
                        "Use 'pml'",
                        driven.exterior("outer", Hardy.defaults()),
                        "loss factor",
                        square.source(new Step().drive(Monopole.at(0.5, 0.5)))
                                .region("all", Acoustic.of(Fluid.of(1, 1).lossFactor(0.1))),
                        "each need",
                        square.exterior("outer", Sommerfeld.defaults()).source(PlaneWave.along(1)))
                .forEach((words, model) -> assertThatThrownBy(
                                () -> Transient.until(1).solve(model, List.of()))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(words));
        assertThatThrownBy(() -> Transient.until(1).solve(driven.exterior("outer", Hardy.defaults()), List.of()))
                .isInstanceOfSatisfying(
                        InputException.class, fault -> assertThat(fault.place()).endsWith("exterior", "outer"));
        assertThatThrownBy(() -> Transient.until(1).solve(driven, List.of(Vectors.of(0.2, 0.2)), "vx"))
                .hasMessageContaining("only at a frequency");
    }

    @Test
    void aDivergingRunStopsKeepsItsHistoryAndSaysWhere() {
        Addition negativeSpring = assembly -> assembly.add(
                List.of(Acoustic.PRESSURE),
                assembly.elements("xmax"),
                List.of(WeakTerm.of(Factor.STIFFNESS, (point, form) -> form.addMass(new Complex(-3)))));
        Model model = Model.on(Line.of(0, 2).size(0.1).mesh())
                .region("all", UNIT)
                .add(negativeSpring)
                .source(PULSE.drive(Monopole.at(1)));
        Results results = new Results();
        assertThatThrownBy(() ->
                        Transient.until(1000).run(model, Outputs.none().probes(List.of(Vectors.of(1))), results))
                .isInstanceOf(SolverException.class)
                .hasMessageContainingAll("diverge", "near (1.95");
        assertThat(Lamb.peak(results.table("history").numbers("time"))).isBetween(2.0, 20.0);
    }

    @Test
    void anInterruptedRunResumesToTheSameHistoryAndTreatmentsAreCompared() throws IOException {
        Files.writeString(folder.resolve("pulse.csv"), "time,value\n0,0\n0.5,1\n1.5,-1\n2,0\n");
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                mesh: {shape: rectangle, to: [2, 1], size: 0.25}
                regions: {all: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
                exterior: {xmax: pml, ymax: pml}
                sources: [{type: monopole, at: [0.5, 0.5], signal: {type: table, points: pulse.csv}}]
                analysis: {type: transient, end: 6, frames: 3, subdomains: {xmax: {substeps: 2}}}
                outputs: {probes: {points: [[1.5, 0.5]]}}
                """);
        Invocation.of("run", study, "--out", folder.resolve("whole")).succeeded();
        // A file of the user's own, where the last field belongs, stops the run there.
        Path blocker =
                Files.writeString(Files.createDirectory(folder.resolve("cut")).resolve("field_0004.vtu"), "");
        Invocation.of("run", study, "--out", folder.resolve("cut")).refused("field_0004.vtu");
        Files.delete(blocker);
        assertThat(Invocation.of("run", study, "--out", folder.resolve("cut"), "--resume")
                        .succeeded()
                        .err())
                .contains("Resuming after step");
        for (String name : List.of("history.csv", "energy.csv", "peaks.csv", "field.pvd", "field_0004.vtu")) {
            assertThat(folder.resolve("cut").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }

        Invocation.of("compare", study, "--out", folder.resolve("compared")).succeeded();
        List<String> ranked = Files.readAllLines(folder.resolve("compared/comparison.csv"));
        assertThat(ranked).hasSize(6);
        assertThat(ranked.get(1)).startsWith("pml,default");
    }
}
