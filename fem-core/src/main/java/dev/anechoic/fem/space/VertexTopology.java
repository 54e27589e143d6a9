package dev.anechoic.fem.space;

import dev.anechoic.fem.internal.topology.EntityTable;
import dev.anechoic.fem.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Matches sides by their sets of vertices. */
final class VertexTopology implements Topology {
    private static final int MOST_SIDES = 6;

    private final Mesh mesh;
    private final EntityTable table;

    /** Sides are coded 6 cell + index + 1. Those that coincide form a chain that starts here. */
    private int[] first = new int[16];

    private final int[] next;

    VertexTopology(Mesh mesh) {
        this.mesh = mesh;
        table = new EntityTable(mesh.nodeCount());
        next = new int[MOST_SIDES * mesh.cellCount() + 1];
        for (int cell : mesh.cells(mesh.dimension())) {
            for (int index = 0; index < mesh.shape(cell).sideCount(); index++) {
                int entity = table.add(new Side(cell, index).vertices(mesh));
                if (entity == first.length) {
                    first = Arrays.copyOf(first, 2 * entity);
                }
                int code = MOST_SIDES * cell + index + 1;
                next[code] = first[entity];
                first[entity] = code;
            }
        }
    }

    @Override
    public List<Side> across(Side side) {
        List<Side> sides = sidesAt(side.vertices(mesh));
        sides.remove(side);
        return sides;
    }

    @Override
    public List<Side> sidesUnder(int boundaryCell) {
        return sidesAt(
                Arrays.copyOf(mesh.nodes(boundaryCell), mesh.shape(boundaryCell).vertexCount()));
    }

    private List<Side> sidesAt(int[] vertices) {
        List<Side> sides = new ArrayList<>(2);
        int entity = table.find(vertices);
        for (int code = entity < 0 ? 0 : first[entity]; code != 0; code = next[code]) {
            sides.add(new Side((code - 1) / MOST_SIDES, (code - 1) % MOST_SIDES));
        }
        return sides;
    }
}
