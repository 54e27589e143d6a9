package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Cuts patches into cells, joins them at their shared nodes, and names the boundaries. */
final class PatchMesher {
    private static final double MOST_NODES = 5e7;

    /** The least that a node takes while the mesh is made: its label, its entry in the map, and its coordinates. */
    private static final double BYTES_PER_NODE = 150;

    private final MeshBuilder builder;
    private final Shape cells;
    private final int order;
    private final Map<Label, Integer> nodes = new HashMap<>();
    private final Map<Shape, int[][]> lattices = new EnumMap<>(Shape.class);
    private final List<Boundary> boundaries = new ArrayList<>();

    private record Boundary(Predicate<double[]> holds, List<String> groups) {}

    private record Label(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Label that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (double value : values) {
                hash = (Long.rotateLeft(hash, 23) + Long.reverseBytes(Double.doubleToLongBits(value)))
                        * 0x9E3779B97F4A7C15L;
            }
            return Long.hashCode(hash);
        }
    }

    PatchMesher(String name, Shape cells, int order) {
        this.builder = Mesh.builder(name);
        this.cells = cells;
        this.order = order;
    }

    /** The lattice steps across one division. Pyramids need two, for the apex at the centre of each cube. */
    int steps() {
        return cells == Shape.PYRAMID ? 2 * order : order;
    }

    /** Puts in the groups each side whose vertices all have labels that pass the test. */
    void boundary(Predicate<double[]> holds, String... groups) {
        boundaries.add(new Boundary(holds, List.of(groups)));
    }

    Mesh mesh(List<StructuredPatch> patches) {
        double count = 0;
        for (StructuredPatch patch : patches) {
            count += Arrays.stream(patch.divisions())
                    .asDoubleStream()
                    .reduce(patch.triangular() ? 0.5 : 1, (product, n) -> product * n * steps());
        }
        if (count > MOST_NODES) {
            throw InputException.of(
                    "The shape would have about %s nodes, and the limit is %s. Raise 'size' or lower 'divisions'.",
                    Text.number(count), Text.number(MOST_NODES));
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (count * BYTES_PER_NODE > heap) {
            throw InputException.of(
                    "The shape would have about %s nodes, which do not fit in Java's heap of %s GB. Raise 'size' or lower 'divisions'.",
                    Text.number(count), Text.number(heap / 1e9));
        }
        builder.nameGroup(cells.dimension(), 1, "domain");
        for (StructuredPatch patch : patches) {
            fill(patch);
        }
        return builder.build();
    }

    private void fill(StructuredPatch patch) {
        int[] n = {1, 1, 1};
        System.arraycopy(patch.divisions(), 0, n, 0, patch.divisions().length);
        for (int k = 0; k < n[2]; k++) {
            for (int j = 0; j < n[1]; j++) {
                for (int i = 0; i < (patch.triangular() ? n[0] - j : n[0]); i++) {
                    int[][] cube = new int[8][];
                    for (int v = 0; v < 8; v++) {
                        double[] at = Shape.HEXAHEDRON.vertex(v);
                        cube[v] = new int[] {
                            (i + (int) at[0]) * steps(), (j + (int) at[1]) * steps(), (k + (int) at[2]) * steps()
                        };
                    }
                    split(patch, cube, i + j + 1 < n[0]);
                }
            }
        }
    }

    private void split(StructuredPatch patch, int[][] cube, boolean belowDiagonal) {
        switch (cells) {
            case LINE, QUADRILATERAL, HEXAHEDRON -> addCell(patch, Arrays.copyOf(cube, cells.vertexCount()));
            case PYRAMID -> {
                for (int side = 0; side < 6; side++) {
                    int[][] pyramid = Arrays.copyOf(pick(cube, Shape.HEXAHEDRON.side(side)), 5);
                    pyramid[4] = new int[] {cube[0][0] + order, cube[0][1] + order, cube[0][2] + order};
                    addCell(patch, pyramid);
                }
            }
            default -> {
                if (!patch.triangular()) {
                    addOnTriangle(patch, cube, 0, 1, 2);
                    addOnTriangle(patch, cube, 0, 2, 3);
                } else {
                    addOnTriangle(patch, cube, 0, 1, 3);
                    if (belowDiagonal) {
                        addOnTriangle(patch, cube, 1, 2, 3);
                    }
                }
            }
        }
    }

    private void addOnTriangle(StructuredPatch patch, int[][] cube, Integer... base) {
        if (cells == Shape.TETRAHEDRON) {
            // Neighbours rank their shared vertices alike, and so cut their shared face along one diagonal.
            Arrays.sort(base, Comparator.comparing(v -> patch.label().apply(cube[v]), Arrays::compare));
        }
        int[][] prism = pick(cube, base[0], base[1], base[2], base[0] + 4, base[1] + 4, base[2] + 4);
        if (cells == Shape.TETRAHEDRON) {
            addCell(patch, pick(prism, 0, 1, 2, 5));
            addCell(patch, pick(prism, 0, 1, 4, 5));
            addCell(patch, pick(prism, 0, 3, 4, 5));
        } else {
            addCell(patch, Arrays.copyOf(prism, cells.vertexCount()));
        }
    }

    private void addCell(StructuredPatch patch, int[][] given) {
        int[][] corners = cells.dimension() == 3 && isInsideOut(patch, given) ? pick(given, mirror()) : given;
        builder.addToGroup(1, add(patch, cells, corners));
        double[][] labels = Arrays.stream(corners).map(patch.label()).toArray(double[][]::new);
        for (Boundary boundary : boundaries) {
            int onBoundary = 0;
            for (int v = 0; v < labels.length; v++) {
                onBoundary |= boundary.holds().test(labels[v]) ? 1 << v : 0;
            }
            for (int side = 0; onBoundary != 0 && side < cells.sideCount(); side++) {
                int needed = Arrays.stream(cells.side(side)).map(v -> 1 << v).sum();
                if ((onBoundary & needed) == needed) {
                    int cell = add(patch, cells.sideShape(side), pick(corners, cells.side(side)));
                    boundary.groups().forEach(group -> builder.addToGroup(group, cell));
                }
            }
        }
    }

    private int add(StructuredPatch patch, Shape shape, int[][] corners) {
        int[][] lattice =
                lattices.computeIfAbsent(shape, key -> CellType.of(key, order).lattice());
        int[] ends = axisEnds(shape);
        int[] cellNodes = new int[lattice.length];
        for (int node = 0; node < lattice.length; node++) {
            int[] at = corners[0].clone();
            for (int axis = 0; axis < ends.length; axis++) {
                for (int i = 0; i < 3; i++) {
                    at[i] += (corners[ends[axis]][i] - corners[0][i]) / order * lattice[node][axis];
                }
            }
            cellNodes[node] = nodes.computeIfAbsent(
                    new Label(patch.label().apply(at)),
                    label -> builder.addNode(patch.position().apply(label.values)));
        }
        return builder.addCell(CellType.of(shape, order), cellNodes);
    }

    private boolean isInsideOut(StructuredPatch patch, int[][] corners) {
        double[] origin = patch.position().apply(patch.label().apply(corners[0]));
        double[][] ends = Arrays.stream(pick(corners, axisEnds(cells)))
                .map(patch.label().andThen(patch.position()).andThen(end -> Vectors.minus(end, origin)))
                .toArray(double[][]::new);
        return Vectors.dot(ends[0], Vectors.cross(ends[1], ends[2])) < 0;
    }

    /** The vertices after the first two reference axes change places. */
    private int[] mirror() {
        return switch (cells) {
            case TETRAHEDRON -> new int[] {0, 2, 1, 3};
            case PRISM -> new int[] {0, 2, 1, 3, 5, 4};
            case PYRAMID -> new int[] {0, 3, 2, 1, 4};
            default -> new int[] {0, 3, 2, 1, 4, 7, 6, 5};
        };
    }

    /** The vertex at the end of each reference axis. */
    private static int[] axisEnds(Shape shape) {
        boolean squareBase = shape == Shape.QUADRILATERAL || shape == Shape.HEXAHEDRON || shape == Shape.PYRAMID;
        return Arrays.copyOf(squareBase ? new int[] {1, 3, 4} : new int[] {1, 2, 3}, shape.dimension());
    }

    private static int[][] pick(int[][] points, int... which) {
        int[][] picked = new int[which.length][];
        Arrays.setAll(picked, i -> points[which[i]]);
        return picked;
    }
}
