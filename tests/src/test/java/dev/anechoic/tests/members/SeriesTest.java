package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertClose;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.history;
import static dev.anechoic.tests.members.Cases.numbers;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.member.Hybrid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series in frequency, condensation and the hybrid boundary element, against the cases of Dumont and de Oliveira. */
class SeriesTest {
    private static final String[] SIX = {
        "mesh.divisions=6",
        "regions.rod.method=series",
        "boundaries={a: fixed}",
        "outputs.probes={points: [[1]], quantities: ux}",
        "analysis={type: modal_transient, end: 3, step: 0.5, modes: 6, correction: false}"
    };

    /** A rectangle of 12 by 6, with a unit shear modulus and density, in sides of unit length. */
    private static final String LOOP = """
            mesh: {nodes: {a: [0, 0], b: [6, 0], c: [12, 0], d: [12, 6], e: [6, 6], f: [0, 6]}, lines: {loop: [a, b, c, d, e, f, a]}, divisions: 6}
            order: 1
            regions:
              loop: {physics: hybrid, material: {density: 1, youngs_modulus: 2, poisson_ratio: 0}}
            boundaries: {loop: {type: spring, stiffness: 1e9 * (x < 1e-9)}}
            analysis: {type: modes, count: 2}
            """;

    @ParameterizedTest
    @CsvSource({"1, 1.1026", "2, 1.01905", "3, 1.00438", "4, 1.00107"})
    void eachTermImprovesOneFreeElement(int terms, double frequency) {
        assertThat(omegas(Cases.of(UNIT_ROD, "regions.rod.method=series", "regions.rod.terms=" + terms))[1] / Math.PI)
                .isCloseTo(frequency, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            8 | 1 | 2.8197 7.1035 12.959 14.357 17.369 18.542
            1 | 1 | 2.8330 8.2179 13.598 16.266 21.320 27.491
            1 | 2 | 2.8198 7.3454 13.030 14.867 19.207 21.538
            1 | 3 | 2.8196 7.1696 12.963 14.529 18.721 19.942
            """)
    void thePortalFrame(int divisions, int terms, String published) {
        assertRatios(
                omegas(Cases.example(
                        "series-frame/study", "mesh.divisions=" + divisions, "regions.frame.terms=" + terms)),
                1.5e-4,
                numbers(published));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1.575286 4.834247 8.418763 12.496448 16.887909 20.264439, 0.511677 0.994183 1.926369 0.955521",
        "4, 1.570796 4.712416 7.856191 11.030227 14.364517 17.928714, 0.475907 0.967720 1.935250 0.976429"
    })
    void sixElementsHaveTheirOwnModalSuperposition(int terms, String frequencies, String tip) {
        String[] rod = and(SIX, "regions.rod.terms=" + terms);
        assertClose(omegas(Cases.of(UNIT_ROD, and(rod, "analysis=modes"))), 1e-5, numbers(frequencies));
        assertClose(
                pick(
                        history(Cases.of(
                                UNIT_ROD, and(rod, "sources={type: force, group: b, value: 1, signal: step}"))),
                        1,
                        2,
                        4,
                        6),
                1e-5,
                numbers(tip));
    }

    /** The end of a clamped beam has the dynamic stiffness of Koloušek's functions, whose series are divided here term by term. */
    @Test
    void aSlenderBeamHasTheTaylorCoefficientsOfItsExactStiffness() {
        int terms = 6;
        // With x = (kL)⁴, the moment for a unit rotation is k (cosh sin - sinh cos) / (1 - cosh cos).
        double[] ratio = new double[terms + 1];
        for (int n = 0; n <= terms; n++) {
            ratio[n] = Math.pow(-4, n) / CombinatoricsUtils.factorialDouble(4 * n + 3);
            for (int j = 1; j <= n; j++) {
                ratio[n] -= ratio[n - j] * Math.pow(-4, j) / CombinatoricsUtils.factorialDouble(4 * j + 4);
            }
            ratio[n] *= 24;
        }
        double[] series = Cases.of("""
                        mesh: {nodes: {a: [0, 0], b: [0.6, 0.8]}, lines: {span: [a, b]}}
                        order: 1
                        regions:
                          span: {physics: beam, section: {type: stiffness, axial: 1e7, bending: 1, mass: 1}, method: series, terms: 6}
                        boundaries: {a: fixed, b: {type: fixed, components: [ux, uy]}}
                        sources: [{type: force, group: b, moment: [0, 0, 1]}]
                        analysis: {type: harmonic, frequencies: 40 / (2 * pi)}
                        outputs: {probes: {points: [[0.6, 0.8]], quantities: rz}, field: false}
                        """).table("probes").numbers("re");
        double stiffness = IntStream.rangeClosed(0, terms)
                .mapToDouble(n -> ratio[n] * Math.pow(1600, n))
                .sum();
        assertThat(series[0] * stiffness).isCloseTo(1, within(1e-9));
    }

    @Test
    void aSeriesIsReleasedFromAField() {
        assertClose(
                pick(history(Cases.of(UNIT_ROD, and(SIX, "analysis.initial={ux: x}"))), 0, 1, 4),
                1e-5,
                1,
                0.496250,
                -0.987945);
        double[] free = history(Cases.of(
                UNIT_ROD,
                and(
                        SIX,
                        "boundaries=",
                        "analysis.modes=7",
                        "analysis.initial={ux: 2 + cos(pi * x)}",
                        "analysis.initial_rate={ux: 3}")));
        assertClose(pick(free, 0, 1, 2), 1e-5, 1, 3.5, 6);
    }

    @Test
    void condensationGivesTheSeriesOfTwoElements() {
        String[] two = {"mesh.nodes.b=[2]", "mesh.divisions=2", "regions.rod.method=ordinary", "boundaries={a: fixed}"};
        assertThat(omegas(Cases.of(UNIT_ROD, two))[0] / Math.PI).isCloseTo(0.25646, within(1e-5));
        Results results = Cases.of(UNIT_ROD, and(two, "analysis={type: condensation, onto: b}"));
        assertRatios(results.table("series").numbers("value"), 1e-12, 0.5, 2.0 / 3, 0.125, 1.0 / 24);
        assertThat(omegas(results)[0] / Math.PI).isCloseTo(0.25717, within(1e-5));
        assertThat(results.table("kept").rows()).containsExactly(List.of(1, "ux", 2.0, 0.0, 0.0));
    }

    @Test
    void aFreeHybridElementHasOneRigidMotionAndTheEnergiesOfItsArea() {
        Problem problem = Model.on(new Wireframe()
                        .node("a", 0, 0)
                        .node("b", 6, 0)
                        .node("c", 12, 0)
                        .node("d", 12, 6)
                        .node("e", 6, 6)
                        .node("f", 0, 6)
                        .line("loop", "a", "b", "c", "d", "e", "f", "a")
                        .divisions(6)
                        .mesh())
                .order(1)
                .region("loop", Hybrid.of(Elastic.of(1, 2, 0), Hybrid.Movement.ANTIPLANE))
                .assemble(Band.NONE, new Log());
        List<SparseMatrix> series = problem.operator().polynomial();
        DenseMatrix fields = new DenseMatrix(36, 2);
        for (int node = 0; node < 36; node++) {
            fields.set(
                    problem.unknowns().at(Motion.DEFLECTION, node, 0),
                    0,
                    problem.space().nodePosition(node)[0],
                    0);
            fields.set(node, 1, 1, 0);
        }
        assertThat(Arrays.stream(
                                HermitianEigensystem.of(series.get(0).toDense()).values())
                        .filter(value -> value < 1e-6)
                        .count())
                .isOne();
        assertThat(fields.transposeTimes(series.get(0).times(fields)).real(0, 0))
                .isCloseTo(72.04, within(0.01));
        assertThat(fields.transposeTimes(series.get(2).times(fields)).real(1, 1))
                .isCloseTo(72.14, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"1, 6, 0.13324, 0.4470", "2, 6, 0.13113, 0.4099", "3, 6, 0.13106, 0.4195", "3, 12, 0.1309, 0.392699"})
    void theHybridElementFindsTheModesOfARectangle(int terms, int divisions, double first, double second) {
        double[] found = omegas(Cases.of(LOOP, "regions.loop.terms=" + terms, "mesh.divisions=" + divisions));
        assertThat(found[0]).isCloseTo(first, withinPercentage(0.3));
        assertThat(found[1]).isCloseTo(second, withinPercentage(3));
    }

    /** A rod of length 12 under a body force 1 + x has u(12) = (1 - cos 12k + (sin 12k) / k - 12 cos 12k) / (k² cos 12k). */
    @ParameterizedTest
    @CsvSource({
        "antiplane, true, 0.08",
        "antiplane, false, 0.25",
        "plane_stress, true, 0.08",
        "plane_strain, false, 0.25"
    })
    void aBodyForceLoadsTheInside(String motion, boolean truncated, double k) {
        boolean inPlane = motion.startsWith("plane");
        double modulus = inPlane ? 2 : 1;
        Complex found = probes(Cases.of(
                        LOOP,
                        "regions.loop.motion=" + motion,
                        "regions.loop.truncated=" + truncated,
                        "analysis={type: harmonic, frequencies: " + k * Math.sqrt(modulus) / TURN + "}",
                        "sources={type: body_force, group: loop, value: 1 + x}",
                        "outputs.probes={points: [[12, 3]], quantities: " + (inPlane ? "ux" : "uz") + "}"))
                .get(0);
        Near.relative(
                found,
                (1 - 13 * Math.cos(12 * k) + Math.sin(12 * k) / k) / (k * k * Math.cos(12 * k) * modulus),
                0,
                0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plane_stress", "plane_strain"})
    void anElasticHybridElementAgreesWithAMeshOfItsInside(String motion) {
        String material = "material: {density: 1, youngs_modulus: 2, poisson_ratio: 0.3}";
        double[] meshed = omegas(Cases.of(
                LOOP,
                "mesh={shape: rectangle, to: [12, 6], divisions: [6, 3]}",
                "order=5",
                "regions={domain: {physics: " + motion + ", " + material + "}}",
                "boundaries={xmin: fixed}"));
        assertRatios(
                omegas(Cases.of(
                        LOOP, "regions.loop={physics: hybrid, terms: 3, motion: " + motion + ", " + material + "}")),
                0.02,
                meshed);
    }

    @Test
    void aBodyForceMustBeLinear() {
        assertThatThrownBy(() -> Cases.of(LOOP, "sources={type: body_force, group: loop, value: x^2}"))
                .hasMessageContaining("linear in position");
    }
}
