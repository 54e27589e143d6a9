package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bodies as other programs save them: their units, their names, their usual faults, and the faults that are refused. */
class BodyFilesTest {
    private static final List<double[][]> BALL = Bodies.facetedSphere(8);

    @TempDir
    Path folder;

    private final Log log = new Log();

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    /** The block is 30 by 20 by 10, and its file has six loose faces. */
    @ParameterizedTest
    @CsvSource({"'2,2HMM',0.001", "'1,2HIN',0.0254"})
    void anIgesFileIsSewnAndHasItsUnit(String unit, double metres) throws IOException {
        String text = Files.readString(Tools.root().resolve("tests/src/test/resources/bodies/block.igs"));
        Mesh mesh = AutomaticDomain.around(Bodies.write(folder, "block.igs", text.replace("2,2HMM", unit)))
                .filled(true)
                .mesh(log);
        assertThat(Measures.of(mesh, "interior")).isCloseTo(6000 * Math.pow(metres, 3), withinPercentage(1e-3));
    }

    @Test
    void looseFacesWithGapsBetweenThemAreSewn() {
        Path body = Bodies.export(folder, Bodies.OCC + """
                Cylinder(1) = {0, 0, 0, 0, 0, 2, 1}; Delete {Volume{1};} Recursive Delete {Surface{2};}
                Disk(10) = {0, 0, 2.0001, 1};
                """, "can.brep", "-0");
        assertThat(Measures.enclosed(AutomaticDomain.around(body).mesh(log)))
                .isCloseTo(2 * Math.PI, withinPercentage(0.1));
        assertThat(log.notes()).anyMatch(note -> note.contains("were sewn"));
    }

