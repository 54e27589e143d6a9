package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.internal.lattice.VtkCell;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a VTK unstructured grid. Cell arrays of whole numbers become groups. */
final class VtuReader {
    /** An array with more values than this is taken for data. */
    private static final int MOST_GROUPS = 1000;

    private static final int HIGHEST_ORDER = 10;
    private static final int POLYGON = 7;
    private static final int FIRST_LAGRANGE = 68;
    private static final List<Shape> LAGRANGE =
            List.of(Shape.LINE, Shape.TRIANGLE, Shape.QUADRILATERAL, Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM);

    /** The cells of fixed size, by VTK's number. */
    private static final Map<Integer, NodeOrder> FIXED = new HashMap<>(Map.of(
            8, NodeOrder.of(Shape.QUADRILATERAL, "0 1 3 2"),
            11, NodeOrder.of(Shape.HEXAHEDRON, "0 1 3 2 4 5 7 6"),
            13, NodeOrder.of(Shape.PRISM, "0 2 1 3 5 4"),
            21, NodeOrder.usual(Shape.LINE, 2),
            22, NodeOrder.usual(Shape.TRIANGLE, 2),
            24, NodeOrder.usual(Shape.TETRAHEDRON, 2),
            26, NodeOrder.of(Shape.PRISM, "0 2 1 3 5 4 02 21 10 35 54 43 03 25 14"),
            28, NodeOrder.complete(Shape.QUADRILATERAL, "0123"),
            29, NodeOrder.complete(Shape.HEXAHEDRON, "0374 1265 0154 3267 0123 4567 06"),
            32, NodeOrder.of(Shape.PRISM, "0 2 1 3 5 4 02 21 10 35 54 43 03 25 14 0253 2145 1034")));

    static {
        for (Shape shape : Shape.values()) {
            for (CellType type : List.of(CellType.of(shape, 1), new CellType(shape, 2, true))) {
                VtkCell written = VtkCell.of(type).get(0);
                if (written.type() < FIRST_LAGRANGE) {
                    FIXED.put(written.type(), new NodeOrder(type, written.places()));
                }
            }
        }
    }

    private final VtuArrays arrays;
    private final MeshDraft draft;

    private VtuReader(VtuArrays arrays, MeshDraft draft) {
        this.arrays = arrays;
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        VtuArrays arrays = new VtuArrays(file, draft.file);
        if (!arrays.attribute("VTKFile.type").equals("UnstructuredGrid")) {
            throw draft.file.error("it holds no UnstructuredGrid. Save it as one.");
        }
        VtuReader reader = new VtuReader(arrays, draft);
        int nodes = reader.count("NumberOfPoints");
        double[] points = reader.values("Points", "", 3 * nodes);
        for (int node = 0; node < nodes; node++) {
            draft.node(draft.file, node, Arrays.copyOfRange(points, 3 * node, 3 * node + 3));
        }
        int cells = reader.count("NumberOfCells");
        if (cells > 0) {
            reader.cells(cells);
            reader.groups(cells);
        }
        arrays.in("PointData").forEach(array -> draft.skip("point arrays"));
    }

    private int count(String name) {
        int count = draft.file.whole(arrays.attribute("Piece." + name));
        draft.check(draft.file, count);
        return count;
    }

    private double[] values(String parent, String name, int count) {
        return arrays.values(
                arrays.in(parent).stream()
                        .filter(array -> name.isEmpty() || array.get("Name").equals(name))
                        .findFirst()
                        .orElseThrow(() -> draft.file.error("<%s> lacks its array %s. Save it again.", parent, name)),
                count);
    }

    private void cells(int count) {
        double[] ends = values("Cells", "offsets", count);
        double[] types = values("Cells", "types", count);
        int total = (int) ends[count - 1];
        draft.check(draft.file, total / Double.BYTES);
        double[] nodes = values("Cells", "connectivity", total);
        Map<List<Integer>, NodeOrder> orders = new HashMap<>();
        for (int cell = 0; cell < count; cell++) {
            int from = cell == 0 ? 0 : (int) ends[cell - 1];
            int to = (int) ends[cell];
            if (to <= from || to > total) {
                throw draft.file.error("the offsets do not rise at cell %d. Save the file again.", cell);
            }
            draft.cell(
                    draft.file,
                    cell + 1L,
                    orders.computeIfAbsent(List.of((int) types[cell], to - from), key -> order(key.get(0), key.get(1))),
                    Arrays.stream(nodes, from, to)
                            .mapToLong(node -> (long) node)
                            .toArray());
        }
    }

    private NodeOrder order(int type, int nodes) {
        NodeOrder order = type == POLYGON && nodes <= 4 ? NodeOrder.usual(2, nodes) : FIXED.get(type);
        if (type >= FIRST_LAGRANGE && type < FIRST_LAGRANGE + LAGRANGE.size()) {
            order = IntStream.rangeClosed(1, HIGHEST_ORDER)
                    .mapToObj(degree -> CellType.of(LAGRANGE.get(type - FIRST_LAGRANGE), degree))
                    .filter(cell -> cell.nodeCount() == nodes)
                    .findFirst()
                    .map(this::lagrange)
                    .orElse(null);
        }
        if (order == null || order.size() != nodes) {
            throw draft.file.refusal(
                    Text.format("cell type %d with %d nodes", type, nodes), "Tetrahedralize the grid in ParaView.");
        }
        return order;
    }

    /** From file version 2.1 on, the last two edges of a hexahedron have changed places. */
    private NodeOrder lagrange(CellType type) {
        int[] places = VtkCell.of(type).get(0).places();
        if (type.shape() == Shape.HEXAHEDRON
                && arrays.attribute("VTKFile.version").compareTo("2.1") >= 0) {
            int inner = type.order() - 1;
            int from = type.shape().vertexCount() + (type.shape().edgeCount() - 2) * inner;
            int[] older = places.clone();
            System.arraycopy(older, from + inner, places, from, inner);
            System.arraycopy(older, from, places, from + inner, inner);
        }
        return new NodeOrder(type, places);
    }

    /** Each value makes a group NAME_VALUE. The first array that has a positive one also numbers the cells. */
    private void groups(int count) {
        boolean numbered = false;
        for (VtuArrays.DataArray array : arrays.in("CellData")) {
            boolean scalar = Set.of("", "1").contains(array.get("NumberOfComponents"))
                    && array.get("type").matches("(U?Int|Float)\\d+");
            double[] values = scalar ? arrays.values(array, count) : new double[0];
            if (!scalar
                    || Arrays.stream(values).anyMatch(value -> value != (int) value)
                    || Arrays.stream(values).distinct().count() > MOST_GROUPS) {
                draft.skip("cell arrays");
                continue;
            }
            for (int cell = 0; cell < count; cell++) {
                draft.cellSet(array.get("Name") + "_" + (int) values[cell]).add(cell + 1L);
                draft.number(numbered ? 0 : (int) values[cell], cell + 1L);
            }
            numbered |= Arrays.stream(values).anyMatch(value -> value > 0);
        }
    }
}
