package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.comparison.Comparison;
import dev.anechoic.studies.comparison.FreeField;
import dev.anechoic.studies.comparison.RoundBody;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A comparison measures true errors, states how good its reference is, and explains what it leaves out. */
class ComparisonTest {
    private static final Model DISK = Model.on(
                    Annulus.of(1, 1.3).size(0.3).geometryOrder(4).mesh())
            .order(4)
            .region("all", Acoustic.of(Fluid.of(1, 1)))
            .exterior("outer", Aml.defaults())
            .source(PlaneWave.along(1, 0));

    @Test
    void withAndWithoutTheSeriesItFindsTheTrueErrorOfAPoorTreatment() {
        double truth = Errors.scattered(
                Harmonic.at(0.5)
                        .solve(DISK.exterior("outer", Sommerfeld.defaults()))
                        .response(),
                new Scatterer(2, true, Math.PI, 1, 0)::scattered);
        Comparison comparison = Comparison.at(0.5)
                .of(Sommerfeld.defaults(), Dtn.defaults(), Hardy.defaults(), DiscreteGreen.defaults());
        for (Comparison variant : List.of(comparison, comparison.against(RoundBody.hard(1)))) {
            Results results = Results.of(variant, DISK, Outputs.none());
            Table table = results.table("comparison");
            int last = table.rows().size() - 1;
            assertThat(table.rows().get(last).get(0)).isEqualTo("sommerfeld");
            assertThat(table.numbers("error")).isSorted();
            assertThat(table.numbers("error")[last]).isCloseTo(truth, withinPercentage(1));
            assertThat(table.numbers("error")[0]).isLessThan(1e-4);
            assertThat(results.summary().get("left_out").toString()).contains("discrete_green");
            assertThat(results.summary().containsKey("reference_accuracy")).isEqualTo(variant.exact() == null);
        }
    }

    @Test
    void aFreeFieldServesAsTheExactSolutionOfAMonopole() {
        Model model = Model.on(Disk.of(1).size(0.15).mesh())
                .order(4)
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Dtn.defaults())
                .source(Monopole.at(0.1, 0));
        Results results =
                Results.of(Comparison.at(0.5).of(Dtn.defaults()).against(new FreeField()), model, Outputs.none());
        assertThat(results.table("comparison").numbers("error")[0]).isLessThan(1e-4);
    }
}
