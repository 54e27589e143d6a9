package dev.anechoic.studies.examination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are not what their authors meant draw a finding, and their correct neighbours draw none. */
class ExaminationTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));
    private static final Mesh STRIP = Rectangle.of(1, 0.25).divisions(4, 1).mesh();
    private static final Model DUCT =
            Model.on(STRIP).order(4).region("all", FLUID).boundary("xmin", Velocity.of(1));
    private static final Harmonic SLOW = Harmonic.at(0.2);

    @ParameterizedTest
    @CsvSource({"0, true", "1e-7, true", "2e-3, false"})
    void partsThatTouchWithoutSharedNodesAreNamedAndMarked(double gap, boolean touching) {
        Mesh mesh = sideBySide(
                Box.of(1, 1, 1).divisions(2, 2, 2).mesh(),
                Meshes.moved(
                        Box.of(1, 0.5, 0.5)
                                .divisions(3, 3, 3)
                                .cells(Shape.TETRAHEDRON)
                                .mesh(),
                        x -> Vectors.of(x[0] + 1 + gap, x[1], x[2])));
        Log log = checked(
                Modes.lowest(2), Model.on(mesh).region("a.domain", FLUID).region("b.domain", Solid.of(Elastic.STEEL)));
        assertThat(log.places()).hasSize(touching ? 1 : 0).allSatisfy((warning, points) -> {
            assertThat(warning).contains("'a.domain' and 'b.domain' touch", "BooleanFragments{ Volume{:}; Delete; }{}");
            assertThat(points)
                    .isNotEmpty()
                    .allSatisfy(point -> assertThat(point[0]).isCloseTo(1, within(1e-6)));
        });
    }

    @Test
    void aThinWallWithAConditionOfItsOwnIsMeant() {
        Model rooms = Model.on(sideBySide(STRIP, Meshes.moved(STRIP, x -> Vectors.of(x[0] + 1, x[1]))))
                .region("all", FLUID);
        assertWarns(Modes.lowest(2), rooms, "Two parts of 'all' touch near (1, 0.125, 0)");
        assertThat(checked(Modes.lowest(2), rooms.boundary("a.xmax", new Hard()))
                        .warnings())
                .isEmpty();
    }

    @Test
    void anInclusionLaidOverItsHostOverlapsIt() {
        Mesh mesh = sideBySide(
                Rectangle.of(2, 2).size(0.5).mesh(),
                Rectangle.between(new double[] {0.6, 0.7}, new double[] {1.3, 1.2})
                        .size(0.2)
                        .mesh());
        assertWarns(
                Modes.lowest(2),
                Model.on(mesh).region("a.domain", FLUID).region("b.domain", FLUID),
                "overlap",
                "'b.domain'",
                "Surface{:}");
    }

    @Test
    void aSheetThatSharesNoFacesWithItsFluidIsFound() {
        Mesh mesh = sideBySide(
                Box.of(1, 1, 1).divisions(2, 2, 2).mesh(), Meshes.moved(STRIP, x -> Vectors.of(x[0], x[1], 0.3)));
        assertWarns(
                Modes.lowest(2),
                Model.on(mesh).region("a.domain", FLUID).region("b.domain", Shell.of(Elastic.STEEL, 0.01)),
                "4 cells of 'b.domain' lie in or on 'a.domain'");
    }

    @Test
    void aPartThatNothingDrivesOrHoldsIsNamed() {
        Mesh apart = sideBySide(STRIP, Meshes.moved(STRIP, x -> Vectors.of(x[0], x[1] + 1)));
        Model fluids = Model.on(apart)
                .region("a.domain", FLUID)
                .region("b.domain", FLUID)
                .boundary("a.xmin", Velocity.of(1));
        assertWarns(SLOW, fluids, "Nothing drives the part of 'b.domain'");
        assertThat(checked(SLOW, fluids.boundary("b.xmin", Pressure.of(1), "second"))
                        .warnings())
                .isEmpty();
        Model solids = Model.on(apart)
                .region("all", PlaneStress.of(Elastic.STEEL))
                .boundary("a.xmin", Fixed.all())
                .source(Traction.on("a.xmax", 1, 0))
                .source(Traction.on("b.xmax", 1, 0))
                .boundary("b.xmin", Fixed.of(Freedom.UX));
        assertThatThrownBy(() -> checked(Static.defaults(), solids))
                .hasMessageContainingAll("can move freely", "1.125");
        assertThat(checked(Static.defaults(), solids.boundary("b.ymin", Fixed.of(Freedom.UY)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void facesThatTouchNoRegionAreCounted() {
        Mesh mesh =
                sideBySide(STRIP, Line.of(3, 4).divisions(2).mesh(), name -> name.equals("b.domain") ? "a.xmin" : name);
        assertWarns(
                SLOW,
                Model.on(mesh).region("all", FLUID).boundary("a.xmin", Velocity.of(1)),
                "2 of the 3 faces of 'a.xmin' touch no region");
    }

    @Test
    void conditionsThatFightOverAFaceSayWhatWasDone() {
        assertWarns(
                SLOW,
                DUCT.boundary("outer", Velocity.of(2)),
                "'xmin' and 'outer'",
                "1 face near (0, 0.125, 0)",
                "add up");
        assertWarns(SLOW, DUCT.boundary("outer", Pressure.of(2)), "'outer' wins");
        assertWarns(SLOW, DUCT.boundary("xmin", Pressure.of(1)).boundary("outer", new Soft()), "'xmin' wins");
        for (Model meant : List.of(
                DUCT.boundary("outer", new Hard()),
                DUCT.boundary("outer", Impedance.of(Complex.ONE)),
                DUCT.boundary("xmin", Velocity.of(1), "one").boundary("outer", Velocity.of(2), "two"))) {
            assertThat(checked(SLOW, meant).warnings()).isEmpty();
        }
    }

    /** With both ends open the first mode has half a wave in the length, and with one end a quarter. */
    @Test
    void groupsOfOneNameAreOne() {
        Mesh line = Line.of(0, 1).divisions(4).mesh();
        MeshBuilder builder = Mesh.builder("twice");
        append(builder, line, name -> name);
        for (int end = 0; end < 2; end++) {
            builder.nameGroup(0, 70 + end, "open");
            builder.addToGroup(70 + end, line.group(end == 0 ? "xmin" : "xmax").cells()[0]);
        }
        Model tube = Model.on(builder.build()).order(5).region("all", FLUID);
        Near.relative(
                Modes.lowest(1).solve(tube.boundary("open", new Soft())).get(0).frequency(), 0.5, 0, 1e-8);
        Near.relative(
                Modes.lowest(1).solve(tube.boundary("71", new Soft())).get(0).frequency(), 0.25, 0, 1e-8);
    }

    @Test
    void unnamedFacesAreListedAndAGapIsPointedAt() {
        Model square = Model.on(Rectangle.of(1, 1).size(0.25).mesh())
                .region("all", FLUID)
                .source(Monopole.at(0.5, 0.5))
                .exteriors(List.of("xmin", "ymin", "ymax"), Pml.defaults());
        Log log = checked(SLOW, square);
        assertThat(log.warnings()).isEmpty();
        assertThat(log.notes()).singleElement().asString().contains("rigid wall that goes on for ever", "'xmax'");
        Mesh arcs = Annulus.of(1, 1.5).divisions(1, 24).mesh();
        MeshBuilder builder = Mesh.builder("ring");
        append(builder, arcs, name -> name);
        Arrays.stream(arcs.group("outer").cells()).skip(1).forEach(cell -> builder.addToGroup("most", cell));
        Model ring = Model.on(builder.build())
                .region("all", FLUID)
                .boundary("inner", Velocity.of(1))
                .exterior("most", Aml.defaults());
        assertWarns(SLOW, ring, "'most' has a gap of 1 face");
        assertThat(checked(SLOW, ring).warnings()).noneMatch(warning -> warning.contains("dome"));
    }

    @Test
    void gainIsFoundInFluidsSolidsAndWalls() {
        Property none = Property.of(0);
        assertWarns(
                SLOW,
                DUCT.region("all", Acoustic.of(new Fluid(Property.of(1), Property.of(new Complex(1, 0.01)), none))),
                "'all' has gain",
                "exp(-iωt)");
        Property patch = Property.ofPosition(x -> new Complex(1, x[0] > 0.75 ? -0.2 : 0));
        assertWarns(
                SLOW,
                DUCT.region("all", Acoustic.of(new Fluid(patch, Property.of(1), none))),
                "has gain",
                "(0.875, 0.125, 0)");
        Elastic active = Elastic.of(Property.of(1), Property.of(new Complex(10, 1)), Property.of(0.3));
        assertWarns(Modes.lowest(1), Model.on(STRIP).region("all", Plate.of(active, 0.01)), "has gain");
        assertWarns(
                Harmonic.at(0.1, 0.2, 0.3),
                DUCT.boundary("xmax", new Impedance(Property.ofFrequency(f -> new Complex(f == 0.2 ? -1 : 1)))),
                "'impedance' on 'xmax' has gain at 0.2 Hz");
    }

    /** A layer on a hard wall has the impedance iρc cot(kL), whatever the sign of the real part of ρ. */
    @Test
    void aPassiveFluidMayHaveADensityWithANegativeRealPart() {
        Complex density = new Complex(-0.5, 4);
        Complex speed = new Complex(1, -0.1).divide(density).sqrt();
        HarmonicResult result = SLOW.solve(
                DUCT.region("all", Acoustic.of(new Fluid(Property.of(density), Property.of(speed), Property.of(0)))));
        Near.relative(
                result.probe("pressure", 0, 0.1),
                density.multiply(speed)
                        .multiplyPlusI()
                        .divide(speed.reciprocal().multiply(0.4 * Math.PI).tan()),
                1e-6);
        assertThat(result.log().warnings()).isEmpty();
    }

    @Test
    void theCheckRefusesWhatARunWould() {
        Property failing = Property.ofPosition(x -> new Complex(x[0] > 0.97 && x[1] > 0.2 ? -1 : 1));
        assertThatThrownBy(() -> checked(
                        SLOW, DUCT.region("all", Acoustic.of(new Fluid(failing, Property.of(1), Property.of(0))))))
                .hasMessageContaining("'density' must be positive");
        Property dip = Property.ofFrequency(f -> new Complex(f == 0.2 ? -1 : 1));
        assertThatThrownBy(() -> checked(
                        Harmonic.at(0.1, 0.2, 0.3),
                        DUCT.region("all", Acoustic.of(new Fluid(Property.of(1), dip, Property.of(0))))))
                .hasMessageContaining("0.2 Hz");
    }

    /** A pulsating sphere has p = ρc ika / (ika - 1) on its surface. */
    @ParameterizedTest
    @ValueSource(doubles = {-2e-6, 2e-6})
    void anAxisThatRoundingHasMovedIsTheAxis(double offset) {
        Mesh mesh = Meshes.moved(
                Annulus.of(1, 1.5).angles(-90, 90).divisions(2, 8).mesh(),
                x -> Vectors.of(x[0] + offset, x[1], offset * x[1]));
        Model ball = Model.on(mesh)
                .axisymmetric()
                .order(4)
                .region("all", FLUID)
                .boundary("inner", Velocity.of(1))
                .exterior("outer", Hardy.defaults());
        Near.relative(Harmonic.at(1 / (2 * Math.PI)).solve(ball).probe("pressure", 0, 1), 0.5, -0.5, 1e-3);
    }

    /** At the corner of an empty hexagonal lattice's zone three bands meet, at 2c / 3a. */
    @Test
    void aCellWhoseCoordinatesWereRoundedStillRepeats() {
        double side = 0.00731234567;
        double rise = Math.sqrt(0.75);
        Mesh cell = Meshes.moved(
                Rectangle.of(side, side).divisions(3, 3).mesh(),
                x -> Vectors.of(Math.rint(1e7 * (x[0] + x[1] / 2)) / 1e7, Math.rint(1e7 * rise * x[1]) / 1e7));
        Bands bands = Bands.on(new double[] {side, 0}, new double[] {side / 2, side * rise})
                .count(3)
                .at(new double[] {2.0 / 3, 1.0 / 3});
        assertThat(Arrays.stream(Results.of(bands, Model.on(cell).order(4).region("all", FLUID), Outputs.none())
                        .table("bands")
                        .numbers("frequency")))
                .hasSize(3)
                .allSatisfy(frequency -> assertThat(frequency * side).isCloseTo(2.0 / 3, within(1e-4)));
    }

    @Test
    void anExteriorThatReturnsPowerIsWarnedOf() {
        Exterior backwards = (boundary, assembly) -> assembly.add(
                List.of(Acoustic.PRESSURE),
                boundary.elements(),
                List.of(WeakTerm.of(Factor.DAMPING, (point, form) -> form.addMass(Complex.MINUS_ONE))));
        assertThat(SLOW.errorEstimate(false)
                        .solve(DUCT.exterior("xmax", backwards))
                        .log()
                        .warnings())
                .singleElement()
                .asString()
                .contains("sends 0.125 W into the model");
    }

    @Test
    void anExteriorThatDrainsTheInsideUpsetsTheBalanceOfPower() {
        Exterior leaking = (boundary, assembly) -> assembly.add(
                List.of(Acoustic.PRESSURE),
                assembly.elements("all"),
                List.of(WeakTerm.of(Factor.DAMPING, (point, form) -> form.addMass(Complex.ONE))));
        assertThat(SLOW.errorEstimate(false)
                        .solve(DUCT.exterior("xmax", leaking))
                        .log()
                        .warnings())
                .anyMatch(warning -> warning.contains("does not balance"));
        assertThat(SLOW.solve(DUCT.boundary("xmin", Pressure.of(1))
                                .boundary("ymax", Impedance.of(new Complex(9)))
                                .exterior("xmax", Aml.defaults()))
                        .log()
                        .warnings())
                .isEmpty();
    }

    @Test
    void anAnswerOnAnUndampedResonanceIsWarnedOf() {
        assertThat(Harmonic.at(0.5).solve(DUCT.order(2)).log().warnings())
                .anyMatch(warning -> warning.startsWith("The estimated error is"));
        Model sharp = DUCT.order(8);
        double resonance = Modes.lowest(2).solve(sharp).get(1).frequency().getReal();
        assertThat(IntStream.range(0, 12).anyMatch(step -> {
                    try {
                        return Harmonic.at(resonance * (1 + 1e-10 / (1 << step))).solve(sharp).log().warnings().stream()
                                .anyMatch(warning -> warning.contains("residual"));
                    } catch (SolverException singular) {
                        return false;
                    }
                }))
                .as("a warning comes before the solver gives up")
                .isTrue();
    }

    private static Log checked(Analysis analysis, Model model) {
        Log log = new Log();
        analysis.check(model, Outputs.none(), log);
        return log;
    }

    private static void assertWarns(Analysis analysis, Model model, String... words) {
        assertThat(checked(analysis, model).places().keySet())
                .anySatisfy(warning -> assertThat(warning).contains(words));
    }

    /** Two meshes with no node in common. Their groups' names start with "a." and "b.". */
    private static Mesh sideBySide(Mesh first, Mesh second) {
        return sideBySide(first, second, name -> name);
    }

    private static Mesh sideBySide(Mesh first, Mesh second, UnaryOperator<String> rename) {
        MeshBuilder builder = Mesh.builder("two parts");
        append(builder, first, name -> rename.apply("a." + name));
        append(builder, second, name -> rename.apply("b." + name));
        return builder.build();
    }

    private static void append(MeshBuilder builder, Mesh mesh, UnaryOperator<String> rename) {
        int[] nodes = IntStream.range(0, mesh.nodeCount())
                .mapToObj(mesh::node)
                .mapToInt(x -> builder.addNode(x[0], x[1], x[2]))
                .toArray();
        int[] cells = IntStream.range(0, mesh.cellCount())
                .map(cell -> builder.addCell(
                        mesh.type(cell),
                        Arrays.stream(mesh.nodes(cell)).map(node -> nodes[node]).toArray()))
                .toArray();
        for (Group group : mesh.groups()) {
            Arrays.stream(group.cells()).forEach(cell -> builder.addToGroup(rename.apply(group.name()), cells[cell]));
        }
    }
}
