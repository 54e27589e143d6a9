package dev.anechoic.tests.members;

import static dev.anechoic.tests.members.Cases.UNIT_ROD;
import static dev.anechoic.tests.members.Cases.and;
import static dev.anechoic.tests.members.Cases.assertRatios;
import static dev.anechoic.tests.members.Cases.omegas;
import static dev.anechoic.tests.members.Cases.pick;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.member.ConicalShell;
import dev.anechoic.elements.member.Pipe;
import dev.anechoic.elements.member.PlateStrip;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Mass;
import dev.anechoic.elements.structure.Resonator;
import dev.anechoic.elements.structure.RigidBody;
import dev.anechoic.elements.structure.Spring;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each exact member against a converged ordinary mesh of the same structure. */
class OrdinaryMeshTest {
    private static final Elastic STEEL = Elastic.STEEL;

    private static double[] frequencies(Model model, int count) {
        return Modes.lowest(count).solve(model).stream()
                .mapToDouble(mode -> mode.frequency().getReal())
                .toArray();
    }

    private static Model line(double[] from, double[] to) {
        return Model.on(new Wireframe()
                        .node("root", from)
                        .node("tip", to)
                        .line("member", "root", "tip")
                        .mesh())
                .order(1)
                .boundary("root", Fixed.all());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            physics: bar, material: steel, area: 1e-4                                                      | 1e-6
            physics: shaft, material: steel, polar_moment: 1e-8, torsion_constant: 0.8e-8                  | 1e-6
            physics: string, tension: 80, mass: 0.01                                                       | 1e-6
            physics: beam, material: steel, section: {type: circle, radius: 0.05}, foundation: 1e6         | 1e-6
            physics: beam, material: steel, section: {type: circle, radius: 0.05}, theory: rayleigh        | 1e-6
            physics: beam, material: steel, section: {type: circle, radius: 0.05 - 0.02 * x}               | 1e-6
            """)
    void aStraightMemberWithAMassAndASpring(String member, double tolerance) {
        String[] common = {
            "regions.rod={" + member + "}",
            "boundaries={a: fixed}",
            "analysis.count=3",
            "attachments=[{type: mass, group: b, mass: 0.02, rotary_inertia: 2e-5}, {type: spring, group: b, stiffness: 50, rotational_stiffness: 90}]"
        };
        assertRatios(
                omegas(Cases.of(UNIT_ROD, and(common, "mesh.divisions=" + (member.contains("beam") ? 60 : 2000)))),
                tolerance,
                omegas(Cases.of(UNIT_ROD, and(common, "regions.rod.method=exact"))));
    }

    /** A beam is only a theory of the layers, and departs from them as the waves shorten: by 0.4% at the third mode. */
    @Test
    void aSandwichSectionBendsAsItsThreeLayersDo() {
        Elastic core = Elastic.of(100, 2e8, 0.25);
        Model beam = line(Vectors.of(0), Vectors.of(1))
                .region(
                        "member",
                        Beam.of(STEEL, new BeamSection.Sandwich(1, 0.001, 0.03, core))
                                .theory(Beam.Theory.TIMOSHENKO)
                                .exact());
        Model layers = Model.on(Grids.of(
                        Grids.graded(Grids.even(0, 1, 10), 0.03, 3, 0),
                        new double[] {-0.016, -0.015, 0.015, 0.016},
                        (x, y) -> Math.abs(y) < 0.015 ? "core" : "faces",
                        (x, y) -> x == 0 ? "root" : ""))
                .order(4)
                .region("core", PlaneStress.of(core))
                .region("faces", PlaneStress.of(STEEL))
                .boundary("root", Fixed.all());
        assertRatios(frequencies(beam, 3), 0.005, frequencies(layers, 3));
    }

    /** Russillo, Failla and Fraternali's equations 3 to 6 leave out the square of the faces' share of the depth, and the core's bending. */
    @Test
    void aSandwichSectionHasThePapersConstants() {
        double face = 0.001;
        double core = 0.03;
        double moment = core * core * face / 2 + core * face * face;
        Model line = line(Vectors.of(0), Vectors.of(1));
        Beam paper = Beam.of(BeamSection.given(
                0,
                210e9 * moment,
                2 * 7850 * face + 100 * core,
                8e6 * (core + 2 * face),
                7850 * moment + 100 * Math.pow(core, 3) / 12));
        Beam ours = Beam.of(STEEL, new BeamSection.Sandwich(1, face, core, Elastic.of(100, 2e7, 0.25)));
        assertRatios(
                frequencies(
                        line.region(
                                "member", ours.theory(Beam.Theory.TIMOSHENKO).exact()),
                        5),
                0.002,
                frequencies(
                        line.region(
                                "member", paper.theory(Beam.Theory.TIMOSHENKO).exact()),
                        5));
    }

    @Test
    void aStripWithAClampedAndAFreeEdge() {
        Model strip = Model.on(Rectangle.of(1.3, 1)
                        .divisions(1, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(1)
                .region("all", PlateStrip.of(STEEL, 0.002, 4).rotaryInertia(false))
                .boundary("xmin", Fixed.all());
        Model plate = Model.on(Rectangle.of(1.3, 1)
                        .divisions(4, 3)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(6)
                .region("all", Plate.of(STEEL, 0.002).theory(Theory.KIRCHHOFF))
                .boundary("xmin", Fixed.all())
                .boundary("ymin", Fixed.of(Freedom.UZ, Freedom.RY))
                .boundary("ymax", Fixed.of(Freedom.UZ, Freedom.RY));
        assertRatios(frequencies(strip, 6), 1e-4, frequencies(plate, 6));
    }

    @Test
    void stripsCarryAttachmentsAndLineLoadsAsAPlateDoes() {
        double[] point = Vectors.of(0.5, 0.25);
        UnaryOperator<Model> loaded = model -> model.boundary("xmin", Fixed.all())
                .add(Mass.at(point, 5))
                .add(Spring.at(Vectors.of(1, 0.5), 2e3).damping(30))
                .add(Resonator.at(point, 2, 4e3))
                .source(new Traction("xmax", List.of(Property.of(10)), null, List.of(Property.of(0), Property.of(3))));
        Model strips = Model.on(Rectangle.of(1, 1)
                        .divisions(2, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(1)
                .region("all", PlateStrip.of(STEEL, 0.002, 25));
        Model plate = Model.on(Rectangle.of(1, 1)
                        .divisions(4, 4)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(5)
                .region("all", Plate.of(STEEL, 0.002).theory(Theory.KIRCHHOFF))
                .boundary("ymin", Fixed.of(Freedom.UZ, Freedom.RY))
                .boundary("ymax", Fixed.of(Freedom.UZ, Freedom.RY));
        Harmonic harmonic = Harmonic.at(8).errorEstimate(false);
        Near.relative(
                harmonic.solve(loaded.apply(strips)).probe("uz", 0.7, 0.6),
                harmonic.solve(loaded.apply(plate)).probe("uz", 0.7, 0.6),
                2e-3);
    }

    /** A quarter of the cone, between two planes of symmetry, has the even harmonics. */
    @Test
    void aConeAgainstShellElements() {
        Model cone = line(Vectors.of(1, 0), Vectors.of(0.7, 0.8))
                .region(
                        "member",
                        Options.with(
                                ConicalShell.of(STEEL, 0.01, 2, 4, 6, 8),
                                "theory",
                                ConicalShell.Theory.ARNOLD_WARBURTON));
        MeshBuilder builder = Mesh.builder("quarter");
        int order = 5;
        int side = 4 * order + 1;
        double[] cuts = {0, 0.08, 0.3, 0.7, 1};
        for (int i = 0; i < side * side; i++) {
            int cell = Math.min(3, i / side / order);
            double along = cuts[cell] + (cuts[cell + 1] - cuts[cell]) * (i / side - cell * order) / order;
            double angle = Math.PI / 2 * (i % side) / (side - 1);
            builder.addNode((1 - 0.3 * along) * Math.cos(angle), 0.8 * along, (1 - 0.3 * along) * Math.sin(angle));
        }
        CellType quad = CellType.of(Shape.QUADRILATERAL, order);
        CellType edge = CellType.of(Shape.LINE, order);
        for (int cell = 0; cell < 16; cell++) {
            int corner = order * (cell % 4 + side * (cell / 4));
            builder.addToGroup(
                    "wall",
                    builder.addCell(
                            quad,
                            Arrays.stream(quad.lattice())
                                    .mapToInt(at -> corner + at[0] + side * at[1])
                                    .toArray()));
        }
        for (int cell = 0; cell < 4; cell++) {
            int first = order * cell;
            builder.addToGroup(
                    "root",
                    builder.addCell(
                            edge,
                            Arrays.stream(edge.lattice())
                                    .mapToInt(at -> first + at[0])
                                    .toArray()));
            builder.addToGroup(
                    "start",
                    builder.addCell(
                            edge,
                            Arrays.stream(edge.lattice())
                                    .mapToInt(at -> side * (first + at[0]))
                                    .toArray()));
            builder.addToGroup(
                    "end",
                    builder.addCell(
                            edge,
                            Arrays.stream(edge.lattice())
                                    .mapToInt(at -> side * (first + at[0] + 1) - 1)
                                    .toArray()));
        }
        Model shell = Model.on(builder.build())
                .order(order)
                .region("wall", Shell.of(STEEL, 0.01).theory(Theory.KIRCHHOFF))
                .boundary("root", Fixed.all())
                .boundary("start", new Symmetry(Vectors.of(0, 0, 1)))
                .boundary("end", new Symmetry(Vectors.of(1, 0, 0)));
        assertRatios(frequencies(cone, 4), 1e-3, frequencies(shell, 4));
    }

    /** The mesh's water ends half a thickness inside the pipe's, which is a thousandth of the radius. */
    @Test
    void aPipeAgainstAMeshOfItsWallAndItsWater() {
        double half = 3e-4;
        Model pipe = line(Vectors.of(0.3, 0), Vectors.of(0.3, 2))
                .region("member", Pipe.of(STEEL, 2 * half, Fluid.WATER, 0))
                .boundary("tip", Fixed.all());
        Model meshed = Model.on(Grids.of(
                        new double[] {0, 0.2, 0.3 - half, 0.3 + half},
                        Grids.graded(Grids.even(0, 2, 6), 0.1, 4, 0, 2),
                        (x, y) -> x < 0.3 - half ? "water" : "wall",
                        (x, y) -> x > 0.3 - half && (y == 0 || y == 2) ? "ends" : ""))
                .order(5)
                .axisymmetric()
                .region("water", Acoustic.of(Fluid.WATER))
                .region("wall", Solid.of(STEEL))
                .boundary("ends", Fixed.all());
        assertRatios(pick(frequencies(pipe, 4), 1, 2, 3), 2e-3, frequencies(meshed, 3));
    }

    /** The body's centre lies on a light, stiff arm, which a frame can model with a point mass at its end. */
    @Test
    void aRigidBodyAgainstAMassOnAStiffArm() {
        Beam beam = Beam.of(STEEL, BeamSection.rectangle(0.02, 0.03))
                .motion(Beam.Movement.SPACE)
                .exact();
        Model body = line(Vectors.of(0), Vectors.of(1))
                .region("member", beam)
                .add(RigidBody.on("tip", 3).offset(0.1, 0.2, -0.15).inertia(0.02, 0.02, 0.02));
        Model arm = Model.on(new Wireframe()
                        .node("root", 0, 0, 0)
                        .node("tip", 1, 0, 0)
                        .node("centre", 1.1, 0.2, -0.15)
                        .line("member", "root", "tip")
                        .line("arm", "tip", "centre")
                        .mesh())
                .order(1)
                .boundary("root", Fixed.all())
                .region("member", beam)
                .region("arm", Beam.of(Elastic.of(1e-6, 1e15, 0.3), BeamSection.circle(0.05)))
                .add(new Mass("centre", null, 3, 0.02));
        assertRatios(frequencies(body, 6), 1e-5, frequencies(arm, 6));
    }
}
