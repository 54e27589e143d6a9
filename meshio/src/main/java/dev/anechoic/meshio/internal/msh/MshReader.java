package dev.anechoic.meshio.internal.msh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a mesh section by section, in the version that its header names. */
public final class MshReader {
    private final MshInput in;
    private final MeshRecords records;
    private final String name;
    private boolean hasElements;

    private MshReader(InputStream stream, String name, long length) {
        this.name = name;
        in = new MshInput(stream, name, length);
        records = new MeshRecords(in, name);
    }

    /** Reads a file; the name is the mesh's, and appears in messages. */
    public static Mesh read(Path file, String name) {
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            stream.mark(3);
            byte[] start = stream.readNBytes(3);
            if (TextFiles.wideEncoding(start).isPresent()) {
                return read(TextFiles.read(file).getBytes(StandardCharsets.UTF_8), name);
            }
            if (!Arrays.equals(start, "\uFEFF".getBytes(StandardCharsets.UTF_8))) {
                stream.reset();
            }
            return new MshReader(stream, name, Files.size(file)).mesh();
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        } catch (UncheckedIOException e) {
            throw TextFiles.unreadable(file, Objects.requireNonNull(e.getCause()));
        }
    }

    static Mesh read(byte[] bytes, String name) {
        return new MshReader(new ByteArrayInputStream(bytes), name, bytes.length).mesh();
    }

    private Mesh mesh() {
        findHeader();
        double version = in.real();
        boolean binary = in.integer() != 0;
        int sizeBytes = in.integer();
        if ((int) version != 2 && version != 4 && version != 4.1) {
            throw refused(Text.number(version));
        }
        if (binary) {
            if (sizeBytes != 8 && (sizeBytes != 4 || version < 4)) {
                throw in.error("a data size of %d bytes is not supported. Save the mesh as ASCII.", sizeBytes);
            }
            in.readByteOrder(sizeBytes);
        }
        in.leave();
        Map<String, Runnable> sections = version < 4 ? version2(binary) : version4(version > 4);
        for (String section = nextSection(); section != null; section = nextSection()) {
            in.enter(section);
            String key = section.toLowerCase(Locale.ROOT);
            hasElements |= key.equals("elements");
            Runnable read = sections.get(key);
            if (key.equals("physicalnames")) {
                records.readNames();
                in.leave();
            } else if (read != null) {
                // Version 2 gives its counts as text, so its readers start the data themselves.
                in.startData(binary && version >= 4);
                read.run();
                in.leave();
            } else {
                in.skipSection();
            }
        }
        if (!hasElements) {
            throw InputException.of(
                    "%s has no $Elements section. It is truncated, or was saved before meshing: mesh it (gmsh -2 or -3) and save it again.",
                    name);
        }
        records.builder.dropEmptyGroups();
        return records.builder.build();
    }

    /** The readers of the sections that the version has. */
    private Map<String, Runnable> version2(boolean binary) {
        Version2 reader = new Version2(records, binary);
        return Map.of(
                "nodes",
                () -> reader.readNodes(false),
                "parametricnodes",
                () -> reader.readNodes(true),
                "elements",
                reader::readElements,
                "periodic",
                () -> records.readPeriodic(false));
    }

    private Map<String, Runnable> version4(boolean wide) {
        Version4 reader = new Version4(records, wide);
        return Map.of(
                "entities",
                () -> reader.readEntities(false),
                "partitionedentities",
                () -> reader.readEntities(true),
                "nodes",
                reader::readNodes,
                "elements",
                reader::readElements,
                "periodic",
                () -> records.readPeriodic(wide));
    }

    private void findHeader() {
        for (String section = nextSection(); section != null; section = nextSection()) {
            if (section.equalsIgnoreCase("MeshFormat")) {
                in.enter("MeshFormat");
                return;
            }
            if (section.equalsIgnoreCase("NOD")) {
                throw refused("1");
            }
            if (!section.equalsIgnoreCase("Comments")) {
                break;
            }
            in.enter(section);
            in.skipSection();
        }
        throw InputException.of(
                "%s is not a Gmsh mesh: it does not start with $MeshFormat. Save it from Gmsh as MSH 4.1.", name);
    }

    /** As in Gmsh, text between sections is passed over. */
    private @Nullable String nextSection() {
        for (int next = in.peek(); next != '$'; next = in.peek()) {
            if (next < 0) {
                return null;
            }
            in.restOfLine();
        }
        return in.word().substring(1);
    }

    private InputException refused(String version) {
        return InputException.of(
                "%s is in MSH version %s; versions 2, 4.0 and 4.1 are read. Convert it: gmsh %s -save -format msh41 -o new.msh",
                name, version, name);
    }
}
