package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An automatic order and exterior meet their tolerance, or say that they cannot. */
class AutomaticChoiceTest {
    @ParameterizedTest
    @CsvSource({"0.01,1e-4", "0.3,1e-2", "1,1e-5", "5,1e-4", "30,1e-3"})
    void aScattererMeetsTheToleranceWithNoOrderToSpare(double k, double tolerance) {
        Model model = Trial.scattering(
                        Annulus.of(1, 1.3).size(0.15).geometryOrder(5).mesh(), 2, Auto.within(tolerance))
                .automaticOrder();
        HarmonicResult result = Harmonic.at(k / (2 * Math.PI)).solve(model);
        Scatterer series = new Scatterer(2, true, k, 1, 0);

        assertThat(Errors.scattered(result.response(), series::scattered)).isLessThan(tolerance);
        assertThat(result.log().warnings()).isEmpty();
        int order = (int) result.log().resolved().get("order");
        if (order > 2) {
            Response cheaper = Harmonic.at(k / (2 * Math.PI))
                    .solve(model.order(order - 2).exterior("outer", Aml.defaults()))
                    .response();
            assertThat(Errors.scattered(cheaper, series::scattered)).isGreaterThan(tolerance);
        }
    }

    @Test
    void groundAndADuctMeetIt() {
        List<double[]> points = List.of(Vectors.of(0.7, -0.1), Vectors.of(-0.2, -0.6), Vectors.of(0.4, -0.83));
        Trial.Outcome ground = Trial.ofField(
                        "ground", Trial.ground(0.2, 2, Auto.within(1e-3)).automaticOrder(), 5)
                .at(points, "uy")
                .run();
        Trial.Outcome duct = Trial.ofField(
                        "duct", Trial.duct(0.25, 2, Auto.within(1e-5)).automaticOrder(), 4)
                .against(HardyPort.defaults().tolerance(1e-9))
                .run();
        assertThat(ground.error()).isLessThan(1e-3);
        assertThat(duct.error()).isLessThan(1e-5);
        assertThat(ground.results().summary().get("choice_advice").toString()).contains("order", "meets the tolerance");
    }

    /** The lobes overhang, so that no rays from one centre serve either. */
    @Test
    void aBoundaryThatIsNotConvexMeetsItWithBoundaryElements() {
        Mesh lobed = Meshes.moved(Annulus.of(1, 1.5).size(0.25).geometryOrder(5).mesh(), x -> {
            double angle = Math.atan2(x[1], x[0]);
            double height = (Vectors.norm(x) - 1) * (1 + 0.5 * Math.cos(5 * angle));
            return Vectors.times(1 + height, Vectors.of(Math.cos(angle + height), Math.sin(angle + height)));
        });
        HarmonicResult result = Harmonic.at(0.5)
                .solve(Trial.scattering(lobed, 2, new Auto()).automaticOrder().tolerance(1e-3));

        assertThat(result.log().resolved()).containsEntry("exterior.outer.type", "bem");
        assertThat(result.log().warnings()).isEmpty();
        assertThat(Errors.scattered(result.response(), new Scatterer(2, true, Math.PI, 1, 0)::scattered))
                .isLessThan(1e-3);
    }

    @Test
    void aMeshThatCannotReachItSaysSo() {
        HarmonicResult result = Harmonic.at(1).solve(Trial.disk(1.3, 0.2, 2, Auto.within(1e-6)));
        assertThat(result.log().warnings())
                .anyMatch(warning -> warning.contains("out of reach") && warning.contains("raise 'order'"));
    }
}
