package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.Smoothing;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Grids;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tolerance is met, or the run says that it is not. */
class ToleranceTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));

    /** The lowest eigenvalue of three unit squares in an L, held at the edge (Fox, Henrici and Moler). */
    private static final double L_SHAPE = 9.6397238440219;

    @ParameterizedTest
    @CsvSource({"1e-3", "1e-6"})
    void cellsShrinkTowardsAReentrantCorner(double tolerance) {
        double[] lines = Grids.even(-1, 1, 4);
        Mesh mesh = Grids.of(
                lines,
                lines,
                (x, y) -> x > 0 && y > 0 ? "" : "air",
                (x, y) -> Math.min(x, y) == 0 && Math.max(x, y) > 0
                                || Math.min(x, y) < 0 && Math.max(Math.abs(x), Math.abs(y)) == 1
                        ? "edge"
                        : "");
        Results results = Results.of(
                Modes.lowest(1),
                Model.on(mesh).tolerance(tolerance).region("air", FLUID).boundary("edge", new Soft()),
                Outputs.none());
        Table modes = results.table("modes");
        double exact = Math.sqrt(L_SHAPE) / (2 * Math.PI);
        double error = Math.abs(modes.numbers("frequency_re")[0] - exact);
        assertMet(results);
        assertThat(error / exact).isLessThan(tolerance);
        assertThat(modes.numbers("error")[0] / error).isBetween(0.5, 3.0);
    }

    @Test
    void eachFrequencyOfASweepHasItsOwnOrdersAndMeetsIt() {
        Model model = Model.on(Annulus.of(1, 1.4)
                        .size(0.35)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(5)
                        .mesh())
                .tolerance(1e-3)
                .region("all", FLUID)
                .exterior("outer", new Auto())
                .source(PlaneWave.along(1, 0));
        double[] wavenumbers = {0.2, 0.3, 2, 3, 15, 11, 20, 1};
        Directions round = Directions.around(Directions.Plane.XY, 12);
        Results results = Results.of(
                Harmonic.at(
                        Arrays.stream(wavenumbers).map(k -> k / (2 * Math.PI)).toArray()),
                model,
                Outputs.none().farField(round).field(true));
        assertMet(results);
        List<Complex> found = values(results.table("far_field"));
        for (int i = 0; i < wavenumbers.length; i++) {
            List<double[]> directions = round.vectors();
            int first = i * directions.size();
            double error = Errors.over(
                    directions,
                    x -> found.get(first + directions.indexOf(x)),
                    new Scatterer(2, true, wavenumbers[i], 1, 0)::far);
            assertThat(error).isLessThan(1e-3);
            assertThat(results.table("errors").numbers("estimate")[i] / error).isBetween(0.5, 3.0);
        }
        double[] highest = results.fields().get("field").stream()
                .mapToDouble(field -> Arrays.stream(field.arrays().stream()
                                .filter(array -> array.name().equals("order"))
                                .findFirst()
                                .orElseThrow()
                                .data())
                        .max()
                        .orElseThrow())
                .toArray();
        assertThat(highest[6]).isGreaterThan(highest[0] + 1).isGreaterThan(highest[7] + 1);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE", "QUADRILATERAL"})
    void everyLoadCaseMeetsItWithAPointSourceAmongThem(Shape shape) {
        double[] source = {0.31, -0.17, 0};
        List<double[]> points = List.of(Vectors.of(0.36, -0.15), Vectors.of(-0.8, 0.7), Vectors.of(0.1, 0.2));
        Model model = Model.on(Trial.square(4, shape))
                .tolerance(1e-5)
                .region("all", FLUID)
                .exterior("outer", new Auto())
                .source(PlaneWave.along(1, 0), "wave")
                .source(Monopole.at(source), "point");
        Results results = Results.of(Harmonic.at(1), model, Outputs.none().probes(points, "pressure"));
        List<Complex> found = values(results.table("probes"));
        assertMet(results);
        assertThat(Errors.over(
                        points,
                        x -> found.get(3 + points.indexOf(x)),
                        x -> Bessel.hankel(1, 2 * Math.PI * Vectors.distance(x, source))
                                .value(0)
                                .multiplyPlusI()
                                .divide(4)))
                .isLessThan(1e-5);
        assertThat(results.table("errors").rows()).hasSize(2);
    }

    @Test
    void aGivenOrderIsKeptAndTheCellsMeetIt() {
        Model model = Trial.disk(1.4, 0.5, 2, Aml.defaults()).tolerance(2e-3);
        HarmonicResult result = Harmonic.at(0.6).solve(model);
        assertThat(result.toleranceMet()).isTrue();
        assertThat(result.response().solution().problem().space().order()).isEqualTo(2);
        assertThat(Errors.scattered(result.response(), new Scatterer(2, true, 1.2 * Math.PI, 1, 0)::scattered))
                .isLessThan(2e-3);
    }

    /** Lamé's tube of radii 1 and 2 under a unit pressure within. */
    @Test
    void aStaticLoadMeetsIt() {
        Model model = Model.on(Annulus.of(1, 2)
                        .angles(0, 90)
                        .divisions(1, 4)
                        .geometryOrder(5)
                        .mesh())
                .tolerance(1e-5)
                .region("all", PlaneStrain.of(Elastic.of(1, 1, 0.3)))
                .boundary("start", Symmetry.plane())
                .boundary("end", Symmetry.plane())
                .source(new Traction("inner", List.of(), Property.of(1), List.of()));
        Results results =
                Results.of(Static.defaults(), model, Outputs.none().probes(List.of(Vectors.of(1.2, 0.5)), "ux"));
        double exact = 1.3 / 3 * (0.4 * 1.3 + 4 / 1.3) * 1.2 / 1.3;
        assertMet(results);
        assertThat(results.table("probes").numbers("re")[0]).isCloseTo(exact, withinPercentage(1e-3));
    }

    /** In a uniform square cell, f = |k + G| / 2π; in a duct of unit width, k² = ω² - (nπ)². */
    @Test
    void bandsAndWavenumbersHaveTheirErrorsAndMeetIt() {
        Model cell = Model.on(Rectangle.of(1, 1).divisions(2, 2).mesh()).region("all", FLUID);
        Bands bands = Bands.on(Vectors.of(1, 0), Vectors.of(0, 1)).count(2).at(new double[] {0.3, 0.1});
        Table rough = Results.of(bands, cell, Outputs.none()).table("bands");
        double second = Math.hypot(0.7, 0.1);
        assertThat(rough.numbers("error")[1] / (rough.numbers("frequency")[1] - second))
                .isBetween(0.9, 1.1);
        assertThat(bands.solve(cell.tolerance(1e-7)).frequencies(0)[1]).isCloseTo(second, withinPercentage(1e-5));
        Model duct = Model.on(Line.of(0, 1).divisions(3).mesh()).region("all", FLUID);
        double wavenumber = Math.PI * Math.sqrt(2.4 * 2.4 - 4);
        Table waves =
                Results.of(Dispersion.at(1.2).count(3), duct, Outputs.none()).table("dispersion");
        assertThat(waves.numbers("error")[2] / Math.abs(waves.numbers("k_re")[2] - wavenumber))
                .isBetween(0.9, 1.1);
        assertThat(Dispersion.at(1.2)
                        .count(3)
                        .solve(duct.tolerance(1e-7))
                        .wavenumbers(1.2)
                        .get(2)
                        .getReal())
                .isCloseTo(wavenumber, withinPercentage(1e-5));
    }

    @Test
    void flatFacetsAreCountedAndSmoothingMendsThem() {
        Mesh flat = Annulus.of(1, 1.5)
                .divisions(2, 30)
                .cells(Shape.TRIANGLE)
                .geometryOrder(1)
                .mesh();
        Scatterer series = new Scatterer(2, true, Math.PI, 1, 0);
        List<double[]> points = Errors.circle(1.2, 9);
        Function<MeshGeometry, Results> run = geometry -> Results.of(
                Harmonic.at(0.5),
                Model.on(geometry)
                        .tolerance(1e-4)
                        .region("all", FLUID)
                        .exterior("outer", new Auto())
                        .source(PlaneWave.along(1, 0)),
                Outputs.none().probes(points, "scattered_pressure"));
        ToDoubleFunction<Results> error = results ->
                Errors.over(points, x -> values(results.table("probes")).get(points.indexOf(x)), series::scattered);
        Results faceted = run.apply(MeshGeometry.of(flat));
        assertThat(faceted.summary()).containsEntry("tolerance_met", false);
        assertThat((double) faceted.summary().get("error_geometry") / error.applyAsDouble(faceted))
                .isBetween(0.8, 1.25);
        assertThat(faceted.log().warnings())
                .anyMatch(warning -> warning.contains("out of reach") && warning.contains("smooth"));
        Results smooth = run.apply(Smoothing.of(flat).geometry(new Log()));
        assertMet(smooth);
        assertThat(error.applyAsDouble(smooth)).isLessThan(1e-4);
        assertMet(run.apply(MeshGeometry.exact(flat)));
        Log log = new Log();
        Harmonic.at(0.5).check(Trial.scattering(flat, 2, Aml.defaults()), Outputs.none(), log);
        assertThat(log.warnings()).singleElement().asString().contains("plainly curved", "smooth: true");
    }

    /** A closed duct of unit length resonates at 0.5 Hz. */
    @ParameterizedTest
    @CsvSource({"DIRECT", "REDUCED"})
    void aSweepHasAnErrorAtEveryFrequency(Harmonic.Sweep route) {
        Model model = Model.on(Rectangle.of(1, 0.2).divisions(4, 1).mesh())
                .region("all", FLUID)
                .boundary("xmin", Velocity.of(1));
        Frequencies all = Frequencies.linear(0.3001, 0.7001, 41);
        Results results = Results.of(
                Harmonic.over(all).sweep(route), model, Outputs.none().probes(List.of(Vectors.of(1, 0.1)), "pressure"));
        List<Complex> found = values(results.table("probes"));
        for (int i = 0; i < found.size(); i++) {
            double error = found.get(i)
                    .subtract(new Complex(
                            0, 1 / Math.sin(2 * Math.PI * all.values().get(i))))
                    .norm();
            assertThat(results.table("probes").numbers("error")[i] / error).isBetween(0.8, 1.25);
        }
        assertThat(results.log().warnings()).anyMatch(warning -> warning.contains("estimated error"));
    }

    /** Far down a duct, only the plane wave is left, with the mean velocity of the end. */
    @ParameterizedTest
    @CsvSource({"2", "3"})
    void aPatchSmallerThanTheCellsGivesItsWholeFlow(int dimension) {
        Mesh mesh = dimension == 2
                ? Rectangle.of(4, 1).divisions(8, 2).mesh()
                : Box.of(4, 1, 1).divisions(8, 1, 1).cells(Shape.TETRAHEDRON).mesh();
        Property patch = Property.ofPosition(x ->
                new Complex(Math.hypot(x[1] - 0.62, dimension == 2 ? 0 : x[2] - 0.3) < 0.09 ? 1 : 0));
        Model model = Model.on(mesh)
                .region("all", FLUID)
                .boundary("xmin", Velocity.of(patch))
                .exterior("xmax", Sommerfeld.defaults());
        Complex far = Harmonic.at(0.05)
                .errorEstimate(false)
                .solve(model)
                .probe("pressure", 3.9, 0.5, dimension == 2 ? 0 : 0.5);
        assertThat(far.norm()).isCloseTo(dimension == 2 ? 0.18 : Math.PI * 0.09 * 0.09, withinPercentage(0.1));
    }

    @Test
    void whatTheMemoryDoesNotAllowIsNotClaimed() {
        Model model = Model.on(Annulus.of(1, 3).size(0.15).mesh())
                .tolerance(1e-10)
                .region("all", FLUID)
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        System.setProperty("anechoic.memory", "40m");
        try {
            HarmonicResult result = Harmonic.at(1).solve(model);
            double error = Errors.scattered(result.response(), new Scatterer(2, true, 2 * Math.PI, 1, 0)::scattered);
            assertThat(result.toleranceMet()).isFalse();
            assertThat(result.errorEstimate().orElseThrow().total() / error).isBetween(0.5, 3.0);
            assertThat(result.log().warnings())
                    .anyMatch(warning -> warning.contains("out of reach") && warning.contains("memory"));
        } finally {
            System.clearProperty("anechoic.memory");
        }
    }

    static List<Complex> values(Table table) {
        double[] real = table.numbers("re");
        double[] imaginary = table.numbers("im");
        return IntStream.range(0, real.length)
                .mapToObj(row -> new Complex(real[row], imaginary[row]))
                .toList();
    }

    private static void assertMet(Results results) {
        assertThat(results.log().warnings()).isEmpty();
        assertThat(results.summary()).containsEntry("tolerance_met", true);
    }
}
