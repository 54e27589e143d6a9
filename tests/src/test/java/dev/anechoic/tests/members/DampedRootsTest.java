package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.UNIT_BEAM;
import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.decays;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.omegas;

import dev.anechoic.studies.analysis.Results;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rigid, overdamped and critically damped roots of exact members, against closed forms. */
class DampedRootsTest {
    private static final String TIP = "outputs.probes={points: [[1]], quantities: ux}";

    /** Each mode of a uniformly damped beam obeys s² + c s + ω² = 0, where s = -iω. */
    private static List<Complex> roots(double damping, int count, double... undamped) {
        List<Complex> all = new ArrayList<>();
        for (double omega : undamped) {
            double excess = damping * damping / 4 - omega * omega;
            all.addAll(
                    excess < 0
                            ? List.of(new Complex(Math.sqrt(-excess), -damping / 2))
                            : List.of(
                                    new Complex(0, -damping / 2 + Math.sqrt(excess)),
                                    new Complex(0, -damping / 2 - Math.sqrt(excess))));
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(Complex::norm))
                .limit(count)
                .toList();
    }

    private static void assertRoots(Results found, List<Complex> expected, double tolerance) {
        assertClose(
                omegas(found),
                tolerance,
                expected.stream().mapToDouble(Complex::getReal).toArray());
        assertClose(
                decays(found),
                tolerance,
                expected.stream().mapToDouble(root -> -root.getImaginary()).toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 70, 400})
    void aHeavilyDampedBeamLosesNoRoot(double damping) {
        assertRoots(
                Cases.of(UNIT_BEAM, "regions.span.damping=" + damping, "analysis.count=5"),
                roots(
                        damping,
                        5,
                        IntStream.rangeClosed(1, 8)
                                .mapToDouble(n -> Math.pow(n * Math.PI, 2))
                                .toArray()),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 60})
    void aFreeDampedBeamHasItsRigidMotionsAndTheirDrifts(double damping) {
        assertRoots(
                Cases.of(UNIT_BEAM, "boundaries=", "regions.span.damping=" + damping, "analysis.count=7"),
                roots(damping, 7, 0, 0, 22.373285448, 61.672822868, 120.903391727, 199.859448127),
                1e-7);
    }

    /**
     * A stiff steel beam drifts millions of times more slowly than it stretches. A uniform load F moves it as one mass, by
     * (F / c) (t - (1 - exp(-rt)) / r) with r = c / m, and along its undamped axis by F t² / 2m.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.03, 3, 300})
    void aLightlyDampedFreeBeamDriftsAsOneMass(double damping) {
        String[] free = {
            "mesh.nodes.b=[3]",
            "regions.span.motion=plane",
            "boundaries=",
            "regions.span.section={type: stiffness, bending: 6e5, axial: 6e8, mass: 20}",
            "regions.span.damping=" + damping
        };
        double rate = damping / 20;
        assertRatios(decays(Cases.of(UNIT_BEAM, Cases.and(free, "analysis.count=5"))), 1e-6, 0, 0, 0, rate, rate);
        double[] found = history(Cases.of(
                UNIT_BEAM,
                Cases.and(
                        free,
                        "analysis={type: modal_transient, end: 10, step: 10, modes: 7}",
                        "sources={type: traction, group: span, value: [1, 1], signal: step}",
                        "outputs.probes={points: [[1, 0]], quantities: [ux, uy]}")));
        assertRatios(Cases.pick(found, 2, 3), 1e-5, 2.5, (10 + Math.expm1(-10 * rate) / rate) / damping);
    }

    @Test
    void aCircleOverTheImaginaryAxisHoldsItsOverdampedRoots() {
        assertRoots(
                Cases.of(UNIT_BEAM, "regions.span.damping=25", "analysis={type: modes, near: -2i, radius: 2}"),
                roots(25, 2, Math.PI * Math.PI),
                1e-7);
    }

    /** One mode alone is loaded or displaced, and obeys q'' + c q' + ω² q = 0 from q = 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.999999, 1, 1.000001, 1.001, 3})
    void aReleasedBeamPassesThroughCriticalDamping(double ratio) {
        double omega = Math.PI * Math.PI;
        double[] found = history(Cases.of(
                UNIT_BEAM,
                "regions.span.damping=" + 2 * ratio * omega,
                "outputs.probes={points: [[0.5]], quantities: uy}",
                "analysis={type: modal_transient, end: 0.3, step: 0.15, modes: 6, initial: {uy: sin(pi * x)}}"));
        DoubleUnaryOperator exact = time -> {
            Complex phase =
                    new Complex(ratio * ratio - 1).sqrt().multiply(omega * time).add(1e-30);
            return Math.exp(-ratio * omega * time)
                    * phase.cosh()
                            .add(phase.sinh().divide(phase).multiply(ratio * omega * time))
                            .getReal();
        };
        assertClose(found, 1e-6, 1, exact.applyAsDouble(0.15), exact.applyAsDouble(0.3));
    }

    /** A dashpot of the rod's own impedance would absorb everything; one of half of it returns a third of each wave. */
    @ParameterizedTest
    @CsvSource({"exact, 1", "ordinary, 10"})
    void aFreeRodOnADashpotDriftsAsItsEchoesSay(String method, int order) {
        double[] found = history(Cases.of(
                UNIT_ROD,
                TIP,
                "regions.rod.method=" + method,
                "order=" + order,
                "mesh.divisions=" + (order == 1 ? 1 : 3),
                "attachments={type: spring, group: a, damping: 0.5}",
                "sources={type: force, group: b, value: 1, signal: {type: impulse, duration: 1.5}}",
                "analysis={type: modal_transient, end: 5.75, step: 1.916666666666, modes: 20}"));
        assertClose(found, 2e-4, 0, 1, 1 + 2.0 / 3, 1 + 2.0 / 3 + 2.0 / 9);
    }

    @Test
    void aFreeBeamWithALossFactorKeepsItsRigidModes() {
        Results found = Cases.of(UNIT_BEAM, "boundaries=", "regions.span.section.bending=1-0.1i", "analysis.count=3");
        assertRoots(
                found,
                List.of(Complex.ZERO, Complex.ZERO, new Complex(1, -0.1).sqrt().multiply(22.373285448)),
                1e-7);
    }

    @Test
    void aCircleThroughTwoRootsHoldsBoth() {
        String circle = "analysis={type: modes, near: 2.5 * pi / 2%s, radius: 1.5 * pi / 2}";
        assertRatios(
                omegas(Cases.of(UNIT_BEAM, circle.formatted(""))), 1e-10, Math.PI * Math.PI, 4 * Math.PI * Math.PI);
        List<Complex> damped = roots(1, 2, Math.PI * Math.PI, 4 * Math.PI * Math.PI);
        Complex centre = damped.get(0).add(damped.get(1)).divide(2 * TURN);
        assertRoots(
                Cases.of(
                        UNIT_BEAM,
                        "regions.span.damping=1",
                        "analysis={type: modes, near: " + centre.getReal() + centre.getImaginary() + "i, radius: "
                                + damped.get(1).subtract(damped.get(0)).norm() / (2 * TURN) + "}"),
                damped,
                1e-8);
    }
}
