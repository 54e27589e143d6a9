package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.UNIT_BEAM;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.omegas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Members that meet other structures, or only seem to. */
class JunctionsTest {
    private static final Beam ARM =
            Beam.of(Elastic.STEEL, BeamSection.rectangle(1, 0.01)).exact();

    /** A square held on its left, with an arm from a corner and the edge that leads up to it. */
    private static Model square(Physics physics, Beam arm) {
        MeshBuilder builder = Mesh.builder("square and arm");
        IntStream.range(0, 5).forEach(i -> builder.addNode(i < 4 ? i % 2 : 2, Math.min(1, i / 2), 0));
        CellType line = CellType.of(Shape.LINE, 1);
        builder.addToGroup("square", builder.addCell(CellType.of(Shape.QUADRILATERAL, 1), 0, 1, 3, 2));
        builder.addToGroup("root", builder.addCell(line, 0, 2));
        builder.addToGroup("arm", builder.addCell(line, 3, 4));
        builder.addToGroup("edge", builder.addCell(line, 2, 3));
        return Model.on(builder.build())
                .order(4)
                .region("square", physics)
                .region("arm", arm)
                .boundary("root", Fixed.all());
    }

    private static List<String> warnings(Model model) {
        Log log = new Log();
        model.assemble(Band.NONE, log);
        return log.warnings();
    }

    @Test
    void aBeamThatSharesNoMotionWithAPlateIsTold() {
        Plate plate = Plate.of(Elastic.STEEL, 0.01);
        assertThat(warnings(square(plate, ARM))).singleElement().asString().contains("not joined", "grillage");
        assertThat(warnings(square(plate, ARM.motion(Beam.Movement.GRILLAGE)))).isEmpty();
    }

    /** Run on along an edge of a stiff block, the arm is a cantilever that the short spans behind it almost clamp. */
    @Test
    void aBeamIsPinnedToASolidUnlessItRunsAlongIt() {
        Model pinned = square(PlaneStress.of(Elastic.STEEL), ARM);
        assertThat(warnings(pinned)).singleElement().asString().contains("only pinned");
        Model built = pinned.region("edge", ARM);
        assertThat(warnings(built)).isEmpty();
        double clamped = 3.516015 * 0.01 * Math.sqrt(210e9 / 12 / 7850) / Cases.TURN;
        assertThat(Modes.lowest(1).solve(built).get(0).frequency().getReal()).isBetween(0.85 * clamped, clamped);
    }

    /** The loose piece is so slender that its stiffness hides its inertia far below the first frequency. */
    @Test
    void anEndThatOnlyTouchesAnotherMemberIsToldAndMovesFreely() {
        Results results = Cases.of(
                UNIT_BEAM,
                "mesh={nodes: {a: [0, 0], b: [2, 0], c: [1, 0], d: [1, 1]}, lines: {span: [[a, b], [c, d]]}}",
                "order=2",
                "regions.span.section.axial=1e6",
                "boundaries={a: fixed}",
                "analysis.count=4");
        assertThat(results.log().warnings()).singleElement().asString().contains("(1, 0, 0)", "share no node");
        assertRatios(omegas(results), 1e-8, 0, 0, 0, 3.5160152685 / 4);
    }

    /** The outer half of a cantilever under a unit load moves its tip by 41/384. */
    @Test
    void aLineInASecondGroupIsTheSameMember() {
        Results results = Cases.of(
                UNIT_BEAM,
                "mesh={nodes: {a: [0], m: [0.5], b: [1]}, lines: {span: [a, m, b], outer: [b, m]}, divisions: 2}",
                "boundaries={a: fixed}",
                "analysis=static",
                "sources={type: traction, group: outer, value: [0, 1]}",
                "outputs.probes={points: [[1]], quantities: uy}");
        assertRatios(results.table("probes").numbers("re"), 1e-12, 41.0 / 384);
    }

    @Test
    void aForceAlongABeamInBendingIsTold() {
        Results results = Cases.of(
                UNIT_BEAM, "boundaries={a: fixed}", "analysis=static", "sources={type: force, group: b, value: 1}");
        assertThat(results.log().warnings()).singleElement().asString().contains("moves nothing");
    }
}
