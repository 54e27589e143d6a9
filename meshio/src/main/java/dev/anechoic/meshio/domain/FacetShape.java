package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.refinement.Lifting;
import dev.anechoic.meshio.internal.refinement.SmoothWalls;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.TriangleTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shape that a body's file of facets stands for, to lift the walls of its domain to. */
final class FacetShape implements Lifting.Target {
    /** The order of the cells that are lifted. */
    static final int ORDER = 4;

    /** A step below this share of the body's size is rounding. */
    private static final double ROUNDING = 1e-9;

    private final AutomaticDomain domain;
    private final TriangleTree tree;
    private final Map<Simplex, Integer> numbers = new HashMap<>();
    private final Set<List<Integer>> walls = new HashSet<>();
    private final double negligible;
    private final @Nullable Lifting smooth;

    /** @param degree of the fit through the facets' vertices; 0 for the facets themselves */
    FacetShape(SimplexMesh facets, AutomaticDomain domain, Mesh mesh, int degree) {
        this.domain = domain;
        tree = new TriangleTree(facets);
        negligible = ROUNDING * facets.bounds().diagonal();
        MeshBuilder builder = Mesh.builder(domain.name());
        IntStream.range(0, facets.pointCount()).forEach(vertex -> builder.addNode(facets.point(vertex)));
        facets.cells()
                .forEach(cell -> numbers.put(cell, builder.addCell(CellType.of(Shape.TRIANGLE, 1), cell.corners())));
        Mesh flat = builder.build();
        smooth = degree == 0
                ? null
                : new Lifting(flat, ORDER, new SmoothWalls(flat, side -> false, degree, degree > Smoothing.FIT_DEGREE));
        for (int cell : mesh.group("body", 2).cells()) {
            int[] corners = Arrays.stream(mesh.nodes(cell), 0, 3).sorted().toArray();
            // Its vertices, edges and face are the subsets of its corners.
            for (int bits = 1; bits < 8; bits++) {
                walls.add(BitSet.valueOf(new long[] {bits}).stream()
                        .mapToObj(place -> corners[place])
                        .toList());
            }
        }
    }

    @Override
    public boolean moves(int[] vertices) {
        return walls.contains(Arrays.stream(vertices).sorted().boxed().toList());
    }

    @Override
    public double[] step(int[] vertices, double[] weights, double[] point) {
        TriangleTree.Foot foot = tree.nearest(point);
        double[] step = Vectors.minus(foot.position(), point);
        if (smooth != null) {
            step = Vectors.plus(
                    step,
                    1,
                    smooth.step(
                            Objects.requireNonNull(numbers.get(foot.cell())),
                            Vectors.of(foot.barycentric()[1], foot.barycentric()[2])));
        }
        for (AutomaticDomain.MirrorPlane plane : domain.symmetry()) {
            step[plane.axis()] = Math.abs(point[plane.axis()]) < negligible ? 0 : step[plane.axis()];
        }
        return Vectors.norm(step) < negligible ? new double[3] : step;
    }
}
