package dev.anechoic.studies.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.damped.KosloffLayer;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Lamb;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Layers in time on boundaries other than a box along the axes. */
class CurvedLayerTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    private static final Elastic SOIL = Elastic.ofSpeeds(1, 1.8, 1);
    private static final Ricker PULSE = new Ricker(1, null);

    @Test
    void aTurnedBoxAbsorbsAsAnUprightOne() {
        Function<UnaryOperator<double[]>, List<double[]>> trace = turn -> Lamb.traces(
                Transient.until(5)
                        .step(0.02)
                        .solve(
                                Model.on(Meshes.moved(
                                                Rectangle.of(2, 2).size(0.25).mesh(), turn))
                                        .order(3)
                                        .region("all", UNIT)
                                        .exterior("outer", Pml.defaults())
                                        .source(PULSE.drive(Monopole.at(turn.apply(Vectors.of(1.3, 1.3))))),
                                List.of(turn.apply(Vectors.of(0.4, 1.6)))),
                1);
        assertThat(
                        Lamb.errors(
                                trace.apply(x -> Vectors.of(0.8 * x[0] - 0.6 * x[1], 0.6 * x[0] + 0.8 * x[1])),
                                trace.apply(x -> x))[0])
                .isLessThan(1e-3);
    }

    @Test
    void aSphericalWaveLeavesAnAxisymmetricModel() {
        Model model = Model.on(
                        Annulus.of(1, 2).angles(-90, 90).divisions(30, 24).mesh())
                .order(1)
                .axisymmetric();
        for (Exterior exterior : List.of(
                Pml.defaults(),
                Aml.defaults(),
                Auto.within(0.01),
                KosloffLayer.defaults().thickness(4))) {
            assertThat(errorOfSphericalWave(model, exterior)).isLessThan(1);
        }
    }

    @Test
    @Tag("validation")
    void aSphericalWaveLeavesASphere() {
        Mesh mesh = SphericalShell.of(1, 2)
                .part(SphericalShell.Part.OCTANT)
                .cells(Shape.HEXAHEDRON)
                .divisions(5, 2)
                .mesh();
        assertThat(errorOfSphericalWave(Model.on(mesh).order(4), Pml.defaults()))
                .isLessThan(1);
    }

    /** The square is so large that nothing returns in time. */
    @Test
    @Tag("validation")
    void elasticWavesLeaveAnEllipse() {
        Function<Model, List<double[]>> trace = model -> Lamb.traces(
                Transient.until(5)
                        .step(0.004)
                        .solve(pushed(model.order(4)), List.of(Vectors.of(-0.6, 0.5)), "ux", "uy"),
                2);
        Mesh square = Meshes.moved(Rectangle.of(9, 9).size(0.25).mesh(), x -> Vectors.of(x[0] - 4.5, x[1] - 4.5));
        assertThat(Lamb.errors(
                        trace.apply(Model.on(ellipse(0.15)).exterior("outer", Pml.defaults())),
                        trace.apply(Model.on(square))))
                .containsExactly(new double[2], within(1.0));
    }

    @Test
    void elasticWavesLeaveAnAxisymmetricModel() {
        Function<Model, List<double[]>> trace = model -> Lamb.traces(
                Transient.until(9)
                        .step(0.04)
                        .solve(
                                model.order(1)
                                        .axisymmetric()
                                        .region("all", Solid.of(SOIL))
                                        .source(new Ricker(3, null)
                                                .drive(Force.at(0, 0).value(0, 1))),
                                List.of(Vectors.of(1.5, 0.5)),
                                "ux",
                                "uy"),
                2);
        Model small =
                Model.on(Rectangle.of(3, 3).size(0.125).mesh()).exteriors(List.of("xmax", "ymax"), Pml.defaults());
        assertThat(Lamb.errors(
                        trace.apply(small),
                        trace.apply(Model.on(Rectangle.of(10, 10).size(0.125).mesh()))))
                .containsExactly(new double[2], within(1.0));
    }

    @Test
    @Tag("validation")
    void nothingGrowsOnAnEllipse() {
        Model model = pushed(Model.on(ellipse(0.3)).order(2)).exterior("outer", Pml.defaults());
        double[] trace = Lamb.traces(
                        Transient.until(1000).step(0.01).solve(model, List.of(Vectors.of(-0.6, 0.5)), "ux"), 1)
                .get(0);
        assertThat(Lamb.peak(Arrays.copyOfRange(trace, trace.length / 2, trace.length)))
                .isLessThan(1e-5 * Lamb.peak(trace));
    }

    private static Mesh ellipse(double size) {
        return Meshes.moved(Disk.of(1).cells(Shape.QUADRILATERAL).size(size).mesh(), x -> Vectors.of(1.6 * x[0], x[1]));
    }

    private static Model pushed(Model model) {
        return model.region("all", new PlaneStrain(SOIL))
                .source(PULSE.drive(Force.at(0.3, 0.3).value(1, 0.5)));
    }

    /** Outside a pulsating unit sphere the pressure is its signal, delayed, over the radius. */
    private static double errorOfSphericalWave(Model shell, Exterior exterior) {
        Results results = Transient.until(8)
                .solve(
                        shell.region("all", UNIT)
                                .boundary("inner", PULSE.prescribe(Pressure.of(1)))
                                .exterior("outer", exterior),
                        List.of(Vectors.of(1.5)));
        double[] exact = Arrays.stream(results.table("history").numbers("time"))
                .map(t -> PULSE.at(t - 0.5) / 1.5)
                .toArray();
        return Lamb.errors(Lamb.traces(results, 1), List.of(exact))[0];
    }
}
