package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The field of a sum on cells that fill space: those of its mesh, swept through the stations and mirrored in the planes of symmetry. */
record SweptField(Slices places, Ambient ambient, Function<Slices.Slice, SampledField> sampler) {
    private static final int FEWEST_STEPS = 24;
    private static final int MOST_NODES = 200_000;

    SampledField over(Superposition.Span span) {
        Mesh flat = sampler.apply(new Slices.Slice(span.middle(), 0)).mesh();
        int order = flat.type(0).order();
        int images = 1 << places.planes().size();
        int layers = !ambient.summed()
                ? 0
                : (Math.max(FEWEST_STEPS, Math.min(span.steps(), MOST_NODES / images / flat.nodeCount())) + order - 1)
                        / order;
        int stations = layers * order + 1;
        List<Slices.Slice> slices = IntStream.range(0, images * stations)
                .mapToObj(i -> new Slices.Slice(
                        layers == 0 ? 0 : span.from() + (span.to() - span.from()) * (i % stations) / (stations - 1),
                        i / stations))
                .toList();
        MeshBuilder builder = Mesh.builder(flat.name());
        for (Slices.Slice slice : slices) {
            IntStream.range(0, flat.nodeCount()).forEach(node -> builder.addNode(places.place(slice, flat.node(node))));
        }
        for (Group group : flat.groups()) {
            for (int cell : group.cells()) {
                for (int image = 0; image < images; image++) {
                    for (int layer = 0; layer < Math.max(1, layers); layer++) {
                        builder.addToGroup(
                                group.name(), addCell(flat, cell, image * stations + layer * order, builder));
                    }
                }
            }
        }
        return new SampledField(
                builder.build(), joined(Parallel.map(slices.size(), i -> sampler.apply(slices.get(i)))));
    }

    /** Adds the cell that one of the mesh becomes from a slice on. */
    private int addCell(Mesh flat, int cell, int slice, MeshBuilder builder) {
        CellType base = flat.type(cell);
        CellType type = !ambient.summed()
                ? base
                : CellType.of(
                        switch (base.shape()) {
                            case LINE -> Shape.QUADRILATERAL;
                            case TRIANGLE -> Shape.PRISM;
                            default -> Shape.HEXAHEDRON;
                        },
                        base.order());
        List<List<Integer>> lattice = Stream.of(base.lattice())
                .map(index -> List.of(index[0], index[1], index[2]))
                .toList();
        return builder.addCell(
                type,
                Stream.of(type.lattice())
                        .mapToInt(index -> {
                            int along = base.shape().dimension();
                            int step = ambient.summed() ? index[along] : 0;
                            if (ambient.summed()) {
                                index[along] = 0;
                            }
                            return (slice + step) * flat.nodeCount()
                                    + flat.node(cell, lattice.indexOf(List.of(index[0], index[1], index[2])));
                        })
                        .toArray());
    }

    /** The arrays that all the slices have, one slice after another. */
    private static List<SampledField.Values> joined(List<SampledField> slices) {
        List<SampledField.Values> arrays = new ArrayList<>();
        for (SampledField.Values first : slices.get(0).arrays()) {
            List<SampledField.Values> parts = slices.stream()
                    .flatMap(slice -> slice.arrays().stream())
                    .filter(array -> array.name().equals(first.name()))
                    .toList();
            if (parts.size() == slices.size()) {
                arrays.add(new SampledField.Values(
                        first.name(),
                        first.components(),
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.data()))
                                .toArray()));
            }
        }
        return arrays;
    }
}
