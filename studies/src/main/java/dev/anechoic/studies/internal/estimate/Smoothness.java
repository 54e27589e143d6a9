package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.support.Parallel;

/** Judges the error of the gradient in each cell of a region, with the help of the cells round its vertices. */
record Smoothness(Mesh mesh, int[] cells, CellProbe[] probes) {

    /** The root mean square error of the gradient in each cell. */
    double[] gradientErrors() {
        double[][][] corners = new double[cells.length][][];
        Parallel.forEach(cells.length, i -> corners[i] = probes[i].cornerGradients());
        int width = corners[0][0].length;
        // For each vertex: the sum of the gradients, and then the count and the two highest degrees of its cells.
        double[][] around = new double[mesh.nodeCount()][];
        for (int i = 0; i < cells.length; i++) {
            for (int corner = 0; corner < corners[i].length; corner++) {
                int vertex = mesh.node(cells[i], corner);
                double[] sums = around[vertex] == null ? new double[width + 3] : around[vertex];
                around[vertex] = sums;
                for (int j = 0; j < width; j++) {
                    sums[j] += corners[i][corner][j];
                }
                sums[width]++;
                sums[width + 1] += probes[i].topSquare();
                sums[width + 2] += probes[i].previousSquare();
            }
        }
        double[] errors = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            double jump = 0;
            double top = 0;
            double previous = 0;
            for (int corner = 0; corner < corners[i].length; corner++) {
                double[] sums = around[mesh.node(cells[i], corner)];
                for (int j = 0; j < width; j++) {
                    jump += Math.pow(corners[i][corner][j] - sums[j] / sums[width], 2) / corners[i].length;
                }
                top += sums[width + 1];
                previous += sums[width + 2];
            }
            errors[i] = Math.sqrt(
                    Math.max(fromDecay(probes[i], top, previous), Double.isFinite(jump) ? fromJump(i, jump) : 0));
        }
        return errors;
    }

    /** The Legendre coefficients of a wave fall by a ratio that itself falls by √((2p - 3) / (2p + 1)) a degree. */
    private static double fromDecay(CellProbe probe, double top, double previous) {
        int order = probe.order();
        return previous > 0 ? probe.topSquare() * Math.min(1, top / previous * (2 * order - 3) / (2 * order + 1)) : 0;
    }

    /** A polynomial of degree p is largest at the vertices: on a line, its square there is 2p + 1 times its mean. */
    private double fromJump(int cell, double jump) {
        Shape shape = mesh.shape(cells[cell]);
        int order = probes[cell].order();
        boolean simplex = shape.vertexCount() < 1 << shape.dimension();
        return jump / (2 * order + 1) / (simplex ? Math.pow((order + 1) / 2.0, shape.dimension() - 1) : 1);
    }
}
