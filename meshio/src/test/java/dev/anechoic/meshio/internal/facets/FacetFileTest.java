package dev.anechoic.meshio.internal.facets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.FlatTriangle;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tetrahedron on the three unit axes, of volume 1/6, in each format. */
class FacetFileTest {
    private static final float[][] POINTS = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    private static final int[][] FACES = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
    private static final String PLY_HEADER = """
            ply
            format %s 1.0
            comment any words
            element vertex 4
            property uchar red
            property float x
            property float y
            property float z
            element face 4
            property list uchar int vertex_indices
            end_header
            """;

    @TempDir
    Path folder;

    @Test
    void readsBinaryStlThatStartsWithSolid() throws IOException {
        assertThat(volume(read("stl", binaryStl()))).isCloseTo(1.0 / 6, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary_little_endian", "binary_big_endian"})
    void readsBinaryPly(String format) throws IOException {
        assertThat(volume(read("ply", binaryPly(format)))).isCloseTo(1.0 / 6, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16,true"})
    void readsTextWithAnyEncodingAndLineEnds(String encoding, boolean windows) throws IOException {
        String stl = Arrays.stream(FACES)
                .map(face -> Arrays.stream(face)
                        .mapToObj(v -> "  VERTEX " + POINTS[v][0] + " " + POINTS[v][1] + "\t" + POINTS[v][2] + "\n")
                        .collect(Collectors.joining("", "FACET NORMAL 0 0 0\nOUTER LOOP\n", "ENDLOOP\nENDFACET\n")))
                .collect(Collectors.joining("", "SOLID left part\n", "ENDSOLID"));
        String ply = PLY_HEADER.formatted("ascii")
                + "9 0 0 0\n9 1 0 0\n9 0 1 0\n9 0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
        String obj =
                "v 0 0 0\nv 1 0 0 # a comment\nv 0 1 0\nv 0 0 1\no left part\nf 1/1 3/1 2/1\nf 1//1 2//1 \\\n 4//1\nf 1 4 3\nf -3 -2 -1\n";
        for (Map.Entry<String, String> file :
                Map.of("stl", stl, "ply", ply, "obj", obj).entrySet()) {
            Mesh mesh = read(
                    file.getKey(),
                    file.getValue().replace("\n", windows ? "\r\n" : "\n").getBytes(encoding));
            assertThat(volume(mesh)).as(file.getKey()).isCloseTo(1.0 / 6, within(1e-15));
            assertThat(mesh.groups().stream().map(Group::name).toList())
                    .isEqualTo(file.getKey().equals("ply") ? List.of() : List.of("left part"));
        }
    }

    /** An L of area 3, from the corner whose fan would cover the notch. */
    @Test
    void cutsAConcavePolygonWithinItself() throws IOException {
        Mesh mesh = read(
                "obj",
                "v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6\n"
                        .getBytes(StandardCharsets.UTF_8));
        assertThat(Arrays.stream(mesh.cells(2))
                        .mapToDouble(cell -> triangle(mesh, cell).area())
                        .sum())
                .isCloseTo(3, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "obj|v 0 0 0;v 1 0 x|body.obj, line 2: 'x' is not a finite number",
                "obj|v 0 0 0;f 1 2 3|body.obj, line 2: a face needs at least three of the file's 1 vertices",
                "stl|solid a;facet normal 0 0 0;outer loop;vertex 0 0 0|body.stl, line 4: the file ends inside a facet",
                "ply|ply;format ascii 1.0;element vertex 2;property float x;end_header;0|body.ply, vertex 1: a coordinate"
            })
    void namesThePlaceOfAFault(String kind, String lines, String message) {
        assertThatThrownBy(() -> read(kind, lines.replace(';', '\n').getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedBinaryFileIsReadOrRefusedButNeverCrashes() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] bytes = trial % 2 == 0 ? binaryStl() : binaryPly("binary_little_endian");
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                read(
                        trial % 2 == 0 ? "stl" : "ply",
                        Arrays.copyOf(bytes, trial % 3 == 0 ? random.nextInt(bytes.length) : bytes.length));
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("body.");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    private static byte[] binaryStl() {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 4 * 50).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("solid, though binary".getBytes(StandardCharsets.UTF_8))
                .position(80)
                .putInt(4);
        for (int[] face : FACES) {
            bytes.put(new byte[12]);
            Arrays.stream(face)
                    .forEach(v ->
                            bytes.putFloat(POINTS[v][0]).putFloat(POINTS[v][1]).putFloat(POINTS[v][2]));
            bytes.putShort((short) 0);
        }
        return bytes.array();
    }

    private static byte[] binaryPly(String format) {
        byte[] header = PLY_HEADER.formatted(format).getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(header.length + 8 * 13)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(header);
        Arrays.stream(POINTS)
                .forEach(x ->
                        bytes.put((byte) '\n').putFloat(x[0]).putFloat(x[1]).putFloat(x[2]));
        Arrays.stream(FACES)
                .forEach(face ->
                        bytes.put((byte) 3).putInt(face[0]).putInt(face[1]).putInt(face[2]));
        return bytes.array();
    }

    private Mesh read(String kind, byte[] bytes) throws IOException {
        return FacetFile.read(Files.write(folder.resolve("body." + kind), bytes), kind);
    }

    private static FlatTriangle triangle(Mesh mesh, int cell) {
        return new FlatTriangle(
                mesh.node(mesh.node(cell, 0)), mesh.node(mesh.node(cell, 1)), mesh.node(mesh.node(cell, 2)));
    }

    private static double volume(Mesh mesh) {
        assertThat(mesh.cells(2)).hasSize(4);
        return Arrays.stream(mesh.cells(2))
                .mapToObj(cell -> triangle(mesh, cell))
                .mapToDouble(face -> Vectors.dot(face.a(), face.areaVector()) / 3)
                .sum();
    }
}
