package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A reduced sweep agrees with direct solves at every frequency, with a few factorisations. */
class ReducedSweepTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));
    private static final List<double[]> POINTS = Errors.circle(1.2, 5);

    static Stream<Exterior> exteriors() {
        return Stream.of(Aml.defaults(), Hardy.defaults(), Dtn.defaults());
    }

    @ParameterizedTest
    @MethodSource("exteriors")
    void itServesEveryKindOfExterior(Exterior exterior) {
        Model model = Model.on(Annulus.of(1, 1.4).size(0.3).mesh())
                .order(3)
                .region("all", FLUID)
                .boundary("inner", new Soft())
                .exterior("outer", exterior)
                .source(PlaneWave.along(1, 0));
        compare(
                model,
                Frequencies.linear(0.2, 0.8, 100),
                Outputs.none()
                        .probes(POINTS, "scattered_pressure")
                        .farField(Directions.around(Directions.Plane.XY, 3)));
    }

    @Tag("validation")
    @Test
    void itFindsTheSharpResonancesOfACoupledBody() {
        Mesh mesh = Meshes.grouped(
                Annulus.of(0.8, 1.4).divisions(3, 24).cells(Shape.QUADRILATERAL).mesh(),
                x -> Vectors.norm(x) < 1 ? "ring" : "water");
        Model model = Model.on(mesh)
                .order(3)
                .region("water", FLUID)
                .region("ring", PlaneStrain.of(Elastic.of(100, 3000, 0.3)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        Table direct = compare(
                model, Frequencies.linear(0.1, 0.5, 300), Outputs.none().probes(List.of(Vectors.of(0.9, 0)), "ux"));
        double[] sizes = IntStream.range(0, 300)
                .mapToDouble(i -> Math.hypot(direct.numbers("re")[i], direct.numbers("im")[i]))
                .toArray();
        assertThat(IntStream.range(3, 297).anyMatch(i -> sizes[i] > 3 * Math.max(sizes[i - 3], sizes[i + 3])))
                .as("a resonance narrower than six steps")
                .isTrue();
    }

    @Test
    void itFollowsAnImpedanceWithAKink() {
        Property lining = Property.ofFrequency(hertz -> new Complex(1 + 5 * Math.abs(hertz - 0.43), -0.5));
        Model model = Model.on(Annulus.of(1, 1.8).size(0.25).mesh())
                .order(3)
                .region("all", FLUID)
                .boundary("inner", new Impedance(lining))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        compare(model, Frequencies.linear(0.3, 0.6, 60), Outputs.none().probes(POINTS, "pressure"));
    }

    @Test
    void frequenciesSideBySideKeepTheirOrderAndTheirValues() {
        Model model = Model.on(Annulus.of(1, 1.4).size(0.3).mesh())
                .region("all", FLUID)
                .exterior("outer", Aml.defaults().layers(3))
                .source(PlaneWave.along(1, 0));
        double[] frequencies = {0.5, 0.2, 0.7, 0.3, 0.4, 0.6, 0.25};
        List<Response> responses = Harmonic.at(frequencies).solve(model).responses();
        for (int i = 0; i < frequencies.length; i++) {
            Complex alone = Harmonic.at(frequencies[i]).solve(model).farField().amplitude(1, 0);
            assertThat(responses
                            .get(i)
                            .farField()
                            .amplitude(1, 0)
                            .subtract(alone)
                            .norm())
                    .isLessThan(1e-9);
        }
    }

    private static Table compare(Model model, Frequencies frequencies, Outputs outputs) {
        Results direct = Results.of(
                Harmonic.over(frequencies).sweep(Harmonic.Sweep.DIRECT).errorEstimate(false), model, outputs);
        Results reduced = Results.of(Harmonic.over(frequencies).sweep(Harmonic.Sweep.REDUCED), model, outputs);

        for (String name : outputs.farField() == null ? List.of("probes") : List.of("probes", "far_field")) {
            double[][] columns = Stream.of(direct, reduced)
                    .flatMap(results -> Stream.of("re", "im").map(results.table(name)::numbers))
                    .toArray(double[][]::new);
            for (int row = 0; row < columns[0].length; row++) {
                assertThat(Math.hypot(columns[2][row] - columns[0][row], columns[3][row] - columns[1][row]))
                        .isLessThan(1e-4 * Math.hypot(columns[0][row], columns[1][row]));
            }
        }
        Map<?, ?> figures = (Map<?, ?>) reduced.summary().get("reduction");
        assertThat((double) figures.get("error")).isLessThan(1e-4);
        assertThat((int) figures.get("factorisations"))
                .isLessThan(frequencies.values().size() / 3);
        return direct.table("probes");
    }
}
