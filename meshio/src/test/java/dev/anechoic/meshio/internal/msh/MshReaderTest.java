package dev.anechoic.meshio.internal.msh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PeriodicLink;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.support.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MshReaderTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            2
            2 1 "Gehäuse innen"
            2 2 "both"
            $EndPhysicalNames
            $Nodes
            4
            7 0 0 0
            5000000000 1.0D+00 0 0
            3 1 1e0 0
            4 0 1.000 0
            $EndNodes
            $Elements
            3
            11 2 2 1 1 7 5000000000 3
            12 2 2 2 1 7 3 4
            13 2 2 2 1 7 5000000000 3
            $EndElements
            """;
    private static final String SMALL_TAGS = SQUARE.replace("5000000000", "9");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
    void readsTextAsPeopleSaveIt(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "A title\n"
                + SQUARE.replace("$Nodes", "$NODES").replace("\n", " \r\n\r\n");
        Mesh mesh = Gmsh.read(Files.writeString(folder.resolve("a.msh"), text, Charset.forName(charset)));
        assertThat(mesh.group("Gehäuse innen").size()).isEqualTo(1);
        assertThat(mesh.node(mesh.node(0, 1))).containsExactly(1, 0, 0);
    }

    @Test
    void readsLinesThatEndInCarriageReturnsAlone() {
        assertThat(read(SQUARE.replace('\n', '\r')).group("both").size()).isEqualTo(2);
    }

    @Test
    void anElementRepeatedForASecondGroupIsOneCell() {
        Mesh mesh = read(SQUARE);
        assertThat(mesh.cellCount()).isEqualTo(2);
        assertThat(mesh.group("both").cells()).containsExactly(0, 1);
        assertThat(mesh.tag(0)).isEqualTo(11);
    }

    @Test
    void mapsDenseTagsThatAreOutOfOrder() {
        Mesh mesh = read(
                "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 3 1 3\n1 1 0 3\n3 1 2\n3 0 0 1 0 0 2 0 0\n$EndNodes\n$Elements\n1 1 1 1\n1 1 1 1\n1 2 3\n$EndElements");
        assertThat(mesh.coordinate(mesh.node(0, 0), 0)).isEqualTo(2);
        assertThat(mesh.coordinate(mesh.node(0, 1), 0)).isEqualTo(3);
    }

    @Test
    void aPeriodicLinkNeedsNoTransform() {
        PeriodicLink link = read(SMALL_TAGS + "$Periodic\n1\n1 2 4\n2\n9 7\n3 4\n$EndPeriodic\n")
                .periodicLinks()
                .get(0);
        assertThat(link.affine()).isNull();
        assertThat(link.copies()).containsExactly(1, 2);
        assertThat(link.masters()).containsExactly(0, 3);
    }

    @Test
    void readsBigEndianBinary() throws IOException {
        var bytes = new ByteArrayOutputStream();
        var out = new java.io.DataOutputStream(bytes);
        out.writeBytes("$MeshFormat\n2.2 1 8\n\0\0\0\1\n$EndMeshFormat\n$Nodes\n2\n");
        for (int node = 1; node <= 2; node++) {
            out.writeInt(node);
            for (int axis = 1; axis <= 3; axis++) {
                out.writeDouble(0.5 * node * axis);
            }
        }
        out.writeBytes("\n$EndNodes\n$Elements\n1\n");
        for (int value : new int[] {1, 1, 2, 1, 6, 1, 2, 1}) {
            out.writeInt(value);
        }
        out.writeBytes("\n$EndElements\n");
        Mesh mesh = MshReader.read(bytes.toByteArray(), "a.msh");
        assertThat(mesh.node(mesh.node(mesh.group("6").cells()[0], 0))).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "2.2 0 8 | 3 0 8 | MSH version 3;",
                "$MeshFormat | $NOD | MSH version 1;",
                "$MeshFormat | solid | is not a Gmsh mesh",
                "1.000 | 1,000 | a.msh, line 14, in $Nodes: expected a finite number but found '1,000'. The format needs decimal points",
                "1.000 | nan | expected a finite number",
                "7 3 4 | 7 3 8 | element 12 uses node 8",
                "4 0 1.000 | 3 0 1.000 | node 3 is defined twice",
                "12 2 2 | 12 118 2 | element type 118 is not supported",
                "$Elements | $Other | ends before $EndOther",
                "$EndNodes | 5 0 0 0 | expected $EndNodes"
            })
    void namesTheFault(String sound, String broken, String message) {
        assertThatThrownBy(() -> read(SQUARE.replace(sound, broken)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesAnAbsurdCountBeforeMakingRoomForIt() {
        assertThatThrownBy(() -> read(SQUARE.replace("$Nodes\n4", "$Nodes\n200000000")))
                .hasMessageContaining("announces 200000000 nodes, more than the file holds");
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        for (byte[] whole : samples()) {
            for (int length = 0; length < whole.length - 1; length++) {
                byte[] start = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> MshReader.read(start, "a.msh")).isInstanceOf(InputException.class);
            }
        }
    }

    @Test
    void corruptionGivesAMeshOrAMessage() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (byte[] whole : samples()) {
            for (int trial = 0; trial < 1500; trial++) {
                byte[] bytes = whole.clone();
                for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                    bytes[random.nextInt(bytes.length)] = (byte)
                            (random.nextBoolean() ? random.nextInt() : "0123456789-$ \n".charAt(random.nextInt(14)));
                }
                try {
                    MshReader.read(bytes, "a.msh");
                } catch (InputException expected) {
                    assertThat(expected).hasMessageContaining("a.msh");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(2000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRoundTripKeepsCellsGroupsAndLinks(boolean binary) {
        for (Mesh mesh : List.of(
                SphericalShell.of(1, 2).divisions(1, 4).geometryOrder(5).mesh(),
                Box.of(1, 2, 3).cells(Shape.PYRAMID).divisions(1, 2, 1).mesh(),
                Line.of(0, 1).mesh(),
                read(
                        SMALL_TAGS
                                + "$Periodic\n1\n1 2 4\nAffine 1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1\n2\n9 7\n3 4\n$EndPeriodic\n"))) {
            Path file = folder.resolve("trip.msh");
            MshWriter.write(new SampledField(mesh, List.of()), file, binary);
            Mesh back = Gmsh.read(file);
            assertThat(contents(back)).isEqualTo(contents(mesh));
            assertThat(back.periodicLinks()).usingRecursiveComparison().isEqualTo(mesh.periodicLinks());
        }
    }

    private static Set<String> contents(Mesh mesh) {
        Set<String> lines = new TreeSet<>();
        for (Group group : mesh.groups()) {
            for (int cell : group.cells()) {
                lines.add(group.name()
                        + group.tag()
                        + mesh.type(cell)
                        + mesh.tag(cell)
                        + Arrays.deepToString(Arrays.stream(mesh.nodes(cell))
                                .mapToObj(mesh::node)
                                .toArray()));
            }
        }
        return lines;
    }

    private List<byte[]> samples() throws IOException {
        Mesh mesh = read(SQUARE);
        Gmsh.write(mesh, folder.resolve("text.msh"));
        Gmsh.writeBinary(mesh, folder.resolve("binary.msh"));
        return List.of(
                SQUARE.getBytes(StandardCharsets.UTF_8),
                Files.readAllBytes(folder.resolve("text.msh")),
                Files.readAllBytes(folder.resolve("binary.msh")));
    }

    private static Mesh read(String text) {
        return MshReader.read(text.getBytes(StandardCharsets.UTF_8), "a.msh");
    }
}
