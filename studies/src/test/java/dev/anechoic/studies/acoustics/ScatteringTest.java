package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.Monostatic;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.RealOrders;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spheres and cylinders with the layer's defaults, in the mesh, beyond it and far away. */
class ScatteringTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1.3, 1));

    static Stream<Arguments> bodies() {
        return DoubleStream.of(0.1, 0.5, 2, 7, 20)
                .boxed()
                .flatMap(k -> Stream.of(Arguments.of(k, true), Arguments.of(k, false)));
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void aCylinderMatchesItsSeries(double k, boolean hard) {
        check(
                Model.on(Annulus.of(1, 1.2)
                                .size(Math.min(0.2, 2 / k))
                                .geometryOrder(3)
                                .mesh())
                        .order(4),
                2,
                k,
                hard);
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void aSphereInAMeridianMatchesItsSeries(double k, boolean hard) {
        check(
                Model.on(Annulus.of(1, 1.2)
                                .angles(-90, 90)
                                .size(Math.min(0.2, 2 / k))
                                .geometryOrder(3)
                                .mesh())
                        .order(4)
                        .axisymmetric(),
                3,
                k,
                hard);
    }

    @ParameterizedTest
    @CsvSource({"0.1,true", "3,false"})
    void aSphereMatchesItsSeries(double k, boolean hard) {
        check(
                Model.on(SphericalShell.of(1, 1.3).size(0.45).geometryOrder(4).mesh())
                        .order(4),
                3,
                k,
                hard);
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"0.1,false", "1,true", "8,true", "20,true", "20,false"})
    void aSphereMatchesItsSeriesUpToShortWaves(double k, boolean hard) {
        check(
                Model.on(SphericalShell.of(1, 1.15)
                                .part(SphericalShell.Part.HALF)
                                .size(Math.min(0.4, 3.4 / k))
                                .geometryOrder(4)
                                .mesh())
                        .order(5),
                3,
                k,
                hard);
    }

    @Test
    void aPenetrableCylinderMatchesItsSeries() {
        double k = 3;
        // The pinhole at the centre scatters as (ka)², far below the tolerance.
        Mesh mesh = Meshes.grouped(
                Annulus.of(0.001, 1.4995)
                        .divisions(6, 24)
                        .cells(Shape.QUADRILATERAL)
                        .geometryOrder(4)
                        .mesh(),
                x -> Vectors.norm(x) < 0.98 ? "core" : "fluid");
        Model model = Model.on(mesh)
                .order(5)
                .region("fluid", FLUID)
                .region("core", Acoustic.of(Fluid.of(2.6, 0.8)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        Response response =
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model).response();
        // Only the mode n = 0 reaches the centre: A J₀(k₁r) inside meets J₀(kr) + B H₀(kr) outside.
        RealOrders inside = Bessel.j(1, k / 0.8);
        ComplexOrders outgoing = Bessel.hankel(1, k);
        Complex centre = new Complex(0, 2 / (Math.PI * k))
                .divide(outgoing.derivative(0)
                        .multiply(inside.value(0))
                        .subtract(outgoing.value(0).multiply(inside.derivative(0) / 1.6)));
        assertThat(response.average("pressure", "inner").subtract(centre).norm())
                .isLessThan(1e-4 * centre.norm());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBumpOnTheGroundScattersTheWaveAndItsReflection(boolean hard) {
        double k = 4;
        Model model = Model.on(Meshes.moved(
                        Annulus.of(1, 1.4)
                                .angles(0, 180)
                                .size(0.2)
                                .geometryOrder(4)
                                .mesh(),
                        x -> Vectors.of(x[0], x[1] + 0.3)))
                .order(4)
                .region("all", FLUID)
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(0.6, -0.8));
        model = hard ? model : model.boundary("start", new Soft()).boundary("end", new Soft());
        Response response =
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model).response();
        Scatterer direct = new Scatterer(2, true, k, 0.6, -0.8);
        Scatterer reflected = new Scatterer(2, true, k, 0.6, 0.8);
        Complex phase = new Complex(0, -0.8 * 0.3 * k).exp();
        Function<double[], Complex> exact = x -> direct.scattered(Vectors.of(x[0], x[1] - 0.3))
                .add(reflected.scattered(Vectors.of(x[0], x[1] - 0.3)).multiply(hard ? 1 : -1))
                .multiply(phase);
        assertThat(Errors.scattered(response, exact)).isLessThan(1e-4);
        assertThat(Errors.over(
                        List.of(Vectors.of(3, 2), Vectors.of(-1.5, 0.4)),
                        x -> response.probe("scattered_pressure", x),
                        exact))
                .isLessThan(1e-4);
        Complex far = direct.far(Vectors.of(0, 1))
                .add(reflected.far(Vectors.of(0, 1)).multiply(hard ? 1 : -1))
                .multiply(phase)
                .multiply(new Complex(0, -0.3 * k).exp());
        assertThat(response.farField().amplitude(0, 1).subtract(far).norm()).isLessThan(1e-4 * far.norm());
        assertThatThrownBy(() -> response.probe("pressure", 3, 0)).hasMessageContaining("behind a wall");
    }

    @Test
    void manyDirectionsShareOneFactorisationAndConserveEnergy() {
        double k = 3;
        Model model = Model.on(Annulus.of(1, 1.3).size(0.25).geometryOrder(4).mesh())
                .order(4)
                .region("all", FLUID)
                .exterior("outer", Aml.defaults())
                .source(new Monostatic(0, null, 12, 0));
        Results results = Results.of(
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false),
                model,
                Outputs.none().farField(Directions.backscatter()));
        Scatterer series = new Scatterer(2, true, k, 1, 0);
        double strength = 20 * Math.log10(series.far(Vectors.of(-1)).norm());
        assertThat(results.table("far_field").numbers("azimuth"))
                .containsExactly(IntStream.range(0, 12).mapToDouble(i -> 30 * i).toArray());
        assertThat(Arrays.stream(results.table("far_field").numbers("level_db"))
                        .map(level -> Math.abs(level - strength))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-3);
        // The optical theorem gives the scattered power from the forward amplitude.
        double width = -Math.sqrt(8 * Math.PI / k)
                * series.far(Vectors.of(1))
                        .multiply(new Complex(0, Math.PI / 4).exp())
                        .getReal();
        assertThat(results.table("power").numbers("power")[5]).isCloseTo(width / (2 * 1.3), withinPercentage(0.01));
    }

    @Test
    void aMonopoleBeyondTheMeshIsReciprocalToOneInside() {
        Model model = Model.on(Annulus.of(1, 1.6).size(0.15).geometryOrder(4).mesh())
                .order(5)
                .region("all", FLUID)
                .exterior("outer", Aml.defaults());
        Harmonic analysis = Harmonic.at(0.5).errorEstimate(false);
        for (String quantity : List.of("pressure", "scattered_pressure")) {
            Complex inwards = analysis.solve(model.source(Monopole.at(4, 1))).probe(quantity, -0.5, 1.2);
            Complex outwards =
                    analysis.solve(model.source(Monopole.at(-0.5, 1.2))).probe(quantity, 4, 1);
            assertThat(inwards.subtract(outwards).norm()).isLessThan(1e-5 * inwards.norm());
        }
    }

    private static void check(Model bare, int dimension, double k, boolean hard) {
        Model model = bare.region("all", FLUID)
                .boundary("inner", hard ? new Hard() : new Soft())
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(0, 1));
        HarmonicResult result =
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model);
        Scatterer series = new Scatterer(dimension, hard, k, 0, 1);
        assertThat(result.log().warnings()).isEmpty();
        assertThat(Errors.scattered(result.response(), series::scattered)).isLessThan(1e-3);
        assertThat(Errors.over(Errors.circle(1.32, 9), x -> result.probe("scattered_pressure", x), series::scattered))
                .isLessThan(1e-3);
        assertThat(Errors.over(Errors.circle(1, 24), result.farField()::amplitude, series::far))
                .isLessThan(1e-3);
    }
}
