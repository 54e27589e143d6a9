package dev.anechoic.meshio.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.meshio.vtk.Vtu;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFormatsTest {
    /** A unit brick's vertices, and the middles of its bottom, top and upright edges. */
    private static final String BRICK =
            "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021";

    private static final Map<String, String> SAMPLES = Map.of(
            "bdf",
            "CEND\nBEGIN BULK\n" + nodes("GRID,%d,,%s,%s,%s\n") + """
            CHEXA,1,7,1,2,3,4,5,6,+A
            +A,7,8,9,10,11,12,17,18
            ,19,20,13,14,15
            CQUAD8,2,8,1,2,3,4,9,10
            ,11,12
            CTRIA3\t3\t9\t5\t6\t7 $ a shell
            CORD2C,5,,0.,0.,1.,0.,0.,2.
            ,1.,0.,1.
            GRID,21,5,20.-1,90.,3.
            SET3,4,GRID,5,THRU,8,13,14,15
            MAT1,1,2.+11
            ENDDATA
            """,
            "inp",
            "*Part, name=P\n*Node\n" + nodes("%d, %s, %s, %s\n") + """
            *Element, type=C3D10, elset=Gehäuse
            1, 1, 2, 4, 5, 9, 0, 12,
            17, 0, 0
            *End Part
            *Assembly
            *Instance, name=A, part=P
            *End Instance
            *Instance, name=B, part=p
            2, 0, 0
            0, 0, 0, 0, 0, 1, 90
            *End Instance
            *Surface, name=slope
            B.gehäuse, S3
            *End Assembly
            """,
            "cdb",
            "ET,1,186\nNBLOCK,6,SOLID\n(1i3,3e6.1)\n" + nodes("%3d%6s%6s%6s\n") + """
            N,R5.3,LOC,-1
            EBLOCK,19,SOLID
            (19i3)
              1  1  1  1  0  0  0  0 20  0  1  1  2  3  3  5  6  7  7
              9 10  3  0 13 14  7  0 17 18 19 19
              2  1  1  1  0  0  0  0 20  0  2  1  2  3  4  5  5  5  5
              9 10 11 12  5  5  5  5 17  0  0  0
              3  1  1  1  0  0  0  0  8  0  3  1  2  4  4  5  5  5  5
             -1
            ET,2,187
            EBLOCK,19,SOLID
            (19i3)
              4  2  1  1  0  0  0  0 10  0  4  1  2  4  5  9  0 12 17
              0  0
             -1
            CMBLOCK,some,ELEM,2
            (8i3)
              1 -3
            """,
            "unv",
            "    -1\n  2411\n" + nodes("%d 1 1 11\n%s %s %s\n") + """
                -1
                -1
              2412
            1 116 2 1 7 20
            1 9 2 10 3 11 4 12
            17 18 19 20 5 13 6 14 7 15 8 16
            2 24 2 1 7 3
            0 0 0
            1 9 2
                -1
                -1
              2467
            1 0 0 0 0 0 0 1
            the rim
            8 2 0 0
                -1
            """,
            "mphtxt",
            "0 1\n1\n5 mesh1\n1\n3 obj\n0 0 1\n4 Mesh # class\n4\n3\n20\n1\n" + nodes("%2$s %3$s %4$s\n")
                    + "2\n3 hex\n8\n1\n1 2 4 3 5 6 8 7\n1\n1\n4 edg2\n3\n1\n1 2 9\n1\n0\n",
            "vtu",
            """
            <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="20" NumberOfCells="1">
            <Points><DataArray type="Float32" format="ascii">%s</DataArray></Points><Cells>
            <DataArray Name="connectivity" format="ascii">0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19</DataArray>
            <DataArray Name="offsets" type="UInt8" format="binary">AQAAABQ=</DataArray>
            <DataArray Name="types" type="UInt8" format="appended" offset="0"/>
            </Cells></Piece></UnstructuredGrid><AppendedData encoding="base64">_AQAAAA==GQ==</AppendedData></VTKFile>
            """.replace("%s", nodes("%2$s %3$s %4$s ")));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "bdf, 7:20 8:8 9:3 set4:8",
        "inp, A:10 B.Gehäuse:10 slope:6",
        "cdb, 1:15 2:13 3:4 4:10 type2:10 some:15",
        "unv, 2:20 outer:8",
        "mphtxt, 1:8 outer:4",
        "vtu, all:20 outer:8"
    })
    void readsCellsAndGroupsHoweverTheTextIsSaved(String format, String groups) throws IOException {
        for (String saved : List.of("UTF-8\n", "UTF-8\r\n", "UTF-16LE\r\n", "UTF-16BE\n", "windows-1252\r")) {
            String text = (saved.startsWith("UTF") ? "\uFEFF" : "") + sample(format);
            Mesh mesh = read(
                    format,
                    text.replace("\n", saved.substring(saved.strip().length())).getBytes(saved.strip()));
            for (String group : groups.split(" ", -1)) {
                String[] pair = group.split(":", -1);
                assertThat(mesh.nodes(mesh.group(pair[0]).cells()[0])).hasSize(Integer.parseInt(pair[1]));
            }
            IntStream.range(0, mesh.cellCount()).forEach(cell -> assertStraightAndPositive(mesh, cell));
        }
    }

    @Test
    void appliesSystemsInstancesAndIncludes() throws IOException {
        Files.writeString(folder.resolve("bulk data.bdf"), sample("bdf"));
        Files.writeString(folder.resolve("a.nas"), "CEND\nINCLUDE 'bulk data.bdf'\n");
        Log log = new Log();
        assertThat(MeshFormats.read(folder.resolve("a.nas"), log).node(20))
                .containsExactly(new double[] {0, 2, 4}, within(1e-14));
        assertThat(log.notes()).anyMatch(note -> note.contains("Skipped: 1 MAT1."));
        Files.writeString(folder.resolve("parts.inp"), sample("inp"));
        Mesh mesh = read("inp", "*include, input=parts.inp".getBytes(StandardCharsets.UTF_8));
        assertThat(mesh.group("Gehäuse").size()).isEqualTo(2);
        // The face x + y + z = 1, moved 2 along x and then turned a right angle about z.
        for (int node : mesh.nodes(mesh.group("slope").cells()[0])) {
            assertThat(Vectors.dot(mesh.node(node), Vectors.of(-1, 1, 1))).isCloseTo(3, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "bdf | MAT1 | CQUADX | line 33: 'CQUADX' changes the geometry",
                "bdf | CEND | INCLUDE 'a.bdf' | include itself",
                "bdf | CORD2C,5,, | CORD2C,5,5, | by way of itself",
                "bdf | 5,THRU,8 | 5,THRU,2000000000 | outgrow the memory",
                "inp | *Assembly | *Ngen | '*NGEN' changes the geometry",
                "inp | 17, 0, 0 | 77, 0, 0 | uses node 77",
                "inp | *End Part | ** | truncated",
                "cdb | ET,2,187 | NGEN,2 | 'NGEN' changes the geometry",
                "unv | 116 2 1 7 20 | 117 2 1 7 32 | 'element type 117'",
                "mphtxt | 3 hex | 4 hex3 | 'element type hex3'",
                "vtu | Points=\"20 | Points=\"2000000000 | outgrow the memory"
            })
    void namesTheFault(String format, String sound, String broken, String message) {
        assertThatThrownBy(
                        () -> read(format, sample(format).replace(sound, broken).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdf", "inp", "cdb", "unv", "mphtxt", "vtu"})
    void corruptionOrTruncationGivesAMeshOrAMessage(String format) throws IOException {
        byte[] whole = sample(format).getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int hits = random.nextInt(4); hits > 0; hits--) {
                bytes[random.nextInt(bytes.length)] = (byte)
                        (random.nextBoolean() ? random.nextInt() : "0123456789-*, \n".charAt(random.nextInt(15)));
            }
            try {
                read(format, bytes);
            } catch (InputException expected) {
                assertThat(expected).hasMessageContaining("a." + format);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(330);
    }

    /** Each cell is given by its nodes' places in halves, in the format's order. VTK's wedges are those before its version 9.7. */
    @ParameterizedTest
    @CsvSource({
        "tri2, 000 200 020 100 010 110",
        "tet2, 000 200 020 002 100 010 110 001 101 011",
        "prism2, 000 200 020 002 202 022 100 010 110 001 101 201 011 111 021 102 012 112",
        "pyr2, 000 200 020 220 002 100 010 110 210 120 001 101 011 111",
        "29, 000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021 011 211 101 121 110 112 111",
        "32, 000 020 200 002 022 202 010 110 100 012 112 102 001 021 201 011 111 101",
        "26, 000 020 200 002 022 202 010 110 100 012 112 102 001 021 201",
        "CPYRAM, 000 200 220 020 002 100 210 120 010 001 101 111 011"
    })
    void everyNodeOfAQuadraticCellFindsItsPlace(String type, String places) throws IOException {
        int count = places.split(" ", -1).length;
        String points = nodes(places, "%2$s %3$s %4$s\n");
        String numbers = IntStream.range(0, count).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        Mesh mesh;
        if (type.equals("CPYRAM")) {
            mesh = read(
                    "bdf",
                    nodes(places, "GRID,%d,,%s,%s,%s\n") + "CPYRAM,1,1,1,2,3,4,5,6\n,7,8,9,10,11,12,13\nENDDATA\n");
        } else if (type.matches("\\d+")) {
            mesh = read("vtu", """
                    <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="%1$d" NumberOfCells="1">
                    <Points><DataArray type="Float64" format="ascii">%2$s</DataArray></Points><Cells>
                    <DataArray Name="connectivity" format="ascii">%3$s</DataArray>
                    <DataArray Name="offsets" format="ascii">%1$d</DataArray><DataArray Name="types" format="ascii">%4$s</DataArray>
                    </Cells></Piece></UnstructuredGrid></VTKFile>
                    """.formatted(count, points, numbers, type));
        } else {
            mesh = read(
                    "mphtxt",
                    "0 1\n1\n5 mesh1\n1\n3 obj\n0 0 1\n4 Mesh\n4\n3\n%d\n0\n%s1\n%d %s\n%1$d\n1\n%s\n1\n1\n"
                            .formatted(count, points, type.length(), type, numbers));
        }
        int cell = mesh.cells(mesh.dimension())[0];
        int[][] lattice = mesh.type(cell).lattice();
        assertThat(lattice).hasNumberOfRows(count);
        for (int node = 0; node < count; node++) {
            assertThat(mesh.node(mesh.node(cell, node)))
                    .containsExactly(Arrays.stream(lattice[node])
                            .mapToDouble(halves -> halves / 2.0)
                            .toArray());
        }
    }

    @Test
    void readsLargeFieldsAndSystemsThatAreGivenByPoints() throws IOException {
        // Both systems have their origin at (1, 2, 3), their first axis along y, and their third along x.
        Mesh nastran = read("bdf", """
                GRID,1,,1.,2.,3.
                GRID,2,,5.,2.,3.
                GRID,3,,2.,4.,3.
                CORD1R,7,1,2,3
                GRID*                  4               7 1.000000000D-01 2.000000000E-01*A
                *A       3.000000000E-01
                CTETRA*                1               1               1               2
                *                      3               4
                ENDDATA
                """);
        Mesh abaqus = read("inp", """
                *Node
                1, 1, 2, 3
                2, 5, 2, 3
                3, 2, 4, 3
                *System
                1, 2, 3, 1, 6, 3
                1, 3, 5
                *Node
                4, 0.1, 0.2, 0.3
                *Element, type=C3D4
                1, 1, 2, 3, 4
                """);
        for (Mesh mesh : List.of(nastran, abaqus)) {
            assertThat(mesh.node(mesh.node(mesh.cells(3)[0], 3)))
                    .containsExactly(new double[] {1.3, 2.1, 3.2}, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource({"None, Appended, 0", "ZLib, Appended, 0", "ZLib, Appended, 1", "ZLib, Binary, 0"})
    void readsWhatVtkWritesRawOrCompressed(String compressor, String mode, int base64) {
        Mesh ring = Annulus.of(1, 2).divisions(3, 40).mesh();
        Vtu.write(new SampledField(ring, List.of()), folder.resolve("ours.vtu"));
        String script = """
                import sys
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter
                reader, writer = vtkXMLUnstructuredGridReader(), vtkXMLUnstructuredGridWriter()
                reader.SetFileName(sys.argv[1] + '/ours.vtu')
                writer.SetInputConnection(reader.GetOutputPort())
                writer.SetFileName(sys.argv[1] + '/theirs.vtu')
                writer.SetCompressorTypeTo%s(); writer.SetDataModeTo%s(); writer.SetEncodeAppendedData(%d)
                writer.SetBlockSize(1024)
                writer.Write()
                """.formatted(compressor, mode, base64);
        Tools.run(Tools.python("vtkmodules"), "-c", script, folder);
        Mesh mesh = MeshFormats.read(folder.resolve("theirs.vtu"));
        assertThat(mesh.cells(2)).hasSameSizeAs(ring.cells(2));
        assertThat(IntStream.range(0, mesh.nodeCount()).mapToObj(mesh::node).toArray(double[][]::new))
                .isDeepEqualTo(IntStream.range(0, ring.nodeCount())
                        .mapToObj(ring::node)
                        .toArray(double[][]::new));
    }

    @Test
    void findsTheOuterAndInnerFacesOfACurvedMeshAndPicksOthers() {
        Mesh shell = SphericalShell.of(1, 2).divisions(1, 4).geometryOrder(3).mesh();
        MeshBuilder bare = Mesh.builder("bare");
        IntStream.range(0, shell.nodeCount()).forEach(node -> bare.addNode(shell.node(node)));
        Arrays.stream(shell.cells(3)).forEach(cell -> bare.addCell(shell.type(cell), shell.nodes(cell)));
        Vtu.write(new SampledField(bare.build(), List.of()), folder.resolve("a.vtu"));
        Mesh mesh =
                MeshFormats.withFaces(MeshFormats.read(folder.resolve("a.vtu")), "far", at -> Vectors.norm(at) > 1.5);
        Map.of("inner", 1.0, "outer", 2.0, "far", 2.0).forEach((name, radius) -> {
            assertThat(mesh.group(name).size()).isEqualTo(shell.group("outer").size());
            Arrays.stream(mesh.group(name).cells())
                    .flatMap(cell -> Arrays.stream(mesh.nodes(cell)))
                    .forEach(node -> assertThat(Vectors.norm(mesh.node(node))).isCloseTo(radius, within(1e-12)));
        });
        assertThatThrownBy(() -> MeshFormats.withFaces(mesh, "none", at -> false))
                .hasMessageContaining("No face");
    }

    /** Each mid-side node halves its own edge, and a solid is right-handed. */
    private static void assertStraightAndPositive(Mesh mesh, int cell) {
        Shape shape = mesh.shape(cell);
        int[][] lattice = mesh.type(cell).lattice();
        Function<Integer, double[]> at = local -> mesh.node(mesh.node(cell, local));
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int[] ends = shape.edge(edge);
            int[] middle = IntStream.range(0, 3)
                    .map(i -> lattice[ends[0]][i] + lattice[ends[1]][i])
                    .toArray();
            IntStream.range(0, lattice.length)
                    .filter(node -> IntStream.range(0, 3).allMatch(i -> 2 * lattice[node][i] == middle[i]))
                    .forEach(node -> assertThat(Vectors.times(2, at.apply(node)))
                            .containsExactly(Vectors.plus(at.apply(ends[0]), 1, at.apply(ends[1])), within(1e-14)));
        }
        if (shape.dimension() == 3) {
            int last = shape.side(0).length;
            Function<Integer, double[]> arm = local -> Vectors.minus(at.apply(local), at.apply(0));
            assertThat(Vectors.dot(Vectors.cross(arm.apply(1), arm.apply(last - 1)), arm.apply(last)))
                    .isPositive();
        }
    }

    private static String nodes(String format) {
        return nodes(BRICK, format);
    }

    private static String nodes(String places, String format) {
        String[] nodes = places.split(" ", -1);
        return IntStream.range(0, nodes.length)
                .mapToObj(i -> {
                    double[] at = nodes[i].chars()
                            .mapToDouble(digit -> (digit - '0') / 2.0)
                            .toArray();
                    return String.format(Locale.ROOT, format, i + 1, at[0], at[1], at[2]);
                })
                .collect(Collectors.joining());
    }

    private static String sample(String format) {
        return Objects.requireNonNull(SAMPLES.get(format));
    }

    private Mesh read(String format, String text) throws IOException {
        return read(format, text.getBytes(StandardCharsets.UTF_8));
    }

    private Mesh read(String format, byte[] bytes) throws IOException {
        return MeshFormats.read(Files.write(folder.resolve("a." + format), bytes));
    }
}
