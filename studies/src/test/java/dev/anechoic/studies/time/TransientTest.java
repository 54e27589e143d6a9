package dev.anechoic.studies.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.damped.KosloffLayer;
import dev.anechoic.boundaries.damped.RayleighLayer;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.signal.Step;
import dev.anechoic.elements.signal.ToneBurst;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Lamb;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps in time against closed forms and the harmonic analysis. */
class TransientTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    private static final Ricker PULSE = new Ricker(1, null);

    /** Cubic triangles cannot be lumped, and splines neither. */
    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,4,3,EXPLICIT",
        "QUADRILATERAL,3,3,IMPLICIT",
        "TRIANGLE,1,40,EXPLICIT",
        "TRIANGLE,3,4,EXPLICIT",
        "HEXAHEDRON,4,2,EXPLICIT",
        ",4,4,EXPLICIT"
    })
    void aStandingWaveKeepsItsFrequencyAndItsEnergy(
            @Nullable Shape cells, int order, int count, Transient.Method method) {
        Model model = cells == null
                ? Model.on(Brick.of(1, 1).patches().refined(order, count))
                : Model.on(
                                cells == Shape.HEXAHEDRON
                                        ? Box.of(1, 1, 1)
                                                .divisions(count, count, 1)
                                                .mesh()
                                        : Rectangle.of(1, 1)
                                                .cells(cells)
                                                .divisions(count, count)
                                                .mesh())
                        .order(order);
        Results results = Transient.until(1)
                .step(0.004)
                .integrator(method)
                .initial(
                        "pressure",
                        Property.ofPosition(x -> new Complex(Math.cos(Math.PI * x[0]) * Math.cos(Math.PI * x[1]))))
                .solve(model.region("all", UNIT), List.of(Vectors.of(0.25, 0.25)));
        assertThat(Lamb.traces(results, 1).get(0))
                .containsExactly(exact(results, t -> 0.5 * Math.cos(Math.sqrt(2) * Math.PI * t)), within(2e-3));
        assertThat(Arrays.stream(results.table("energy").numbers("total"))
                        .map(total -> Math.abs(total / 0.125 - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(2e-3);
        assertThat(results.log().notes().stream().anyMatch(note -> note.contains("stepped implicitly")))
                .isEqualTo(cells == null || (cells == Shape.TRIANGLE && order > 1));
    }

    /** A piston sends p = ρcv down a duct, and each exterior lets it go. */
    @ParameterizedTest
    @CsvSource({"pml,0.003", "sommerfeld,0.003", "kosloff_layer,0.1", "rayleigh_layer,0.1"})
    void aPulseLeavesADuct(String name, double tolerance) {
        Model duct = Model.on(Line.of(0, 2).size(0.2).mesh())
                .order(4)
                .region("all", UNIT)
                .boundary("xmin", PULSE.prescribe(Velocity.of(2)))
                .exterior(
                        "xmax",
                        Objects.requireNonNull(Plugins.all(Exterior.class).get(name)));
        Results results = Transient.until(8).step(0.005).solve(duct, List.of(Vectors.of(1)));
        assertThat(Lamb.traces(results, 1).get(0))
                .containsExactly(exact(results, t -> 2 * PULSE.at(t - 1)), within(2 * tolerance));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EXPLICIT", "IMPLICIT"})
    void aPrescribedMotionTravelsDownABar(Transient.Method method) {
        ToneBurst burst = new ToneBurst(1, 2, 0.1, true);
        Model bar = Model.on(Line.of(0, 2).size(0.2).mesh())
                .order(4)
                .region("all", Solid.of(Elastic.of(1, 1, 0)))
                .boundary("xmin", burst.prescribe(Displacement.of(Property.of(1))))
                .exterior("xmax", Sommerfeld.defaults());
        Results results = Transient.until(5).step(0.004).integrator(method).solve(bar, List.of(Vectors.of(0.9)), "ux");
        assertThat(Lamb.traces(results, 1).get(0))
                .containsExactly(exact(results, t -> burst.at(t - 0.9)), within(5e-3));
    }

    @Test
    void aFourierTransformIsTheHarmonicResponse() {
        Model soil = Model.on(Rectangle.of(2, 1.5).size(0.25).mesh())
                .order(4)
                .region("all", new PlaneStrain(Elastic.ofSpeeds(1, 2, 1)))
                .boundary("xmin", Symmetry.plane())
                .exteriors(List.of("xmax", "ymax"), Pml.defaults())
                .source(PULSE.drive(Force.at(0, 0).value(0, 1)));
        Results results = Transient.until(10).solve(soil, List.of(Vectors.of(1.3, 0.4)), "uy");
        for (double frequency : new double[] {0.5, 1, 1.3}) {
            Complex found = transform(results, Lamb.traces(results, 1).get(0), frequency)
                    .divide(transform(results, exact(results, PULSE::at), frequency));
            double error = found.divide(Harmonic.at(frequency)
                            .errorEstimate(false)
                            .solve(soil)
                            .probe("uy", 1.3, 0.4))
                    .subtract(1)
                    .norm();
            assertThat(error).isLessThan(0.01);
        }
    }

    /** The same wall once explicit on a short step, and then on the soil's step: implicit, or with substeps. */
    @Test
    void aStiffWallTakesItsOwnIntegratorOrStep() {
        Model model = Model.on(Meshes.grouped(
                        Rectangle.of(3, 1).size(0.05).mesh(),
                        x -> Math.abs(x[0] - 1.5) < 0.1 && x[1] < 0.5 ? "wall" : "soil"))
                .order(1)
                .region("soil", new PlaneStrain(Elastic.of(1, 2.5, 0.25)))
                .region("wall", new PlaneStrain(Elastic.of(1, 250, 0.25)))
                .exteriors(List.of("xmin", "xmax", "ymax"), Pml.defaults().layers(6))
                .source(new Ricker(2, null).drive(Force.at(0.5, 0).value(0, 1)));
        Function<Transient, List<double[]>> trace =
                run -> Lamb.traces(run.solve(model, List.of(Vectors.of(2.5)), "uy"), 1);
        double[] fine = trace.apply(Transient.until(6).step(0.002)).get(0);
        List<double[]> reference = List.of(
                IntStream.rangeClosed(0, 300).mapToDouble(i -> fine[10 * i]).toArray());
        Transient coarse = Transient.until(6).step(0.02);
        for (Transient run : List.of(
                coarse.subdomain("wall", Transient.Method.IMPLICIT, 1),
                coarse.subdomain("wall", Transient.Method.EXPLICIT, 12))) {
            assertThat(Lamb.errors(trace.apply(run), reference)[0]).isLessThan(2);
        }
        assertThatThrownBy(() -> trace.apply(coarse))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("above the stability limit of 0.00");
    }

    @Test
    void aMeshedLayerActsAsAGrownOne() {
        Mesh mesh =
                Meshes.grouped(Rectangle.of(3, 3).size(0.25).mesh(), x -> Math.max(x[0], x[1]) > 2 ? "layer" : "fluid");
        Model meshed = Model.on(mesh).order(3).region("fluid", UNIT).source(PULSE.drive(Monopole.at(0.5, 0.5)));
        Model grown = Model.on(Rectangle.of(2, 2).size(0.25).mesh())
                .order(3)
                .region("all", UNIT)
                .source(PULSE.drive(Monopole.at(0.5, 0.5)));
        Function<Model, List<double[]>> trace =
                model -> Lamb.traces(Transient.until(6).step(0.02).solve(model, List.of(Vectors.of(1.5, 1))), 1);
        assertThat(
                        Lamb.errors(
                                trace.apply(meshed.exterior("xmax", Pml.on("layer"))),
                                trace.apply(grown.exteriors(
                                        List.of("xmax", "ymax"), Pml.defaults().thickness(1))))[0])
                .isLessThan(1e-4);
        assertThat(
                        Lamb.errors(
                                trace.apply(meshed.exterior(
                                        "xmax", KosloffLayer.defaults().region("layer"))),
                                trace.apply(grown.exteriors(
                                        List.of("xmax", "ymax"),
                                        KosloffLayer.defaults().thickness(1))))[0])
                .isLessThan(1e-4);
    }

    /** Soft soil on stiffer ground, against the same site so wide and deep that nothing returns in time. */
    @Tag("validation")
    @Test
    void soilLayersGoOnThroughAnExterior() {
        Function<Mesh, Model> site = mesh -> Model.on(Meshes.grouped(mesh, x -> x[1] < 0.5 ? "soft" : "stiff"))
                .order(3)
                .region("soft", new PlaneStrain(Elastic.ofSpeeds(1, 2, 1)))
                .region("stiff", new PlaneStrain(Elastic.ofSpeeds(1.2, 3, 1.6)))
                .boundary("xmin", Symmetry.plane())
                .source(new Ricker(2, null).drive(Force.at(0, 0).value(0, 1)));
        Function<Model, List<double[]>> trace = model ->
                Lamb.traces(Transient.until(7).step(0.0125).solve(model, List.of(Vectors.of(1.5)), "uy", "ux"), 2);
        List<double[]> reference =
                trace.apply(site.apply(Rectangle.of(11, 11).size(0.25).mesh()));
        Map.<Exterior, Double>of(
                        Pml.defaults(),
                        1.0,
                        Pml.defaults().layers(12).polynomial(3, 1e-6),
                        0.05,
                        RayleighLayer.defaults(),
                        3.0,
                        KosloffLayer.defaults(),
                        6.0)
                .forEach((exterior, percentage) -> {
                    Model small = site.apply(Rectangle.of(2, 1.5).size(0.25).mesh())
                            .exteriors(List.of("xmax", "ymax"), exterior);
                    assertThat(Lamb.errors(trace.apply(small), reference))
                            .containsExactly(new double[2], within(percentage));
                });
    }

    /** The mesh is large enough to be cut into slabs, and no two of its cells are alike. */
    @Test
    void theNumberOfThreadsChangesNoDigit() {
        Model model = Model.on(Annulus.of(1, 3).divisions(96, 24).mesh())
                .order(3)
                .region("all", UNIT)
                .boundary("inner", PULSE.prescribe(Pressure.of(1)));
        Supplier<double[]> trace = () -> Lamb.traces(Transient.until(2).solve(model, List.of(Vectors.of(1.1, 0.7))), 1)
                .get(0);
        int threads = Parallel.threads();
        try {
            Parallel.useThreads(1);
            double[] alone = trace.get();
            Parallel.useThreads(3);
            assertThat(Lamb.peak(alone)).isGreaterThan(0.5);
            assertThat(trace.get()).containsExactly(alone);
        } finally {
            Parallel.useThreads(threads);
        }
    }

    /** A solid of twice the fluid's impedance takes 2/3 of a wave's velocity. */
    @Test
    void aPulseCrossesFromAFluidIntoASolid() {
        Model model = Model.on(Meshes.grouped(Line.of(0, 2).size(0.125).mesh(), x -> x[0] < 1 ? "fluid" : "solid"))
                .order(3)
                .region("fluid", UNIT)
                .region("solid", Solid.of(Elastic.of(2, 2, 0)))
                .boundary("xmin", PULSE.prescribe(Velocity.of(1)))
                .exterior("xmax", Pml.defaults());
        Results results = Transient.until(3.4).step(0.004).solve(model, List.of(Vectors.of(1.5)), "sxx");
        assertThat(Lamb.errors(Lamb.traces(results, 1), List.of(exact(results, t -> -4.0 / 3 * PULSE.at(t - 1.5))))[0])
                .isLessThan(2);
    }

    /** A load that is switched on swings a mode to twice its static deflection. */
    @Test
    void aStepLoadDoublesAPlatesDeflection() {
        Property load = Property.ofPosition(x -> new Complex(Math.sin(Math.PI * x[0]) * Math.sin(Math.PI * x[1])));
        Model plate = Model.on(Brick.of(1, 1).patches().refined(4, 4))
                .region("all", Plate.of(Elastic.of(1, 12 * 0.91, 0.3), 0.1))
                .boundary("outer", Fixed.of(Freedom.UZ))
                .source(new Step(0, 0).drive(new Traction("domain", List.of(load), null, List.of())));
        assertThat(Transient.until(2)
                        .solve(plate, List.of(Vectors.of(0.5, 0.5)), "uz")
                        .table("peaks")
                        .numbers("peak")[0])
                .isCloseTo(2 / (4e-3 * Math.pow(Math.PI, 4)), withinPercentage(0.2));
    }

    @Test
    void theStabilityLimitOfABarIsTheTimeToCrossACell() {
        Model bar = Model.on(Line.of(0, 10).size(0.1).mesh())
                .order(1)
                .region("all", UNIT)
                .source(PULSE.drive(Monopole.at(1)));
        assertThat((Double) Transient.until(1)
                        .solve(bar, List.of())
                        .log()
                        .resolved()
                        .get("analysis.stability_limit"))
                .isCloseTo(0.1, withinPercentage(0.2));
        assertThatThrownBy(() -> Transient.until(1).step(0.101).solve(bar, List.of()))
                .hasMessageContaining("stability limit of 0.1");
    }

    @Test
    void thinCellsThatSetTheStepArePointedOut() {
        Mesh even = Line.of(0, 100).size(0.1).mesh();
        Function<Mesh, List<String>> warnings = mesh -> Transient.until(0.1)
                .solve(
                        Model.on(mesh).order(1).region("all", UNIT).source(new Ricker(10, null).drive(Monopole.at(1))),
                        List.of())
                .log()
                .warnings();
        assertThat(warnings.apply(even)).isEmpty();
        assertThat(warnings.apply(Meshes.moved(
                        even, x -> Math.abs(x[0] - 70) < 0.15 ? Vectors.of(70 + (x[0] - 70) / 20) : x)))
                .singleElement()
                .asString()
                .containsPattern("near \\((70|69\\.99).* about 20 times");
    }

    private static double[] exact(Results results, DoubleUnaryOperator value) {
        return Arrays.stream(results.table("history").numbers("time"))
                .map(value)
                .toArray();
    }

    private static Complex transform(Results results, double[] values, double frequency) {
        double[] times = results.table("history").numbers("time");
        return IntStream.range(0, times.length)
                .mapToObj(i ->
                        new Complex(0, 2 * Math.PI * frequency * times[i]).exp().multiply(values[i]))
                .reduce(Complex.ZERO, Complex::add);
    }
}
