package dev.anechoic.tests.support;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;

/** Triangles between circles of nodes, the first of each at the angle zero. */
public final class Rings {
    private Rings() {}

    /** A ring of one node is the centre. Of the two diagonals that could come next, the shorter is taken. The edges are {@code inner} and {@code outer}. */
    public static Mesh of(double[] radii, int[] counts) {
        MeshBuilder builder = Mesh.builder("rings");
        int[] firsts = new int[radii.length + 1];
        for (int ring = 0; ring < radii.length; ring++) {
            firsts[ring + 1] = firsts[ring] + counts[ring];
            for (int i = 0; i < counts[ring]; i++) {
                builder.addNode(
                        radii[ring] * Math.cos(2 * Math.PI * i / counts[ring]),
                        radii[ring] * Math.sin(2 * Math.PI * i / counts[ring]),
                        0);
            }
        }
        for (int ring = 1; ring < radii.length; ring++) {
            int inner = counts[ring - 1];
            int outer = counts[ring];
            for (int i = inner == 1 ? 1 : 0, j = 0; i < inner || j < outer; ) {
                boolean outside = i == inner
                        || (j < outer
                                && Math.abs((j + 1.0) / outer - (double) i / inner)
                                        <= Math.abs((i + 1.0) / inner - (double) j / outer));
                builder.addCell(
                        CellType.of(Shape.TRIANGLE, 1),
                        firsts[ring - 1] + i % inner,
                        firsts[ring] + j % outer,
                        outside ? firsts[ring] + ++j % outer : firsts[ring - 1] + ++i % inner);
            }
        }
        for (int ring : new int[] {0, radii.length - 1}) {
            for (int i = 0; i < counts[ring] && counts[ring] > 1; i++) {
                builder.addToGroup(
                        ring == 0 ? "inner" : "outer",
                        builder.addCell(
                                CellType.of(Shape.LINE, 1), firsts[ring] + i, firsts[ring] + (i + 1) % counts[ring]));
            }
        }
        return builder.build();
    }
}
