package dev.anechoic.meshio.vtk;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.meshio.internal.lattice.VtkCell;
import dev.anechoic.solvers.support.Text;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes fields for ParaView. Curved and high-order cells become VTK's Lagrange cells, so no node is lost. */
public final class Vtu {
    private Vtu() {}

    /** Writes a {@code .vtu} file with the field's arrays at the nodes, and each cell's group number as {@code region}. */
    public static void write(SampledField field, Path file) {
        Mesh mesh = field.mesh();
        Map<CellType, List<VtkCell>> known = new HashMap<>();
        int[] groupOf = new int[mesh.cellCount()];
        mesh.groups().forEach(group -> Arrays.stream(group.cells()).forEach(cell -> groupOf[cell] = group.tag()));
        IntStream.Builder connectivity = IntStream.builder();
        IntStream.Builder offsets = IntStream.builder();
        IntStream.Builder regions = IntStream.builder();
        ByteArrayOutputStream types = new ByteArrayOutputStream();
        List<int[]> centres = new ArrayList<>();
        int end = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (VtkCell part : known.computeIfAbsent(mesh.type(cell), VtkCell::of)) {
                for (int place : part.places()) {
                    connectivity.add(mesh.node(cell, place));
                }
                for (int[] face : part.centres()) {
                    int[] nodes = mesh.nodes(cell);
                    connectivity.add(mesh.nodeCount() + centres.size());
                    centres.add(Arrays.stream(face)
                            .map(at -> nodes[part.places()[at]])
                            .toArray());
                }
                end += part.places().length + part.centres().size();
                offsets.add(end);
                regions.add(groupOf[cell]);
                types.write(part.type());
            }
        }
        double[] points = new double[3 * mesh.nodeCount()];
        Arrays.setAll(points, i -> mesh.coordinate(i / 3, i % 3));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            text(
                    out,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
            text(
                    out,
                    Text.format(
                            "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<PointData>",
                            mesh.nodeCount() + centres.size(), types.size()));
            for (SampledField.Values values : field.arrays()) {
                array(
                        out,
                        values.name(),
                        values.components(),
                        withCentres(values.data(), values.components(), centres));
            }
            text(out, "</PointData>\n<CellData>");
            array(out, "region", regions);
            text(out, "</CellData>\n<Points>");
            array(out, "Points", 3, withCentres(points, 3, centres));
            text(out, "</Points>\n<Cells>");
            array(out, "connectivity", connectivity);
            array(out, "offsets", offsets);
            array(out, "UInt8", "types", 1, counted(types.size()).put(types.toByteArray()));
            text(out, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }

    /** Adds the values at the centres of serendipity faces: half of each mid-side node's, less a quarter of each corner's. */
    private static double[] withCentres(double[] values, int components, List<int[]> faces) {
        double[] all = Arrays.copyOf(values, values.length + components * faces.size());
        for (int at = 0; at < all.length - values.length; at++) {
            int[] face = faces.get(at / components);
            for (int i = 0; i < face.length; i++) {
                all[values.length + at] +=
                        (i < face.length / 2 ? -0.25 : 0.5) * values[components * face[i] + at % components];
            }
        }
        return all;
    }

    /** Writes a {@code .pvd} file, which ParaView opens as one series to step through. */
    public static void writeSeries(List<Step> steps, Path file) {
        StringBuilder xml = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
        steps.forEach(step -> xml.append(
                Text.format("<DataSet timestep=\"%s\" part=\"0\" file=\"%s\"/>\n", step.key(), escaped(step.file()))));
        try {
            Files.writeString(file, xml.append("</Collection>\n</VTKFile>\n"));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }

    private static void array(OutputStream out, String name, int components, double[] values) throws IOException {
        ByteBuffer bytes = counted(Math.multiplyExact(Double.BYTES, values.length));
        bytes.asDoubleBuffer().put(values);
        array(out, "Float64", name, components, bytes);
    }

    private static void array(OutputStream out, String name, IntStream.Builder collected) throws IOException {
        int[] values = collected.build().toArray();
        ByteBuffer bytes = counted(Math.multiplyExact(Integer.BYTES, values.length));
        bytes.asIntBuffer().put(values);
        array(out, "Int32", name, 1, bytes);
    }

    private static void array(OutputStream out, String type, String name, int components, ByteBuffer bytes)
            throws IOException {
        String width = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
        text(out, Text.format("<DataArray type=\"%s\" Name=\"%s\"%s format=\"binary\">", type, escaped(name), width));
        out.write(Base64.getEncoder().encode(bytes.array()));
        text(out, "\n</DataArray>");
    }

    /** Room for some bytes, after their count. */
    private static ByteBuffer counted(int size) {
        return ByteBuffer.allocate(Long.BYTES + size)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(size);
    }

    private static void text(OutputStream out, String line) throws IOException {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    /**
     * One file of a series.
     *
     * @param key its time, frequency or number
     * @param file its path from the folder of the series
     */
    public record Step(double key, String file) {}
}
