package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;

/**
 * A plug-in that makes a mesh from a few numbers. Its cells are positively oriented and form the group
 * {@code domain}; its outer boundary is the group {@code outer}.
 */
public interface BuiltInShape {
    Mesh mesh();

    /** The cells in a cut that halves a solid shape, known without meshing it; zero for any other. The size of a model's factors follows from it. */
    default double cellsAcross() {
        return 0;
    }
}
