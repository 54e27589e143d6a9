package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.TURN;
import static dev.anechoic.tests.members.Cases.UNIT_BEAM;
import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.probes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.internal.fitting.FourierExtension;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bars, beams and frames, against closed forms, ordinary meshes, and Klanner and Ellermann's cases. */
class FrameTest {
    private static final String SPACE_FRAME = """
            mesh: {nodes: {a: [0, 0, 0], b: [0, 0, 1], c: [0.8, 0.1, 1.2], d: [0.9, 0.7, 0.3]}, lines: {frame: [a, b, c, d]}}
            regions:
              frame: {physics: beam, material: steel, section: {type: rectangle, width: 0.05, height: 0.08}, theory: timoshenko, method: exact}
            boundaries: {a: fixed}
            attachments: [{type: mass, group: d, mass: 4, rotary_inertia: 0.1}]
            analysis: {type: modes, count: 6}
            """;

    private static String at(double omega) {
        return "analysis={type: harmonic, frequencies: " + omega / TURN + "}";
    }

    @Test
    void mode200IsAsAccurateAsMode1() {
        assertRatios(
                omegas(Cases.of(UNIT_BEAM, "analysis.count=200")),
                1e-11,
                IntStream.rangeClosed(1, 200)
                        .mapToDouble(n -> Math.pow(n * Math.PI, 2))
                        .toArray());
    }

    /** A soft mount puts a ratio of 300,000 between the first two modes. */
    @Test
    void noModeIsLostBeyondAWideGap() {
        double[] found = omegas(Cases.of(
                UNIT_ROD,
                "regions.rod.material.youngs_modulus=1e12",
                "attachments={type: spring, group: a, stiffness: 1e2}",
                "analysis.count=3"));
        assertRatios(found, 1e-5, 10, 1e6 * Math.PI, 1e6 * TURN);
    }

