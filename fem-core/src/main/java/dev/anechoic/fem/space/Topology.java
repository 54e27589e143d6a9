package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import java.util.List;

/** Which cells of the mesh's own dimension meet at which sides. */
public interface Topology {
    /** Finds the sides that cells share from their vertices. */
    static Topology of(Mesh mesh) {
        return new VertexTopology(mesh);
    }

    /** The other cells' sides that coincide with this one: none on the mesh's boundary. */
    List<Side> across(Side side);

    /** The sides that a cell of one dimension lower lies on: one on the boundary, two inside. */
    List<Side> sidesUnder(int boundaryCell);
}
