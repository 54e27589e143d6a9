package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PeriodicLink;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Gmsh itself writes, in every variant of the format, and what it makes of our files. */
class GmshImportTest {
    private static final String SQUARE = """
            h = 0.25;
            Point(1) = {0, 0, 0, h}; Point(2) = {1, 0, 0, h}; Point(3) = {1, 1, 0, h}; Point(4) = {0, 1, 0, h};
            Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
            Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
            """;
    private static final String PERIODIC = SQUARE + """
            Periodic Curve{2} = {4} Translate {1, 0, 0}; Periodic Curve{3} = {1} Translate {0, 1, 0};
            Physical Curve("bottom", 1) = {1}; Physical Curve("rim", 2) = {1:4};
            Physical Surface("plate", 1) = {1}; Physical Surface("again", 7) = {1};
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "msh22",
                "msh22 -bin",
                "msh40",
                "msh41",
                "msh41 -bin",
                "msh22 -save_parametric",
                "msh22 -bin -save_parametric",
                "msh40 -save_parametric",
                "msh41 -save_parametric",
                "msh41 -bin -save_parametric",
                "msh22 -part 2 -part_ghosts",
                "msh40 -part 2",
                "msh41 -part 3 -part_ghosts",
                "msh41 -bin -part 2 -part_ghosts"
            })
    void everyVariantGivesTheSameGroups(String variant) throws IOException {
        Mesh mesh = saved(PERIODIC, "-2 -order 2 -format " + variant);
        assertThat(Measures.of(mesh, "all")).isCloseTo(1, within(1e-12));
        assertThat(mesh.group("again").cells())
                .isEqualTo(mesh.group("plate").cells())
                .isEqualTo(mesh.cells(2));
        assertThat(Measures.of(mesh, "bottom")).isCloseTo(1, within(1e-12));
        assertThat(Measures.of(mesh, "rim")).isCloseTo(4, within(1e-12));
        assertThat(mesh.group("1", 1).name()).isEqualTo("bottom");
        assertThat(mesh.group("1", 2).name()).isEqualTo("plate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"msh22", "msh22 -bin", "msh40", "msh41", "msh41 -bin"})
    void periodicLinksLeadAllCornersToOneMaster(String variant) throws IOException {
        Mesh mesh = saved(PERIODIC, "-2 -format " + variant);
        Constraints constraints = new Constraints();
        for (PeriodicLink link : mesh.periodicLinks()) {
            double[] affine = Objects.requireNonNull(link.affine());
            for (int i = 0; i < link.copies().length; i++) {
                assertThat(Vectors.minus(mesh.node(link.copies()[i]), mesh.node(link.masters()[i])))
                        .containsExactly(Vectors.of(affine[3], affine[7]), within(1e-9));
                constraints.tie(link.copies()[i], link.masters()[i], Complex.ONE);
            }
        }
        // A torus has half as many vertices as triangles.
        assertThat(2 * constraints.eliminate(mesh.nodeCount()).freeCount()).isEqualTo(mesh.cells(2).length);
    }

    @ParameterizedTest
    @CsvSource({"2,0", "3,0", "4,0", "5,0", "2,1", "3,1", "4,1", "5,1"})
    void nodesOfStraightCellsLandOnTheirReferencePositions(int order, int serendipity) throws IOException {
        String geo = """
                SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = 9; Mesh.SecondOrderLinear = 1;
                Rectangle(1) = {0, 0, 0, 1, 2}; Rectangle(2) = {2, 0, 0, 1, 2}; Box(1) = {4, 0, 0, 1, 2, 3};
                Transfinite Curve{:} = 2; Transfinite Surface{:}; Recombine Surface{1};
                Extrude {0.2, 0, 1} { Surface{1, 2}; Layers{1}; Recombine; }
                """ + (order == 2 ? "Recombine Surface{3};\n" : "");
        Mesh mesh = saved(geo + "Mesh.SecondOrderIncomplete = " + serendipity + ";\n", "-3 -order " + order);
        Set<Shape> shapes = EnumSet.noneOf(Shape.class);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Shape shape = mesh.shape(cell);
            shapes.add(shape);
            assertThat(mesh.type(cell)).isEqualTo(new CellType(shape, order, serendipity == 1));
            int[] ends = shape == Shape.HEXAHEDRON || shape == Shape.PYRAMID || shape == Shape.QUADRILATERAL
                    ? new int[] {1, 3, 4}
                    : new int[] {1, 2, 3};
            double[] origin = mesh.node(mesh.node(cell, 0));
            int[][] lattice = mesh.type(cell).lattice();
            for (int node = 0; node < lattice.length; node++) {
                double[] expected = origin;
                for (int axis = 0; axis < shape.dimension(); axis++) {
                    expected = Vectors.plus(
                            expected,
                            (double) lattice[node][axis] / order,
                            Vectors.minus(mesh.node(mesh.node(cell, ends[axis])), origin));
                }
                assertThat(Vectors.distance(mesh.node(mesh.node(cell, node)), expected))
                        .as("node %d of a %s", node, shape)
                        .isLessThan(1e-8);
            }
        }
        assertThat(shapes).hasSize(order == 2 ? 8 : 7);
    }

    @Test
    void withoutGroupsTheWholeMeshLoadsAndSaysSo() throws IOException {
        Mesh mesh = saved(SQUARE, "-2");
        assertThat(Measures.of(mesh, "all")).isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> mesh.group("outer")).hasMessageContaining("has no physical groups");
    }

    @Test
    void saveAllKeepsCellsThatAreInNoGroup() throws IOException {
        Mesh mesh = saved(SQUARE + "Physical Curve(\"outer\") = {1}; Mesh.SaveAll = 1;\n", "-2");
        assertThat(mesh.groups()).hasSize(1);
        assertThat(mesh.cells(1)).hasSize(16);
        assertThat(Measures.of(mesh, "all")).isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> mesh.group("dir")).hasMessageContaining("Known: outer, all");
    }

    @Test
    void aClockwiseDiskOfCurvedMixedCellsGivesItsCentreNoUnknown() throws IOException {
        Mesh mesh = saved("""
                Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0, -1, 0}; Point(4) = {-1, 0, 0}; Point(5) = {0, 1, 0};
                Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {4, 1, 5}; Circle(4) = {5, 1, 2}; Line(5) = {3, 5};
                Curve Loop(1) = {1, 5, 4}; Plane Surface(1) = {1}; Curve Loop(2) = {2, 3, -5}; Plane Surface(2) = {2};
                Mesh.MeshSizeMax = 0.4; Recombine Surface{2};
                """, "-2 -order 4");
        assertThat(Arrays.stream(mesh.cells(2)).mapToObj(mesh::shape)).contains(Shape.TRIANGLE, Shape.QUADRILATERAL);
        assertThat(Measures.of(mesh, "all")).isCloseTo(Math.PI, within(1e-6));
        Problem problem =
                Model.on(mesh).order(4).region("all", Acoustic.of(Fluid.AIR)).assemble(Band.at(1), new Log());
        assertThat(problem.unknowns().count()).isEqualTo(mesh.nodeCount() - 1);
    }

    @Test
    void aScriptTakesParametersIncludesAndALastLineWithNoEnd() throws IOException {
        Files.writeString(folder.resolve("the square.geo"), SQUARE.strip());
        Path geo = Files.writeString(
                folder.resolve("main.geo"),
                "DefineConstant[ depth = {1, Name \"Depth\"} ];\r\nInclude \"the square.geo\";\r\nExtrude {0, 0, depth} { Surface{1}; }\r\nPhysical Volume(\"air\") = {1}; Physical Curve(\"edge\") = {1};",
                StandardCharsets.UTF_16);
        Mesh mesh = Gmsh.mesh(geo, Map.of("h", 0.5, "depth", 2.0));
        assertThat(mesh.name()).isEqualTo("main.geo");
        assertThat(mesh.group("edge").size()).isEqualTo(2);
        assertThat(Measures.of(mesh, "air")).isCloseTo(2, within(1e-12));
    }

    @Test
    void aScriptsErrorIsPassedOn() throws IOException {
        Path geo = Files.writeString(folder.resolve("broken.geo"), SQUARE + "Line(9) = {1 2};\n");
        assertThatThrownBy(() -> Gmsh.mesh(geo))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("broken.geo", "line 5", "syntax error");
    }

    @Test
    void gmshOpensOurMeshesAndViews() throws IOException {
        Mesh mesh = saved(PERIODIC, "-2 -order 3");
        double[] heights = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> 5 * mesh.coordinate(node, 1))
                .toArray();
        Gmsh.write(mesh, folder.resolve("text.msh"));
        Gmsh.writeViews(
                new SampledField(mesh, List.of(new SampledField.Values("height", 1, heights))),
                folder.resolve("views.msh"));
        assertThat(Measures.of(saved("Merge \"text.msh\";\n", "-save -format msh22"), "rim"))
                .isCloseTo(4, within(1e-12));
        Path script = Files.writeString(
                folder.resolve("look.geo"), "Merge \"views.msh\";\nPrintf(\"highest %g\", View[0].Max);\n");
        assertThat(Tools.run("gmsh", script, "-parse_and_exit"))
                .contains("highest 5")
                .doesNotContain("Error");
    }

    private Mesh saved(String geo, String options) throws IOException {
        Path file = folder.resolve("saved.msh");
        Tools.run(Stream.concat(
                        Stream.of("gmsh", Files.writeString(folder.resolve("saved.geo"), geo), "-o", file),
                        Arrays.stream(options.split(" ")))
                .toArray());
        return Gmsh.read(file);
    }
}
