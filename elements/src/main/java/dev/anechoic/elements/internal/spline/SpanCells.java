package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The knot spans of patches, and of their sides, edges and corners, as the cells and groups of a mesh. Patches share no vertices. */
final class SpanCells {
    /** In a piece's place along a parameter: the piece runs along it. Otherwise it lies at end 0 or 1. */
    static final int FREE = -1;

    private final List<Nurbs> patches;
    private final MeshBuilder builder;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Piece> pieceOfCell = new ArrayList<>();

    SpanCells(String name, List<Nurbs> patches) {
        this.patches = patches;
        builder = Mesh.builder(name);
        for (int p = 0; p < patches.size(); p++) {
            int firstVertex = addVertices(patches.get(p));
            int dimension = patches.get(p).dimension();
            for (int code = 0; code < Math.pow(3, dimension); code++) {
                addPiece(
                        p,
                        Arrays.copyOf(new int[] {code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1}, dimension),
                        firstVertex);
            }
        }
    }

    List<Piece> pieces() {
        return pieces;
    }

    Piece pieceOf(int cell) {
        return pieceOfCell.get(cell);
    }

    /** The span of a cell along each of its patch's parameters. */
    int[] spansOf(int cell) {
        return spansOf(pieceOf(cell), cell - pieceOf(cell).firstCell());
    }

    /** The mesh, with further groups made of pieces. */
    Mesh mesh(Map<String, List<String>> groups) {
        Map<String, Piece> byName = new LinkedHashMap<>();
        pieces.forEach(piece -> byName.put(piece.name(), piece));
        groups.forEach((group, members) -> {
            for (String member : members) {
                Piece piece = Require.entry("part of a patch:", member, byName, "groups", group);
                piece.cells().forEach(cell -> builder.addToGroup(group, cell));
            }
        });
        int tag = groups.size();
        for (Piece piece : pieces) {
            builder.nameGroup(piece.dimension(), ++tag, piece.name());
            builder.addToGroup(tag, piece.firstCell(), piece.count());
        }
        return builder.build();
    }

    private int addVertices(Nurbs patch) {
        int count = IntStream.range(0, patch.dimension())
                .map(axis -> patch.knots(axis).spanCount() + 1)
                .reduce(1, Math::multiplyExact);
        int last = 0;
        for (int vertex = 0; vertex < count; vertex++) {
            double[] at = new double[3];
            for (int axis = 0, rest = vertex; axis < patch.dimension(); axis++) {
                int spans = patch.knots(axis).spanCount();
                int index = rest % (spans + 1);
                at[axis] = index == spans
                        ? patch.knots(axis).at(index - 1, 1)
                        : patch.knots(axis).at(index, 0);
                rest /= spans + 1;
            }
            last = builder.addNode(patch.at(at));
        }
        return last + 1 - count;
    }

    private void addPiece(int p, int[] place, int firstVertex) {
        Nurbs patch = patches.get(p);
        int count = IntStream.range(0, place.length)
                .map(axis -> place[axis] == FREE ? patch.knots(axis).spanCount() : 1)
                .reduce(1, Math::multiplyExact);
        Piece piece = new Piece(p, place, pieceOfCell.size(), count);
        pieces.add(piece);
        Shape shape = SpanBasis.shapeOf(piece.dimension());
        for (int cell = 0; cell < count; cell++) {
            int[] spans = spansOf(piece, cell);
            int[] vertices = new int[shape.vertexCount()];
            for (int v = 0; v < vertices.length; v++) {
                vertices[v] = firstVertex;
                for (int axis = 0, own = 0, stride = 1; axis < place.length; axis++) {
                    vertices[v] +=
                            stride * (spans[axis] + (place[axis] == FREE ? (int) shape.vertex(v)[own++] : place[axis]));
                    stride *= patch.knots(axis).spanCount() + 1;
                }
            }
            builder.addCell(CellType.of(shape, 1), vertices);
            pieceOfCell.add(piece);
        }
    }

    private int[] spansOf(Piece piece, int number) {
        int[] spans = new int[piece.place().length];
        for (int axis = 0, rest = number; axis < spans.length; axis++) {
            int count = patches.get(piece.patch()).knots(axis).spanCount();
            boolean free = piece.place()[axis] == FREE;
            spans[axis] = free ? rest % count : piece.place()[axis] * (count - 1);
            rest /= free ? count : 1;
        }
        return spans;
    }

    /** A patch, or one of its sides, edges or corners, with its run of cells. */
    record Piece(int patch, int[] place, int firstCell, int count) {
        int dimension() {
            return (int) Arrays.stream(place).filter(at -> at == FREE).count();
        }

        IntStream cells() {
            return IntStream.range(firstCell, firstCell + count);
        }

        String name() {
            return "patch" + (patch + 1)
                    + IntStream.range(0, place.length)
                            .filter(axis -> place[axis] != FREE)
                            .mapToObj(axis -> "." + "uvw".charAt(axis) + (place[axis] == 0 ? "min" : "max"))
                            .collect(Collectors.joining());
        }
    }
}
