package dev.anechoic.meshio.internal.msh;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PeriodicLink;
import dev.anechoic.fem.mesh.SampledField;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes MSH 4.1. Cells of one dimension that are in the same groups form one entity. */
public final class MshWriter {
    private final Mesh mesh;
    private final MshOutput out;
    private final List<Entity> entities = new ArrayList<>();
    private final long[] tags;

    private MshWriter(Mesh mesh, MshOutput out) {
        this.mesh = mesh;
        this.out = out;
        long[] own = IntStream.range(0, mesh.cellCount()).mapToLong(mesh::tag).toArray();
        long[] sorted = Arrays.stream(own).sorted().toArray();
        boolean usable = IntStream.range(0, sorted.length).allMatch(i -> sorted[i] > (i == 0 ? 0 : sorted[i - 1]));
        tags = usable ? own : LongStream.rangeClosed(1, own.length).toArray();
        findEntities();
    }

    /** Writes a mesh, and a view for each array of values at its nodes. */
    public static void write(SampledField field, Path file, boolean binary) {
        try (OutputStream stream = Files.newOutputStream(file)) {
            MshOutput out = new MshOutput(stream, binary);
            out.line("$MeshFormat\n4.1 " + (binary ? 1 : 0) + " 8");
            if (binary) {
                out.integers(1);
            }
            out.endSection("MeshFormat");
            MshWriter writer = new MshWriter(field.mesh(), out);
            writer.writeNames();
            writer.writeEntities();
            writer.writeNodes();
            writer.writeElements();
            writer.writePeriodic();
            field.arrays().forEach(writer::writeView);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }

    private void findEntities() {
        // Each group splits the sets of groups found so far.
        List<List<Integer>> sets = new ArrayList<>(List.of(List.of()));
        int[] setOf = new int[mesh.cellCount()];
        for (Group group : mesh.groups()) {
            Map<Integer, Integer> widened = new HashMap<>();
            for (int cell : group.cells()) {
                setOf[cell] = widened.computeIfAbsent(setOf[cell], old -> {
                    sets.add(Stream.concat(sets.get(old).stream(), Stream.of(group.tag()))
                            .toList());
                    return sets.size() - 1;
                });
            }
        }
        Map<Integer, Entity> found = new HashMap<>();
        for (int cell = 0; cell < setOf.length; cell++) {
            int dimension = mesh.shape(cell).dimension();
            List<Integer> groups = sets.get(setOf[cell]);
            Entity entity = dimension == 0
                    ? addEntity(0, groups)
                    : found.computeIfAbsent(4 * setOf[cell] + dimension, unused -> addEntity(dimension, groups));
            entity.blocks()
                    .computeIfAbsent(mesh.type(cell), unused -> new ArrayList<>())
                    .add(cell);
        }
        if (entities.isEmpty()) {
            addEntity(0, List.of());
        }
        // The format links entities, so each periodic link gets two empty ones.
        for (PeriodicLink link : mesh.periodicLinks()) {
            addEntity(link.dimension(), List.of());
            addEntity(link.dimension(), List.of());
        }
    }

    private Entity addEntity(int dimension, List<Integer> groups) {
        entities.add(new Entity(dimension, entities.size() + 1, groups, new LinkedHashMap<>()));
        return entities.get(entities.size() - 1);
    }

    private void writeNames() {
        List<Group> named = mesh.groups().stream()
                .filter(group -> !group.name().equals(Integer.toString(group.tag())))
                .toList();
        if (!named.isEmpty()) {
            out.line("$PhysicalNames\n" + named.size());
            named.forEach(group -> out.line(group.dimension() + " " + group.tag() + " \"" + group.name() + "\""));
            out.line("$EndPhysicalNames");
        }
    }

    private void writeEntities() {
        out.line("$Entities");
        long[] counts = new long[4];
        entities.forEach(entity -> counts[entity.dimension()]++);
        out.endRecord(counts);
        for (Entity entity : entities.stream()
                .sorted(Comparator.comparingInt(Entity::dimension))
                .toList()) {
            out.integers(entity.tag());
            out.reals(Arrays.copyOf(box(entity), entity.dimension() == 0 ? 3 : 6));
            out.sizes(entity.groups().size());
            entity.groups().forEach(group -> out.integers(group));
            if (entity.dimension() > 0) {
                out.sizes(0);
            }
            out.endRecord();
        }
        out.endSection("Entities");
    }

    private double[] box(Entity entity) {
        double[] box = new double[6];
        boolean first = true;
        for (List<Integer> cells : entity.blocks().values()) {
            for (int cell : cells) {
                for (int node : mesh.nodes(cell)) {
                    for (int axis = 0; axis < 3; axis++) {
                        double x = mesh.coordinate(node, axis);
                        box[axis] = first ? x : Math.min(box[axis], x);
                        box[3 + axis] = first ? x : Math.max(box[3 + axis], x);
                    }
                    first = false;
                }
            }
        }
        return box;
    }

    private void writeNodes() {
        Entity owner = Collections.max(entities, Comparator.comparingInt(Entity::dimension));
        out.line("$Nodes");
        out.endRecord(1, mesh.nodeCount(), 1, mesh.nodeCount());
        out.integers(owner.dimension(), owner.tag(), 0);
        out.endRecord(mesh.nodeCount());
        for (int node = 0; node < mesh.nodeCount(); node++) {
            out.endRecord(node + 1L);
        }
        for (int node = 0; node < mesh.nodeCount(); node++) {
            out.reals(mesh.node(node));
            out.endRecord();
        }
        out.endSection("Nodes");
    }

    private void writeElements() {
        out.line("$Elements");
        out.endRecord(
                entities.stream().mapToInt(entity -> entity.blocks().size()).sum(),
                tags.length,
                Arrays.stream(tags).min().orElse(0),
                Arrays.stream(tags).max().orElse(0));
        for (Entity entity : entities) {
            entity.blocks().forEach((cellType, cells) -> {
                ElementType type = ElementType.of(cellType);
                out.integers(entity.dimension(), entity.tag(), type.number());
                out.endRecord(cells.size());
                for (int cell : cells) {
                    out.sizes(tags[cell]);
                    for (int place : type.places()) {
                        out.sizes(mesh.node(cell, place) + 1L);
                    }
                    out.endRecord();
                }
            });
        }
        out.endSection("Elements");
    }

    private void writePeriodic() {
        if (mesh.periodicLinks().isEmpty()) {
            return;
        }
        out.line("$Periodic");
        out.endRecord(mesh.periodicLinks().size());
        int tag = entities.size() - 2 * mesh.periodicLinks().size();
        for (PeriodicLink link : mesh.periodicLinks()) {
            out.integers(link.dimension(), tag + 1, tag + 2);
            out.endRecord();
            tag += 2;
            double[] affine = Objects.requireNonNullElse(link.affine(), new double[0]);
            out.sizes(affine.length);
            out.reals(affine);
            out.endRecord();
            out.endRecord(link.copies().length);
            for (int pair = 0; pair < link.copies().length; pair++) {
                out.endRecord(link.copies()[pair] + 1L, link.masters()[pair] + 1L);
            }
        }
        out.endSection("Periodic");
    }

    /** One name, one time, and the step, components and nodes. Gmsh draws one, three or nine components. */
    private void writeView(SampledField.Values values) {
        int given = values.components();
        int width = given == 1 ? 1 : given <= 3 ? 3 : 9;
        out.line("$NodeData\n1\n\"" + values.name() + "\"\n1\n0\n3\n0\n" + width + "\n" + mesh.nodeCount());
        for (int node = 0; node < mesh.nodeCount(); node++) {
            out.integers(node + 1);
            out.reals(Arrays.copyOf(Arrays.copyOfRange(values.data(), given * node, given * (node + 1)), width));
            out.endRecord();
        }
        out.endSection("NodeData");
    }

    private record Entity(int dimension, int tag, List<Integer> groups, Map<CellType, List<Integer>> blocks) {}
}