    /** A pin of radius 0.2 stands half in a block. Both solids are named, and so is the block's first face, at x = 0. */
    @Test
    void aStepAssemblyIsFusedAndKeepsTheNamesOfItsSolidsAndFaces() throws IOException {
        String step = Files.readString(Bodies.export(
                        folder,
                        Bodies.OCC
                                + "Box(1) = {0, 0, 0, 1000, 2000, 1000}; Cylinder(2) = {500, 500, 500, 0, 0, 1000, 200};\n",
                        "parts.step",
                        "-0"))
                .replaceFirst("MANIFOLD_SOLID_BREP\\(''", "MANIFOLD_SOLID_BREP('block'")
                .replaceFirst("MANIFOLD_SOLID_BREP\\(''", "MANIFOLD_SOLID_BREP('pin'")
                .replaceFirst("ADVANCED_FACE\\(''", Matcher.quoteReplacement("ADVANCED_FACE('\\X2\\00D6\\X0\\ffnung'"));
        Mesh mesh = AutomaticDomain.around(Bodies.write(folder, "parts.step", step))
                .filled(true)
                .mesh();
        double section = Math.PI * 0.04;
        assertThat(Measures.of(mesh, "interior")).isCloseTo(2 + section / 2, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "block")).isCloseTo(2, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "pin")).isCloseTo(section, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "body")).isCloseTo(10 + 0.2 * Math.PI, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "Öffnung")).isCloseTo(2, withinPercentage(0.01));
        assertThat(mesh.group("Öffnung").cells()).matches(cells -> mesh.coordinate(mesh.node(cells[0], 0), 0) == 0);
    }

    @Test
    void aCoatedCoreIsNoCavityAndAScriptsVolumesKeepTheirNames() {
        Path body = Bodies.write(folder, "coated.geo", Bodies.OCC + """
                Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 0.8};
                BooleanDifference(3) = {Volume{1}; Delete;} {Volume{2};};
                Physical Volume("core") = {2}; Physical Volume("coat") = {3};
                """);
        Mesh mesh = AutomaticDomain.around(body).filled(true).mesh();
        assertThat(Measures.of(mesh, "interior")).isCloseTo(4 * Math.PI / 3, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "core")).isCloseTo(4 * Math.PI / 3 * 0.512, withinPercentage(0.01));
        assertThat(Measures.of(mesh, "coat")).isCloseTo(4 * Math.PI / 3 * 0.488, withinPercentage(0.01));
    }

    @Test
    void anStlKeepsItsNamedSolidsAndItsVoids() {
        Path body = Bodies.write(
                folder,
                "nest.stl",
                Bodies.stl("skin", BALL)
                        + Bodies.stl("small void", Bodies.moved(BALL, 0.2, 0.5))
                        + Bodies.stl("large void", Bodies.moved(BALL, 0.4, -0.3)));
        Mesh mesh = AutomaticDomain.around(body).filled(true).deviation(0).mesh();
        double volume = Bodies.volumeOf(BALL);
        assertThat(Measures.of(mesh, "cavity")).isCloseTo(0.064 * volume, withinPercentage(1e-3));
        assertThat(Measures.of(mesh, "cavity2")).isCloseTo(0.008 * volume, withinPercentage(1e-3));
        assertThat(Measures.of(mesh, "interior")).isCloseTo(0.928 * volume, withinPercentage(1e-3));
        assertThat(Measures.of(mesh, "large void") / Measures.of(mesh, "skin")).isCloseTo(0.16, within(1e-5));
    }

    @Test
    void repeatedFlippedAndNeedleFacetsAndHangingVerticesAreMended() {
        List<double[][]> facets = new ArrayList<>(BALL);
        facets.add(BALL.get(3));
        facets.set(20, new double[][] {BALL.get(20)[1], BALL.get(20)[0], BALL.get(20)[2]});
        facets.add(new double[][] {BALL.get(30)[0], BALL.get(30)[0], BALL.get(30)[1]});
        for (int index : new int[] {60, 100}) {
            double[][] cut = BALL.get(index);
            double[] middle = Vectors.times(0.5, Vectors.plus(cut[0], 1, cut[1]));
            facets.set(index, new double[][] {cut[0], middle, cut[2]});
            facets.add(new double[][] {middle, cut[1], cut[2]});
            if (index == 60) {
                facets.add(new double[][] {cut[0], cut[1], middle});
            }
        }
        Mesh mesh = AutomaticDomain.around(Bodies.write(folder, "scan.stl", Bodies.stl("", facets)))
                .deviation(0)
                .mesh(log);
        assertThat(Measures.enclosed(mesh)).isCloseTo(Bodies.volumeOf(BALL), withinPercentage(1e-3));
        assertThat(log.notes())
                .contains("Mended in scan.stl: 1 repeated facet, 2 facets of no area, 2 cracks, 1 flipped facet.");
        assertThat(log.warnings()).isEmpty();
    }

    @Test
    void aDenseScanIsCoarsenedWithinTheDistanceThatIsStated() {
        List<double[][]> dense = Bodies.facetedSphere(70);
        Mesh mesh = AutomaticDomain.around(Bodies.write(folder, "scan.stl", Bodies.stl("", dense)))
                .resolving(3, 2)
                .mesh(log);
        double stated = (Double) log.resolved().get("mesh.deviation");
        assertThat(mesh.group("body").size()).isLessThan(dense.size() / 20);
        assertThat(stated).isLessThan(0.012);
        // The facets themselves lie up to 5e-4 inside the sphere.
        assertThat(Measures.furthestFromUnitSphere(mesh)).isLessThan(stated + 5e-4);
        assertThat(Measures.enclosed(mesh)).isCloseTo(Bodies.volumeOf(dense), withinPercentage(0.2));
    }

    @Test
    void aBodysSizeIsStatedAndAnAbsurdOneIsDoubtedOrRefused() {
        AutomaticDomain ball = AutomaticDomain.around(Bodies.write(folder, "ball.stl", Bodies.stl("", BALL)));
        ball.resolving(3, 2).mesh(log);
        assertThat(log.notes()).anyMatch(note -> note.startsWith("ball.stl measures 2 x 2 x 2 m"));
        assertThat(log.warnings()).isEmpty();
        ball.scale(0.001).resolving(3, 2).mesh(log);
        assertThat(log.warnings()).singleElement().asString().contains("0.002 x 0.002 x 0.002 m", "'scale: 1'");
        assertThatThrownBy(() -> ball.resolving(0.003, 2).mesh()).hasMessageContaining("'scale: 0.001'");
    }

    @Test
    void aHoleIsRefusedWithItsPlaceAndAPicture() {
        List<double[][]> facets = new ArrayList<>(BALL);
        double[][] missing = facets.remove(100);
        String whole = Bodies.stl("", Bodies.moved(BALL, 1, 5));
        assertThat(Vectors.distance(refusal(whole + Bodies.stl("", facets), "is open"), missing[0]))
                .isLessThan(0.6);
    }

    /** The spheres meet in the plane x = 0.6, on a circle of radius 0.8. */
    @Test
    void aCrossingIsRefusedWithItsPlaceAndAPicture() {
        double[] place = refusal(
                Bodies.stl("", BALL) + Bodies.stl("", Bodies.moved(BALL, 1, 1.2, 0.01, 0.01)), "crosses itself");
        assertThat(place[0]).isCloseTo(0.6, within(0.05));
        assertThat(Math.hypot(place[1], place[2])).isCloseTo(0.8, within(0.05));
    }

    @Test
    void aCadBodyWithoutItsLidIsRefused() {
        Path body = Bodies.export(
                folder,
                Bodies.OCC + "Box(1) = {0, 0, 0, 1000, 1000, 3000}; Delete {Volume{1};} Delete {Surface{6};}\n",
                "bin.step",
                "-0");
        assertThatThrownBy(() -> AutomaticDomain.around(body).mesh())
                .hasMessageContainingAll("bin.step is open at (", ", 3)", "bin-fault.vtu");
    }

    private double[] refusal(String stl, String finding) {
        Path body = Bodies.write(folder, "bad.stl", stl);
        Throwable thrown =
                Assertions.catchThrowable(() -> AutomaticDomain.around(body).mesh());
        assertThat(thrown)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(folder.resolve("bad-fault.vtu").toString());
        assertThat(folder.resolve("bad-fault.vtu")).content().contains("Name=\"fault\"");
        Matcher place =
                Pattern.compile("bad.stl " + finding + " at \\((.*?)\\)").matcher(thrown.getMessage());
        assertThat(place.find()).as(thrown.getMessage()).isTrue();
        return Arrays.stream(place.group(1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
