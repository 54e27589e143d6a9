package dev.anechoic.studies.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.signal.ToneBurst;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plane waves and loss factors in time: by steps, and by a sum over frequency. */
class PulsesTest {
    private static final Elastic ROCK = Elastic.ofSpeeds(1, 2, 1);
    private static final Signal PULSE = new Ricker(2, null);

    /** The largest error of a history, which may have several probes in turn. */
    private static double worst(Results results, int probe, int probes, DoubleUnaryOperator exact) {
        double[] times = results.table("history").numbers("time");
        double[] values = results.table("history").numbers("value");
        return IntStream.iterate(probe, row -> row < times.length, row -> row + probes)
                .mapToDouble(row -> Math.abs(values[row] - exact.applyAsDouble(times[row])))
                .max()
                .orElseThrow();
    }

    private static DoubleUnaryOperator historyOf(Results results) {
        double[] times = results.table("history").numbers("time");
        PolynomialSplineFunction curve = new SplineInterpolator()
                .interpolate(times, results.table("history").numbers("value"));
        return time -> curve.value(Math.min(time, times[times.length - 1]));
    }

    @Test
    void aLayerRingsWithTheEchoesOfARisingPulse() {
        Model model = Model.on(Grids.of(
                        Grids.even(0, 1, 1),
                        Grids.even(-2, 0, 4),
                        (x, y) -> y > -1 ? "soil" : "rock",
                        (x, y) -> x == 0 || x == 1 || y == -2 ? "open" : ""))
                .order(6)
                .region("soil", PlaneStrain.of(Elastic.ofSpeeds(1, 1, 0.5)))
                .region("rock", PlaneStrain.of(ROCK))
                .exterior("open", Sommerfeld.defaults())
                .source(PULSE.drive(PlaneWave.along(0, 1).wave(ElasticWave.SV)));
        Results results =
                Results.of(Transient.until(8), model, new Outputs().probes(List.of(Vectors.of(0.3, 0)), "ux"));
        // It goes in by 4/3 and doubles at the surface, and every 4 s a third of it comes back, inverted.
        assertThat(worst(
                        results,
                        0,
                        1,
                        time -> IntStream.range(0, 3)
                                .mapToDouble(n -> 8.0 / 3 * Math.pow(-1.0 / 3, n) * PULSE.at(time - 1 - 4 * n))
                                .sum()))
                .isLessThan(2e-3);
        assertThat(results.fields().get("field")).hasSize(41);
    }

    /** The wall is so far upstream that the wave has met it before the time zero. */
    @ParameterizedTest
    @EnumSource
    void aWallInAFluidReflectsAPulse(Transient.Method method) {
        Model model = Model.on(Line.of(-6, -2).divisions(8).mesh())
                .order(4)
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .boundary("xmax", method == Transient.Method.EXPLICIT ? new Hard() : new Soft())
                .exterior("xmin", Sommerfeld.defaults())
                .source(PULSE.drive(PlaneWave.along(1)));
        Results results = Transient.until(5)
                .integrator(method)
                .step(0.01)
                .solve(model, List.of(Vectors.of(-4)), "pressure", "scattered_pressure");
        double sign = method == Transient.Method.EXPLICIT ? 1 : -1;
        assertThat(worst(results, 0, 2, time -> PULSE.at(time + 4) + sign * PULSE.at(time)))
                .isLessThan(5e-3);
        assertThat(worst(results, 1, 2, time -> sign * PULSE.at(time))).isLessThan(5e-3);
    }

