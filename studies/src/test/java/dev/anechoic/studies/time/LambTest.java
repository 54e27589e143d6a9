package dev.anechoic.studies.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.damped.KosloffLayer;
import dev.anechoic.boundaries.damped.RayleighLayer;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Lamb;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's cases. Expected errors are those of an independent implementation of its scheme, which does not reproduce all the published ones. */
class LambTest {
    private static final Transient PAPER = Lamb.SLAB_RUN.centred(false);

    @ParameterizedTest
    @CsvSource({
        "10,0.01,1,16.09",
        "20,0.01,1,4.42",
        "50,0.01,1,2.30",
        "100,0.01,1,1.12",
        "300,0.01,1,0.91",
        "10,0.01,10,15.77",
        "20,0.01,10,3.69",
        "50,0.01,10,1.15",
        "100,0.01,10,0.93",
        "300,0.01,10,0.90",
        "10,1e-4,1,26.01",
        "20,1e-4,1,4.99",
        "50,1e-4,1,1.64",
        "100,1e-4,1,0.92",
        "300,1e-4,1,0.05"
    })
    void aBar(double thickness, double reflection, int substeps, double percentage) {
        List<double[]> reference = Lamb.traces(PAPER.solve(bar(1000), List.of(Vectors.of(20)), "ux"), 1);
        double[] exact = IntStream.rangeClosed(0, 800)
                .mapToDouble(i -> Lamb.RICKER.at(0.025 * i - 20 / 83.27))
                .toArray();
        assertThat(reference.get(0)).containsExactly(exact, within(1.1e-3));
        Results results = PAPER.subdomain("xmax", Transient.Method.EXPLICIT, substeps)
                .solve(bar(300).exterior("xmax", Lamb.papersPml(thickness, reflection)), List.of(Vectors.of(20)), "ux");
        assertThat(Lamb.errors(Lamb.traces(results, 1), reference)[0]).isCloseTo(percentage, within(0.1));
    }

    @Test
    @Tag("validation")
    void theSlab() {
        List<double[]> reference = Lamb.onSlab(PAPER, Lamb.slab(850));
        assertThat(reference.get(0)[151]).isCloseTo(-0.028105, withinPercentage(0.1));
        assertThat(reference.get(1)[139]).isCloseTo(0.013107, withinPercentage(0.1));
        BiFunction<Transient, Exterior, double[]> errors =
                (run, exterior) -> Lamb.errors(Lamb.onSlab(run, Lamb.slab(exterior)), reference);
        Transient subcycled = PAPER.subdomain("xmax", Transient.Method.EXPLICIT, 10);
        SoftAssertions.assertSoftly(softly -> {
            softly.assertThat(errors.apply(PAPER, Lamb.papersPml(50, 0.01)))
                    .containsExactly(new double[] {0.54, 1.27}, within(0.1));
            softly.assertThat(errors.apply(subcycled, Lamb.papersPml(50, 0.01)))
                    .containsExactly(new double[] {0.34, 0.31}, within(0.1));
            softly.assertThat(errors.apply(subcycled, RayleighLayer.defaults().thickness(250)))
                    .containsExactly(new double[] {0.93, 0.30}, within(0.1));
            softly.assertThat(errors.apply(PAPER, KosloffLayer.defaults().thickness(250)))
                    .containsExactly(new double[] {2.25, 0.96}, within(0.1));
            softly.assertThat(errors.apply(subcycled, KosloffLayer.defaults().thickness(250)))
                    .containsExactly(new double[] {2.23, 0.94}, within(0.1));
            softly.assertThat(errors.apply(Lamb.SLAB_RUN, Pml.defaults())).containsExactly(new double[2], within(1.0));
        });
    }

    /** A mesh with no echo would have two million cells. A thick layer stands in for it, and has that mesh's peaks. */
    @Test
    @Tag("validation")
    void theQuarterSpace() {
        Transient run = Transient.until(15).step(0.025);
        List<double[]> reference = Lamb.onQuarter(run, Pml.defaults().layers(20).polynomial(3, 1e-6));
        double[] paper = Lamb.errors(Lamb.onQuarter(run.centred(false), Lamb.papersPml(50, 0.01)), reference);
        double[] usual = Lamb.errors(Lamb.onQuarter(run, Pml.defaults()), reference);
        assertThat(reference.get(0)[149]).isCloseTo(-8.9085e-3, withinPercentage(0.1));
        assertThat(reference.get(1)[138]).isCloseTo(3.4305e-3, withinPercentage(0.1));
        assertThat(paper).containsExactly(new double[] {0.44, 0.686}, within(0.1));
        assertThat(usual).containsExactly(new double[2], within(1.0));
    }

    @ParameterizedTest
    @Tag("validation")
    @ValueSource(ints = {2, 3})
    void nothingGrowsOverAHundredThousandSteps(int dimension) {
        Model model = dimension == 2
                ? Lamb.slab(50).exteriors(List.of("xmax", "ymax"), Pml.defaults())
                : Model.on(Box.of(10, 10, 10).size(5).mesh())
                        .order(1)
                        .region("domain", Solid.of(Lamb.SOIL))
                        .boundary("xmin", Symmetry.plane())
                        .boundary("ymin", Symmetry.plane())
                        .exteriors(
                                List.of("xmax", "ymax", "zmax"), Pml.defaults().layers(3))
                        .source(Lamb.RICKER.drive(Force.at(0, 0, 0).value(0, 0, 2e6)));
        Results results = Transient.until(5600).solve(model, List.of(Vectors.of(10)), dimension == 2 ? "uy" : "uz");
        double[] trace = Lamb.traces(results, 1).get(0);
        double[] tenths = IntStream.range(0, 10)
                .mapToDouble(
                        i -> Lamb.peak(Arrays.copyOfRange(trace, i * trace.length / 10, (i + 1) * trace.length / 10)))
                .toArray();
        assertThat((Integer) results.summary().get("steps")).isGreaterThan(100_000);
        assertThat(tenths[9]).isLessThan(1e-3 * tenths[0]).isLessThanOrEqualTo(1.01 * tenths[1]);
    }

    private static Model bar(double length) {
        return Model.on(Line.of(0, length).size(5).mesh())
                .order(1)
                .region("domain", Solid.of(Lamb.SOIL))
                .boundary("xmin", Lamb.RICKER.prescribe(Displacement.of(Property.of(1))));
    }
}
