package dev.anechoic.studies.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.SpaceFields;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Point sources and moving loads on a section, by the integral over the wavenumber. */
class LongBodyTest {
    private static final List<double[]> POINTS =
            List.of(Vectors.of(0.5, 0.4, 0.3), Vectors.of(0.2, -0.7, -2), Vectors.of(0.6, 0.1, 5));

    /** Half of a full space whose shear speed and modulus are one, under a force in its plane of symmetry. */
    private static Model fullSpace(double lossFactor) {
        return Model.on(Disk.of(1).angles(-90, 90).divisions(2).mesh())
                .order(4)
                .region("all", Solid.of(Elastic.ofSpeeds(1, 2, 1).lossFactor(lossFactor)))
                .boundary("start", Symmetry.plane())
                .boundary("end", Symmetry.plane())
                .exterior("outer", Aml.defaults());
    }

    @Tag("validation")
    @Test
    void monopolesAreHeardInAndBeyondTheMesh() {
        double[] one = Vectors.of(0, 0, 1);
        double[] other = Vectors.of(-0.25, 0, -3);
        Model model = Model.on(Disk.of(1).divisions(2).mesh())
                .order(4)
                .region("all", Acoustic.of(Fluid.of(1, 2 * Math.PI)))
                .exterior("outer", Aml.defaults())
                .source(Monopole.at(one))
                .source(Monopole.at(other));
        Results results = Results.of(
                Harmonic.at(3).invariantAlongZ(),
                model,
                Outputs.none()
                        .probes(Stream.concat(POINTS.stream(), Stream.of(Vectors.of(3, 2, 1)))
                                .toList()));
        SpaceFields.assertStated(
                results,
                3e-3,
                (name, point) -> SpaceFields.spherical(3, Vectors.minus(point, one))
                        .add(SpaceFields.spherical(3, Vectors.minus(point, other))));
    }

    @Test
    void aForceGivesStokesField() {
        Complex modulus = new Complex(1, -0.05);
        Complex shear = modulus.sqrt().reciprocal().multiply(Math.PI);
        Results results = Results.of(
                Harmonic.at(0.5).invariantAlongZ().errorEstimate(false),
                fullSpace(0.05).source(Force.at(0, 0, 1).value(0, 1, 2)),
                Outputs.none().probes(POINTS));
        assertThat(SpaceFields.error(
                        results,
                        (name, point) -> SpaceFields.stokes(
                                modulus,
                                shear,
                                shear.divide(2),
                                Vectors.of(0, 2, 4),
                                Vectors.minus(point, Vectors.of(0, 0, 1)),
                                name.charAt(1) - 'x')))
                .isLessThan(3e-3);
    }

    /** The potential of a source that moves at the Mach number M: behind its cone, if it has one, twice the usual. */
    private static double potential(double mach, double[] point) {
        double square = point[2] * point[2] + (1 - mach * mach) * (point[0] * point[0] + point[1] * point[1]);
        return mach < 1
                ? 1 / (4 * Math.PI * Math.sqrt(square))
                : square > 0 && point[2] < 0 ? 1 / (2 * Math.PI * Math.sqrt(square)) : 0;
    }

    /** Its derivative by y, integrated twice along z from far ahead. */
    private static double integrated(double mach, double[] point) {
        double across = point[0] * point[0] + point[1] * point[1];
        return point[1]
                / across
                * ((mach < 1 ? point[2] / (4 * Math.PI) : 0)
                        - (point[2] * point[2] + (1 - mach * mach) * across) * potential(mach, point));
    }

    /** A steady force along y moves the solid by g_s - ∇ ∂y ∂z⁻² (g_s - g_p) / M², which is Stokes's form with k_s = M k_z. */
    @Tag("validation")
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.3})
    void aMovingLoadMeetsItsClosedForm(double mach) {
        List<double[]> points =
                List.of(Vectors.of(0.5, 0.4, 1.5), Vectors.of(0.2, -0.7, -2.5), Vectors.of(0.6, 0.1, -4));
        Results results = Results.of(
                Harmonic.at(1e-5).invariantAlongZ().errorEstimate(false),
                fullSpace(0).source(Force.at(0, 0).value(0, 0.5).speed(mach)),
                Outputs.none().probes(points));
        assertThat(SpaceFields.error(
                        results,
                        (name, point) -> SpaceFields.derivative(
                                        near -> new Complex(integrated(mach / 2, near) - integrated(mach, near)),
                                        point,
                                        name.charAt(1) - 'x')
                                .divide(mach * mach)
                                .add(name.equals("uy") ? potential(mach, point) : 0)))
                .isLessThan(5e-3);
        assertThat(results.log().warnings()).isEmpty();
    }

    /** The exact field is the integral over the load's past of Stokes's, in time. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.3})
    void aMovingLoadMayOscillate(double mach) {
        List<double[]> points = List.of(Vectors.of(0.5, 0.4, 1.5), Vectors.of(0.2, -0.7, -2.5));
        Results results = Results.of(
                Harmonic.at(1 / (2 * Math.PI)).invariantAlongZ().errorEstimate(false),
                fullSpace(0).source(Force.at(0, 0).value(0, 0, 0.5).speed(mach)),
                Outputs.none().probes(points, "uz"));
        assertThat(SpaceFields.error(results, (name, point) -> pastOf(mach, point)))
                .isLessThan(5e-3);
    }

    /**
     * With Stokes's impulse response along z, an impulse a time τ ago gives (1 - c²) δ(τ - r)/4πr, c² δ(τ - r/2)/16πr, and
     * (3c² - 1) τ/4πr³ between the two, where c is the cosine of the angle from z.
     */
    private static Complex pastOf(double mach, double[] point) {
        double step = 1e-4;
        Complex sum = Complex.ZERO;
        DoubleUnaryOperator distance = ago -> Vectors.norm(Vectors.plus(point, mach * ago, Vectors.of(0, 0, 1)));
        for (double ago = step / 2; ago < 400; ago += step) {
            double r = distance.applyAsDouble(ago);
            double cosine = (point[2] + mach * ago) / r;
            double value = ago > r / 2 && ago < r ? (3 * cosine * cosine - 1) * ago / (r * r) * step : 0;
            for (int speed = 1; speed <= 2; speed++) {
                if ((speed * (ago - step / 2) - distance.applyAsDouble(ago - step / 2))
                                * (speed * (ago + step / 2) - distance.applyAsDouble(ago + step / 2))
                        < 0) {
                    value += (speed == 1 ? 1 - cosine * cosine : cosine * cosine / 4)
                            / Math.abs(1 - mach * cosine / speed);
                }
            }
            sum = value == 0 ? sum : sum.add(new Complex(0, ago).exp().multiply(value / (4 * Math.PI * r)));
        }
        return sum;
    }

    @Test
    void whatIsNoPointIsRefused() {
        Model model = fullSpace(0).source(Force.at(0, 0).value(0, 1));
        Harmonic analysis = Harmonic.at(1).invariantAlongZ();
        assertThatThrownBy(() -> analysis.solve(model.source(Traction.on("all", 0, 1))))
                .hasMessageContaining("'traction'");
        assertThatThrownBy(() ->
                        analysis.solve(model.source(Force.at(0, 0).value(0, 1).speed(3))))
                .hasMessageContaining("one 'speed'");
        assertThatThrownBy(() -> Harmonic.at(1)
                        .solve(model.source(Force.at(0, 0).value(0, 1).speed(3))))
                .hasMessageContaining("'invariant: z'");
    }
}