    @Test
    void stepsAndHarmonicsAgreeOnALossyValley() {
        Model model = Model.on(Grids.of(
                        Grids.even(-1.5, 1.5, 6),
                        Grids.even(-1, 0, 2),
                        (x, y) -> Math.abs(x) < 0.5 && y > -0.5 ? "valley" : "rock",
                        (x, y) -> Math.abs(x) == 1.5 || y == -1 ? "open" : ""))
                .order(4)
                .region("valley", PlaneStrain.of(Elastic.ofSpeeds(0.8, 1.4, 0.7).lossFactor(0.1)))
                .region("rock", PlaneStrain.of(ROCK))
                .exterior("open", Pml.defaults())
                .source(new Ricker(3, null).drive(PlaneWave.along(1, 3).wave(ElasticWave.SV)));
        List<double[]> middle = List.of(Vectors.of(0.2, 0));
        Results stepped = Transient.until(8).solve(model, middle, "ux");
        double peak = Math.abs(stepped.table("peaks").numbers("peak")[0]);
        assertThat(peak).isGreaterThan(2);
        HarmonicTransient summed = HarmonicTransient.until(8).errorEstimate(false);
        // Damping by the mass turns the phase of the valley's impedance by η/2, as a loss factor does not.
        assertThat(worst(stepped, 0, 1, historyOf(summed.solve(model, middle, "ux"))))
                .isLessThan(0.05 * peak);
        double alpha = (double) stepped.log().resolved().get("analysis.damping.mass");
        double beta = (double) stepped.log().resolved().get("analysis.damping.stiffness");
        Elastic viscous = Options.with(
                Elastic.of(
                        Property.ofFrequency(f -> new Complex(0.8, 0.08 * alpha / (2 * Math.PI * f))),
                        Property.of(0.8 * 0.49 * 8 / 3),
                        Property.of(1.0 / 3)),
                "loss_factor",
                Property.ofFrequency(f -> new Complex(0.1 * beta * 2 * Math.PI * f)));
        assertThat(worst(
                        stepped,
                        0,
                        1,
                        historyOf(summed.solve(model.region("valley", PlaneStrain.of(viscous)), middle, "ux"))))
                .isLessThan(0.005 * peak);
    }

    /** A burst that has gone 10 wavelengths has lost exp(-10πη), and keeps its shape but for its bandwidth. */
    @Test
    void aToneBurstFadesAsItsLossFactorSays() {
        Signal burst = new ToneBurst(1, 8, 0, true);
        Model bar = Model.on(Line.of(0, 11).divisions(22).mesh())
                .order(5)
                .region("all", Antiplane.of(ROCK.lossFactor(0.02)))
                .boundary("xmin", burst.prescribe(Displacement.of(Freedom.UZ, Property.of(1))))
                .exterior("xmax", Sommerfeld.defaults());
        List<double[]> far = List.of(Vectors.of(10));
        Results summed = HarmonicTransient.until(19).solve(bar, far, "uz");
        assertThat(worst(summed, 0, 1, time -> Math.exp(-0.2 * Math.PI) * burst.at(time - 10)))
                .isLessThan(0.025);
        assertThat(summed.log().warnings()).isEmpty();
        for (Exterior end : List.of(Sommerfeld.defaults(), Pml.defaults())) {
            assertThat(worst(
                            Transient.until(19).step(0.005).solve(bar.exterior("xmax", end), far, "uz"),
                            0,
                            1,
                            historyOf(summed)))
                    .isLessThan(0.004);
        }
    }

    @Test
    void aShellRingsDownAsItsLossFactorSays() {
        // The first mode of a strip with this stiffness and mass is at 1 Hz.
        Elastic lossy =
                Elastic.of(100, 12e6 * Math.pow(2 * Math.PI / 3.516, 2), 0).lossFactor(0.05);
        Model strip = Model.on(Rectangle.of(1, 0.2)
                        .divisions(2, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(3)
                .region("all", Plate.of(lossy, 0.01))
                .boundary("xmin", Fixed.all())
                .source(new ToneBurst(1, 4, 0, true).drive(Traction.on("xmax", 1)));
        DoubleUnaryOperator tip =
                historyOf(Transient.until(9).step(0.02).solve(strip, List.of(Vectors.of(1, 0.1)), "uz"));
        DoubleUnaryOperator size = time -> Math.hypot(tip.applyAsDouble(time), tip.applyAsDouble(time + 0.25));
        assertThat(size.applyAsDouble(8) / size.applyAsDouble(5))
                .isCloseTo(Math.exp(-3 * Math.PI * 0.05), within(0.01));
    }
}
