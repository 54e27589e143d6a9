package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.background.OutgoingField;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs that are read by a Helmholtz integral, round a sphere. */
class IntegralsTest {
    private static final double K = 3;

    private static final Model SPHERE = Model.on(
                    SphericalShell.of(1, 1.4).size(0.6).cells(Shape.PRISM).mesh())
            .order(3)
            .region("all", Acoustic.of(Fluid.of(1, 1)))
            .exterior("outer", Aml.defaults().layers(1).order(5))
            .source(PlaneWave.along(1, 0, 0));

    private static final List<double[]> POINTS = Errors.circle(1.25, 9);

    private static double error(Model model, boolean hard, boolean integrating) {
        Problem problem = model.assemble(Band.at(K), new Log());
        ResponseTables tables =
                new ResponseTables(problem, Outputs.none().probes(POINTS, "scattered_pressure"), integrating);
        Solution solution = new FrequencySystem(problem, model.solver())
                .solve(problem.cases().get(0), new Complex(K));
        List<Complex> values = tables.probeValues(new OutputContext(solution));
        return Errors.over(POINTS, x -> values.get(POINTS.indexOf(x)), new Scatterer(3, hard, K, 1, 0, 0)::scattered);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theIntegralOverTheWallsIsFarBetterThanTheElements(boolean hard) {
        Model model = hard ? SPHERE : SPHERE.boundary("inner", new Soft());
        assertThat(error(model, hard, true)).isLessThan(0.25 * error(model, hard, false));
    }

    @Test
    void aSourceInTheFluidOrAProbeAtAWallKeepsTheElements() {
        Problem driven = SPHERE.source(Monopole.at(0, 0, 1.2)).assemble(Band.at(K), new Log());
        assertThat(new ResponseTables(driven, Outputs.none().probes(POINTS), true).probes())
                .allMatch(probe -> probe.location() != null);

        Problem plain = SPHERE.assemble(Band.at(K), new Log());
        assertThat(new ResponseTables(plain, Outputs.none().probes(Errors.circle(1.01, 3)), true).probes())
                .allMatch(probe -> probe.location() != null);
    }

    @Test
    void aFarFieldThatIsInterpolatedRoundATiltedCircleIsThatOfEachDirection() {
        Problem problem = SPHERE.order(2).source(Monopole.at(0.1, 0.2, 1.2)).assemble(Band.at(K), new Log());
        OutgoingField field = new OutputContext(new FrequencySystem(problem, SPHERE.solver())
                        .solve(problem.cases().get(0), new Complex(K)))
                .outgoing();
        List<double[]> directions = Errors.circle(1, 200).stream()
                .map(x -> Vectors.of(0.6 * x[0], x[1], 0.8 * x[0]))
                .toList();
        List<Complex> together = field.farAlong(directions);
        assertThat(Errors.over(directions, x -> together.get(directions.indexOf(x)), field::farAlong))
                .isPositive()
                .isLessThan(1e-11);
    }
}
