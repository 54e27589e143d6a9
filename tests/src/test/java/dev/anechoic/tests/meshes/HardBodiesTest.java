package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.cli.study.Study;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Shapes that meshers stumble on, and the parts of a body that a study can ask for. */
class HardBodiesTest {
    private static final String BALL = Bodies.OCC + "Sphere(1) = {0, 0, 0, 1};\n";
    private static final String TURN = "Rotate {{1, 2, 3}, {0, 0, 0}, 0.7} {Volume{:};}\n";

    /** A ball of radius 0.5 through a disk of radius 0.9 across x. */
    private static final String RINGED = Bodies.OCC + """
            Sphere(1) = {0, 0, 0, 0.5}; Disk(10) = {0, 0, 0, 0.9};
            Rotate {{0, 1, 0}, {0, 0, 0}, Pi / 2} {Surface{10};}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    static Stream<Arguments> difficulties() {
        return Stream.of(
                Arguments.of("a slender cone", "Cone(1) = {0, 0, 0, 0, 0, 2, 0.2, 0};", 2.1, Math.PI * 0.04 * 2 / 3),
                Arguments.of(
                        "a thin curved blade",
                        "Cylinder(1) = {0, 0, 0, 0, 0, 1, 1, 2}; Cylinder(2) = {0, 0, -1, 0, 0, 3, 0.99}; BooleanDifference {Volume{1}; Delete;} {Volume{2}; Delete;}",
                        2.0,
                        1 - 0.99 * 0.99),
                Arguments.of(
                        "a plate with pinholes",
                        "Box(1) = {0, 0, 0, 2, 1, 0.2}; For i In {1:5}\nCylinder(1 + i) = {i / 3, 0.5, -1, 0, 0, 2, 0.005};\nEndFor\nBooleanDifference {Volume{1}; Delete;} {Volume{2:6}; Delete;}",
                        2.2,
                        0.4 - Math.PI * 0.005 * 0.005),
                Arguments.of(
                        "a cube with small fillets",
                        "Box(1) = {0, 0, 0, 1, 1, 1}; Fillet {1} {1:12} {0.01}",
                        1.7,
                        Math.pow(0.98, 3) + 0.06 * 0.98 * 0.98 + 3e-4 * Math.PI * 0.98 + 4e-6 * Math.PI / 3),
                Arguments.of(
                        "a bolt in its hole",
                        "Box(1) = {-1, -1, 0, 2, 2, 0.3}; Cylinder(2) = {0, 0, -0.5, 0, 0, 1.3, 0.2}; BooleanDifference(3) = {Volume{1}; Delete;} {Volume{2};};",
                        3.1,
                        1.2 + Math.PI * 0.04));
    }

    @Tag("validation")
    @ParameterizedTest(name = "{0}")
    @MethodSource("difficulties")
    void givesItsVolumeAndMeetsTheOpticalTheorem(String name, String geo, double diagonal, double volume) {
        Path body = Bodies.export(folder, Bodies.OCC + geo + "\n" + TURN, "part.step", "-0");
        Bodies.holdToVolumeAndOpticalTheorem(AutomaticDomain.around(body).scale(1000), diagonal, volume);
    }

    @Test
    void cellsFollowACadFaceToOrderFourInAThinSkinUnderOneLayer() {
        Mesh mesh = domain(BALL).resolving(Math.PI, 3).mesh();
        Mesh quadratic = domain(BALL).resolving(Math.PI, 3).geometryOrder(2).mesh();
        assertThat(mesh.type(mesh.group("body").cells()[0]).order()).isEqualTo(4);
        assertThat(Measures.furthestFromUnitSphere(mesh)).isLessThan(Measures.furthestFromUnitSphere(quadratic) / 10);
        assertThat(Measures.of(mesh, "fluid")).isLessThan(0.6 * Measures.enclosed(mesh));
        HarmonicResult result =
                Harmonic.at(1 / Math.PI).solve(Bodies.scattering(mesh).order(3));
        assertThat(result.log().resolved()).containsEntry("exterior.outer.layers", 1);
        Near.relative(result.farField().amplitude(-1, 0, 0), new Scatterer(3, true, 2, 1).far(Vectors.of(-1)), 3e-4);
        assertThat(result.errorEstimate().orElseThrow().total()).isLessThan(3e-3);
    }

    /** Side on, two spheres thirty radii apart echo as two single ones, but for what each scatters to the other. */
    @Test
    void theFluidBetweenBodiesFarApartHasLargeCells() {
        Log log = new Log();
        Mesh two =
                domain(BALL + "Sphere(2) = {0, 30, 0, 1};\n").resolving(20, 2).mesh(log);
        double fineCell = Math.pow((Double) log.resolved().get("mesh.size"), 3) / (6 * Math.sqrt(2));
        assertThat((double) two.cells(3).length).isLessThan(Measures.of(two, "fluid") / fineCell / 3);
        double k = 2 * Math.PI / 20;
        Near.relative(
                Bodies.solve(Bodies.scattering(two), k).farField().amplitude(-1, 0, 0),
                new Scatterer(3, true, k, 1).far(Vectors.of(-1)).multiply(2),
                0.01);
    }

    /** The reference is the same ball on a graded meridian, where the void is simply not meshed. */
    @Test
    void aHollowBallKeepsItsVoidEmptyOrFull() {
        Mesh mesh = domain(BALL
                        + "Sphere(2) = {0, 0, 0, 0.8}; BooleanDifference {Volume{1}; Delete;} {Volume{2}; Delete;}\n")
                .filled(true)
                .mesh();
        Mesh meridian = Gmsh.mesh(Bodies.write(folder, "meridian.geo", Bodies.OCC + """
                Disk(1) = {0, 0, 0, 1.4}; Disk(2) = {0, 0, 0, 1}; Disk(3) = {0, 0, 0, 0.8}; Rectangle(4) = {-2, -2, 0, 2, 4};
                halves() = BooleanDifference {Surface{1:3}; Delete;} {Surface{4}; Delete;};
                Coherence;
                core() = Surface In BoundingBox {-1, -0.9, -1, 2, 0.9, 1}; ball() = Surface In BoundingBox {-1, -1.1, -1, 2, 1.1, 1};
                water() = Surface{:}; water() -= ball(); ball() -= core();
                rim() = Curve{:}; rim() -= Curve In BoundingBox {-1, -1.1, -1, 2, 1.1, 1}; rim() -= Curve In BoundingBox {-1, -2, -1, 0.01, 2, 1};
                Physical Surface("cavity") = {core()}; Physical Surface("interior") = {ball()}; Physical Surface("fluid") = {water()};
                Physical Curve("outer") = {rim()}; Mesh.MeshSizeMax = 0.15; Mesh.ElementOrder = 3;
                """));
        Solid wall = Solid.of(Elastic.of(7.8, 90, 0.3));
        Model round = Bodies.scattering(mesh).region("interior", wall);
        Model flat = alongTheAxis(meridian).region("interior", wall);
        Acoustic inside = Acoustic.of(Fluid.of(5, 1));
        Near.relative(Bodies.solve(round, 1).farField().amplitude(-1, 0, 0), echo(flat, 1), 0.01);
        Near.relative(
                Bodies.solve(round.region("cavity", inside), 1).farField().amplitude(-1, 0, 0),
                echo(flat.region("cavity", inside), 1),
                0.01);
    }

    /** The reference has a fin 0.2 mm thick, on a meridian that is graded towards its rim. Without the fin the echo is a fifth. */
    @Test
    void aFinOfNoThicknessIsAHardScreenInAWholeOrAQuarterModel() {
        Mesh meridian = Gmsh.mesh(Bodies.write(folder, "meridian.geo", Bodies.OCC + """
                Disk(1) = {0, 0, 0, 1.3}; Disk(2) = {0, 0, 0, 0.5}; Rectangle(3) = {0, -1e-4, 0, 0.9, 2e-4}; Rectangle(4) = {-2, -2, 0, 2, 4};
                BooleanDifference(5) = {Surface{1}; Delete;} {Surface{2:4}; Delete;};
                rim() = Curve{:}; rim() -= Curve In BoundingBox {-1, -0.95, -1, 1, 0.95, 1}; rim() -= Curve In BoundingBox {-1, -2, -1, 0.01, 2, 1};
                Physical Surface("fluid") = {5}; Physical Curve("outer") = {rim()};
                Field[1] = MathEval; Field[1].F = "0.001 + 0.4 * Sqrt((x - 0.9)^2 + y^2)"; Background Field = 1;
                Mesh.MeshSizeMax = 0.2; Mesh.ElementOrder = 3;
                """));
        Complex reference = echo(alongTheAxis(meridian), 1.7);
        Mesh whole = domain(RINGED).mesh();
        assertThat(Measures.of(whole, "fins")).isCloseTo(Math.PI * (0.81 - 0.25), withinPercentage(0.01));
        assertThat(Measures.of(whole, "ribs")).isCloseTo(Math.PI * 0.25, withinPercentage(0.01));
        Mesh quarter = domain(RINGED)
                .symmetry(AutomaticDomain.MirrorPlane.XY, AutomaticDomain.MirrorPlane.XZ)
                .mesh();
        assertThat(Measures.of(quarter, "body")).isCloseTo(Measures.of(whole, "body") / 4, withinPercentage(0.05));
        for (Mesh mesh : List.of(whole, quarter)) {
            Near.relative(Bodies.solve(Bodies.scattering(mesh), 1.7).farField().amplitude(-1, 0, 0), reference, 0.03);
        }
    }

    @Test
    @Tag("validation")
    void aShellWithAFinAndABulkheadEchoesAlikeWholeAndHalved() {
        Shell plating = Shell.of(Elastic.of(7.8, 90, 0.3), 0.05);
        Complex[] echoes = Stream.of(domain(RINGED), domain(RINGED).symmetry(AutomaticDomain.MirrorPlane.XZ))
                .map(domain ->
                        Bodies.scattering(domain.size(0.25).gap(0.1).mesh()).region("body", plating))
                .map(model -> Bodies.solve(model, 1.2).farField().amplitude(-1, 0, 0))
                .toArray(Complex[]::new);
        Near.relative(echoes[1], echoes[0], 0.01);
    }

    @Test
    void halfABodyIsCompletedByItsImageUnderAnyWave() {
        Mesh half = domain(Bodies.OCC + "Sphere(1) = {0, 0, 0, 1, -Pi / 2, 0};\n")
                .symmetry(AutomaticDomain.MirrorPlane.XY)
                .mesh();
        Model model = Bodies.scattering(half);
        Near.relative(
                Bodies.solve(model, 2).farField().amplitude(0, 0.6, -0.8),
                new Scatterer(3, true, 2, 1).far(Vectors.of(0, 0.6, -0.8)),
                0.01);
        // The cosine between the wave and the direction is -0.64.
        Near.relative(
                Bodies.solve(model.withoutSources().source(PlaneWave.along(0.6, 0, 0.8)), 2)
                        .farField()
                        .amplitude(0, 0.6, -0.8),
                new Scatterer(3, true, 2, 1).far(Vectors.of(-0.64, Math.sqrt(1 - 0.64 * 0.64))),
                0.01);
    }

    @Test
    void theHullOfASlenderRodTakesALayer() {
        Mesh mesh =
                domain(Bodies.OCC + "Cylinder(1) = {0, 0, 0, 5, 0, 0, 0.04};\n").mesh();
        assertThat(Bodies.volumeHeard(mesh, 0.01)).isCloseTo(Math.PI * 0.0016 * 5, withinPercentage(2));
    }

    @Test
    void aBodyThatIsNotSymmetricIsRefused() {
        assertThatThrownBy(() -> domain(Bodies.OCC + "Sphere(1) = {0, 0.1, 0, 1};\n")
                        .symmetry(AutomaticDomain.MirrorPlane.XZ)
                        .mesh())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not symmetric about the plane xz");
    }

    /** On a sphere, the points within a straight distance r of one have the area π r². */
    @Test
    void patchesAreCutFromAStudyFile() {
        Bodies.write(folder, "body.geo", BALL);
        Path study = Bodies.write(folder, "study.yaml", """
                mesh:
                  body: body.geo
                  patches: {ear: {near: [0, 1.2, 0.1], radius: 0.05}, cap: {near: [1, 0, 0], radius: 0.7}}
                  symmetry: [xy]
                regions: {fluid: {physics: acoustic, material: air}}
                boundaries: {cap: {type: velocity, value: 1}}
                exterior: {outer: aml}
                analysis: {type: harmonic, frequencies: [50]}
                """);
        Mesh mesh = Study.read(study).model().space().mesh();
        assertThat(Measures.of(mesh, "ear")).isCloseTo(Math.PI * 0.0025, withinPercentage(1));
        assertThat(Measures.of(mesh, "cap")).isCloseTo(Math.PI * 0.49 / 2, withinPercentage(1));
        assertThat(Measures.of(mesh, "body")).isCloseTo(2 * Math.PI, withinPercentage(0.05));
    }

    @Test
    void aPatchStaysOnItsOwnSideOfAThinPlate() {
        Mesh mesh = domain(Bodies.OCC + "Box(1) = {0, 0, 0, 2, 2, 0.05};\n")
                .patch("spot", new double[] {1, 1, 1}, 0.3)
                .mesh();
        assertThat(Measures.of(mesh, "spot")).isCloseTo(Math.PI * 0.09, withinPercentage(1));
    }

    private AutomaticDomain domain(String geo) {
        return AutomaticDomain.around(Bodies.write(folder, "body.geo", geo)).resolving(10, 2);
    }

    private static Model alongTheAxis(Mesh meridian) {
        return Model.on(meridian)
                .axisymmetric()
                .order(4)
                .region("fluid", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(0, 1));
    }

    private static Complex echo(Model meridian, double k) {
        return Harmonic.at(k / (2 * Math.PI))
                .errorEstimate(false)
                .solve(meridian)
                .farField()
                .amplitude(0, -1, 0);
    }
}
