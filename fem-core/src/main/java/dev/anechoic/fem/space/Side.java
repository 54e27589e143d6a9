package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One side of a cell.
 *
 * @param index which of the sides of the cell's shape
 */
public record Side(int cell, int index) {
    /** The indices of the two faces of a film's cell, which are the cell itself: towards the fluid, and away from it. */
    public static final int FRONT = -1;

    public static final int BACK = -2;

    /** The mesh nodes at the side's vertices, in the shape's order. */
    public int[] vertices(Mesh mesh) {
        if (index < 0) {
            return Arrays.copyOf(mesh.nodes(cell), mesh.shape(cell).vertexCount());
        }
        int[] vertices = mesh.shape(cell).side(index);
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = mesh.node(cell, vertices[i]);
        }
        return vertices;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Side that && cell == that.cell && index == that.index;
    }

    @Override
    public int hashCode() {
        return 6 * cell + index;
    }
}
