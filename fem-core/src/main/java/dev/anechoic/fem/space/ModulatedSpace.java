package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.solvers.matrix.DenseMatrix;

/** The functions of another space, in an ambient that gives them a wavenumber out of the plane of the mesh. */
public record ModulatedSpace(Space plain, Ambient ambient) implements Space {
    @Override
    public Mesh mesh() {
        return plain.mesh();
    }

    @Override
    public Topology topology() {
        return plain.topology();
    }

    @Override
    public int order() {
        return plain.order();
    }

    @Override
    public int nodeCount() {
        return plain.nodeCount();
    }

    @Override
    public Element element(int cell) {
        return plain.element(cell).in(ambient);
    }

    @Override
    public Face face(Side side) {
        return new Face(side, plain.face(side).trace().in(ambient));
    }

    @Override
    public double[] nodePositions() {
        return plain.nodePositions();
    }

    @Override
    public DenseMatrix interpolate(int[] nodes, DenseMatrix values) {
        return plain.interpolate(nodes, values);
    }
}