    /** Its frequencies are those of the clamped beam too, where a single element has its poles. */
    @Test
    void aFreeBeamHasItsRigidModesAndNoOthersAreLost() {
        Results free = Cases.of(
                UNIT_BEAM, "boundaries=", "analysis.count=22", "outputs.probes={points: [[0]], quantities: uy}");
        assertThat(omegas(free)).startsWith(0, 0);
        assertThat(omegas(free)[21]).isCloseTo(Math.pow(20.5 * Math.PI, 2), withinPercentage(1e-9));
        // With unit modal mass, each elastic mode moves an end by 2, and the two rigid ones together by 2 as well.
        assertThat(probes(free).get(21).norm()).isCloseTo(2, within(1e-7));
        assertThat(Math.hypot(probes(free).get(0).norm(), probes(free).get(1).norm()))
                .isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 1000, 6300.1})
    void aBeamOfAThousandWavesDoesNotOverflow(double lambda) {
        Results results = Cases.of(
                UNIT_BEAM,
                at(lambda * lambda),
                "outputs.probes={points: [[0.5]], quantities: uy}",
                "sources=[{type: force, at: 0.5, value: [0, 1]}, {type: traction, group: span, value: [0, 1], case: spread}]");
        Near.relative(
                probes(results).get(0),
                (Math.tan(lambda / 2) - Math.tanh(lambda / 2)) / (4 * Math.pow(lambda, 3)),
                0,
                1e-9);
        Near.relative(
                probes(results).get(1),
                (1 / Math.cos(lambda / 2) + 1 / Math.cosh(lambda / 2) - 2) / (2 * Math.pow(lambda, 4)),
                0,
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{type: static} | exact",
                "{type: harmonic, frequencies: 1.6e-7} | exact",
                "{type: static} | ordinary"
            })
    void staticsIsExact(String analysis, String method) {
        Results results = Cases.of(
                UNIT_BEAM,
                "analysis=" + analysis,
                "regions.span.method=" + method,
                "outputs.probes={points: [[0.5]], quantities: uy}",
                "sources=[{type: force, at: 0.5, value: [0, 1]}, {type: traction, group: span, value: [0, 1], case: spread}]");
        Near.relative(probes(results).get(0), 1.0 / 48, 0, 1e-12);
        Near.relative(probes(results).get(1), 5.0 / 384, 0, 1e-12);
    }

    /** The paper's moments turn the other way, and its M is -EI w''. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: traction, group: span, moment: '-(1 + 2 * x) * (x > 0.2) * (x < 0.7)'}",
                "{type: sampled_load, group: span, from: 0.2, to: 0.7, moment: -1, samples: [1.4, 1.44, 1.48, 1.52, 1.56, 1.6, 1.64, 1.68, 1.72, 1.76, 1.8, 1.84, 1.88, 1.92, 1.96, 2, 2.04, 2.08, 2.12, 2.16, 2.2, 2.24, 2.28, 2.32, 2.36, 2.4]}"
            })
    void aSpreadMomentOnPartOfACantilever(String load) {
        List<Complex> found = probes(Cases.of(
                UNIT_BEAM,
                at(9),
                "boundaries={a: fixed}",
                "sources=" + load,
                "outputs.probes={points: [[0], [0.5], [1]], quantities: [uy, bending_moment, shear_force]}"));
        assertRatios(
                IntStream.of(3, 6, 1, 2, 5)
                        .mapToDouble(i -> found.get(i).getReal())
                        .toArray(),
                1e-5,
                0.02216508,
                0.06047561,
                0.4463878,
                1.975242,
                1.593759);
    }

    @ParameterizedTest
    @CsvSource({"400 * (100 * x^2 - 20 * x + 4), 266.667", "2000 * exp(sin(50 * x)^2), 686.627"})
    void theSpreadLoadsHaveThePapersTotals(String load, double total) {
        Results results = Cases.of(
                UNIT_BEAM,
                "mesh.nodes.b=[0.2]",
                "boundaries={a: fixed}",
                "analysis=static",
                "sources={type: traction, group: span, value: [0, " + load + "]}",
                "outputs.probes={points: [[0]], quantities: shear_force}");
        assertThat(probes(results).get(0).getReal()).isCloseTo(total, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({"32, 1e-5", "48, 1e-8"})
    void theFourierExtensionConverges(int order, double error) {
        DoubleUnaryOperator load = share -> Math.exp(Math.pow(Math.sin(10 * share), 2) - 1);
        int count = 2 * (2 * order + 1);
        FourierExtension fit = new FourierExtension(IntStream.range(0, count)
                .mapToDouble(i -> load.applyAsDouble(i / (count - 1.0)))
                .toArray());
        assertThat(IntStream.rangeClosed(0, 2000)
                        .mapToDouble(i -> Math.abs(fit.applyAsDouble(i / 2000.0) - load.applyAsDouble(i / 2000.0)))
                        .max()
                        .orElseThrow())
                .isLessThan(error);
    }

    @Test
    void aSpaceFrameAgreesWithFineElementsAndDoesNotCareHowItIsTurned() {
        double[] exact = omegas(Cases.of(SPACE_FRAME));
        assertRatios(omegas(Cases.of(SPACE_FRAME, "regions.frame.method=ordinary", "mesh.divisions=20")), 2e-5, exact);
        String round = "regions.frame.section={type: circle, radius: 0.03}";
        assertRatios(
                omegas(Cases.of(
                        SPACE_FRAME,
                        round,
                        "mesh.nodes={a: [0, 0, 0], b: [1, 0, 0], c: [1.2, 0.8, 0.1], d: [0.3, 0.9, 0.7]}")),
                1e-9,
                omegas(Cases.of(SPACE_FRAME, round)));
    }

    @Test
    void aRoundCantileverInSpaceHasEachFrequencyTwice() {
        double[] found = omegas(Cases.of(
                UNIT_BEAM,
                "boundaries={a: fixed}",
                "regions.span.motion=space",
                "regions.span.section={type: stiffness, bending: 1, mass: 1, axial: 1e4, torsion: 1}",
                "analysis.count=4"));
        assertRatios(found, 1e-9, 3.516015268500, 3.516015268500, 22.03449156467, 22.03449156467);
    }

    @Test
    void aTrussAStringAndATaperedBar() {
        String truss = "mesh={nodes: {a: [0, 0], b: [2, 0], c: [0.7, 1]}, lines: {rod: [a, c, b]}}";
        String held = "boundaries={a: fixed, b: fixed}";
        assertRatios(
                omegas(Cases.of(UNIT_ROD, truss, held, "order=2", "analysis.count=4")),
                1e-7,
                omegas(Cases.of(UNIT_ROD, truss, held, "regions.rod.method=ordinary", "order=10", "analysis.count=4")));
        assertRatios(
                omegas(Cases.of(UNIT_ROD, held, "regions.rod={physics: string, tension: 4, mass: 1, method: exact}")),
                1e-11,
                TURN,
                2 * TURN);
        // An exponential horn has ω² = (nπ)² + 1.
        assertRatios(
                omegas(Cases.of(UNIT_ROD, held, "regions.rod.area=exp(2 * x)")),
                1e-10,
                Math.hypot(Math.PI, 1),
                Math.hypot(TURN, 1));
    }

    @Test
    void anExactBeamOnAMeshedPlateAgreesWithTheMeshedBeam() {
        Elastic steel = Elastic.STEEL;
        Beam arm = Beam.of(steel, BeamSection.rectangle(0.01, 0.02)).motion(Beam.Movement.GRILLAGE);
        double[][] frequencies = new double[2][];
        for (int cells : new int[] {1, 24}) {
            MeshBuilder builder = Mesh.builder("plate and arm");
            IntStream.range(0, 15).forEach(i -> builder.addNode(0.1 * (i % 5), 0.1 * (i / 5), 0));
            IntStream.range(0, 8)
                    .map(i -> i + i / 4)
                    .forEach(i -> builder.addToGroup(
                            "plate", builder.addCell(CellType.of(Shape.QUADRILATERAL, 1), i, i + 1, i + 6, i + 5)));
            IntStream.of(0, 5)
                    .forEach(i -> builder.addToGroup("root", builder.addCell(CellType.of(Shape.LINE, 1), i, i + 5)));
            for (int i = 1, last = 14; i <= cells; i++) {
                int next = builder.addNode(0.4 + 0.5 * i / cells, 0.2 + 0.2 * i / cells, 0);
                builder.addToGroup("arm", builder.addCell(CellType.of(Shape.LINE, 1), last, next));
                last = next;
            }
            Model model = Model.on(builder.build())
                    .order(2)
                    .region("plate", Plate.of(steel, 0.01))
                    .region("arm", cells == 1 ? arm.exact() : arm)
                    .boundary("root", Fixed.all());
            frequencies[cells == 1 ? 0 : 1] = Modes.lowest(6).solve(model).stream()
                    .mapToDouble(mode -> mode.frequency().getReal())
                    .toArray();
        }
        assertRatios(frequencies[0], 1e-6, frequencies[1]);
    }

    @Test
    void aSemiInfiniteMemberReflectsNothingAndLetsResonancesLeak() {
        String open = "exterior={a: semi_infinite, b: semi_infinite}";
        Near.relative(
                probes(Cases.of(
                                UNIT_BEAM,
                                "boundaries=",
                                open,
                                at(9),
                                "sources={type: force, at: 0.3, value: [0, 1]}",
                                "outputs.probes={points: [[0.3]], quantities: uy}"))
                        .get(0),
                -1.0 / 108,
                1.0 / 108,
                1e-10);
        // A rod on one of a third of its impedance: exp(2iω) = -2.
        Results leaky = Cases.of(
                UNIT_ROD,
                "mesh={nodes: {a: [0], b: [1], c: [1.1]}, lines: {rod: [a, b], tail: [b, c]}}",
                "boundaries={a: fixed}",
                "exterior={c: semi_infinite}",
                "regions.tail={physics: bar, material: {density: 1, youngs_modulus: 1, poisson_ratio: 0}, area: 1/3, method: exact}",
                "analysis.near=0.6");
        assertRatios(omegas(leaky), 1e-9, Math.PI / 2, 1.5 * Math.PI);
        assertRatios(Cases.decays(leaky), 1e-9, Math.log(2) / 2, Math.log(2) / 2);
    }

    /** A soft disk resonates at the zeros of the Hankel functions; that of H₂ is 0.42948 - 1.28137i, and of H₅ 3.11308 - 2.21863i. */
    @Test
    void contoursFindResonancesThroughAnExteriorThatIsNotPolynomial() {
        Results disk = Cases.of("""
                mesh: {shape: annulus, inner_radius: 1, outer_radius: 1.3, divisions: [1, 12]}
                order: 6
                regions: {all: {physics: acoustic, material: {density: 1, sound_speed: 2 * pi}}}
                boundaries: {inner: soft}
                exterior: {outer: dtn}
                analysis: {type: modes, near: 3.1-2.2i, radius: 0.2}
                """);
        assertThat(disk.table("modes").numbers("frequency_re"))
                .containsExactly(new double[] {3.11308, 3.11308}, within(1e-4));
        assertThat(disk.table("modes").numbers("frequency_im"))
                .containsExactly(new double[] {-2.21863, -2.21863}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mesh.nodes.b=[0] | has no length
            mesh.nodes.c=[2] | The node 'c' is on no line
            mesh.lines.span=[a, bb] | Did you mean 'b'
            attachments={type: mass, at: 0.3, mass: 1} | only at nodes
            boundaries.span=fixed | held only at nodes
            regions.span.theory=timoshenko | positive shear stiffness
            regions.span.section={type: circle, radius: 1} | 'material' must be given
            """)
    void badMembersAreRefused(String setting, String words) {
        assertThatThrownBy(() -> Cases.of(UNIT_BEAM, setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
