package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The rational functions of refined patches. They are the geometry's own, so rigid motions are among them. */
public final class SplineSpace implements Space {
    private final PatchSet geometry;
    private final int degree;
    private final ControlNet net;
    private final SpanCells cells;
    private final Ambient ambient;
    private final Element[] elements;
    private final SpanTopology topology;
    private final Mesh mesh;
    private volatile double @Nullable [] positions;

    public SplineSpace(PatchSet geometry, int degree, boolean axisymmetric) {
        this.geometry = geometry;
        this.degree = degree;
        net = new ControlNet(
                SpanRefiner.refine(geometry.patches(), degree, geometry.refinement(), geometry.thickness()));
        cells = new SpanCells(geometry.name(), net.patches());
        Mesh outline = outline(geometry);
        ambient = Ambient.of(outline, axisymmetric);
        elements = new Element
                [cells.pieces().stream().mapToInt(SpanCells.Piece::count).sum()];
        Parallel.forEach(elements.length, cell -> elements[cell] = build(cell));
        cells.pieces().stream()
                .filter(piece -> piece.dimension() == ambient.dimension())
                .forEach(this::orient);
        topology = new SpanTopology(this, cells, outline.dimension());
        topology.requireConforming(geometry.name(), ControlNet.tolerance(geometry.patches()));
        Map<String, List<String>> groups = new LinkedHashMap<>(geometry.groups());
        groups.putIfAbsent(
                "boundary",
                cells.pieces().stream()
                        .filter(piece -> piece.dimension() == outline.dimension() - 1
                                && piece.place().length == outline.dimension()
                                && topology.sidesUnder(piece.firstCell()).size() == 1)
                        .map(SpanCells.Piece::name)
                        .toList());
        mesh = cells.mesh(groups);
    }

    /** The patches that it was refined from. */
    public PatchSet geometry() {
        return geometry;
    }

    /** The name of the patch, or the part of one, that a cell belongs to. */
    public String pieceOf(int cell) {
        return cells.pieceOf(cell).name();
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public Topology topology() {
        return topology;
    }

    @Override
    public Ambient ambient() {
        return ambient;
    }

    @Override
    public int order() {
        return degree;
    }

    @Override
    public int nodeCount() {
        return net.nodeCount();
    }

    @Override
    public Element element(int cell) {
        return elements[cell];
    }

    @Override
    public Face face(Side side) {
        return new Face(side, sideOf(elements[side.cell()], side.index()));
    }

    /** A side of a spline element, as an element of its own. */
    public static Element sideOf(Element element, int side) {
        SpanBasis parent = (SpanBasis) element.basis();
        boolean breaks = parent.breaksAt(side);
        Basis basis = breaks ? parent.side(side) : new SpanCut(parent, side);
        int[] functions = breaks
                ? parent.functionsAt(side, 0)
                : IntStream.range(0, parent.size()).toArray();
        double[] all = ((NodalMapping) element.mapping()).coordinates();
        double[] coordinates = new double[3 * functions.length];
        Arrays.setAll(coordinates, i -> all[3 * functions[i / 3] + i % 3]);
        int orientation = element.orientation() * (parent.shape() == Shape.LINE && side == 0 ? -1 : 1);
        return new Element(
                basis,
                Arrays.stream(functions).map(f -> element.nodes()[f]).toArray(),
                new NodalMapping(basis, coordinates),
                ruleFor(basis),
                orientation,
                element.ambient());
    }

    /** The images of the Greville abscissae. */
    @Override
    public double[] nodePositions() {
        double[] known = positions;
        if (known == null) {
            known = new double[3 * nodeCount()];
            for (int p = 0; p < net.patches().size(); p++) {
                Nurbs patch = net.patches().get(p);
                for (int i = 0; i < patch.size(); i++) {
                    System.arraycopy(patch.at(greville(patch, i)), 0, known, 3 * net.node(p, i), 3);
                }
            }
            positions = known;
        }
        return known;
    }

    /** Σ N w c = W f is solved parameter by parameter. The coefficients on a side depend on its own values alone, so absent ones may be zero. */
    @Override
    public DenseMatrix interpolate(int[] nodes, DenseMatrix values) {
        int[] rows = new int[nodeCount()];
        Arrays.fill(rows, -1);
        for (int row = 0; row < nodes.length; row++) {
            rows[nodes[row]] = row;
        }
        DenseMatrix coefficients = new DenseMatrix(values.rows(), values.columns());
        int width = 2 * values.columns();
        for (int p = 0; p < net.patches().size(); p++) {
            Nurbs patch = net.patches().get(p);
            double[] denominators = denominators(patch);
            double[] data = new double[width * patch.size()];
            for (int at = 0; at < data.length; at++) {
                int row = rows[net.node(p, at / width)];
                data[at] = row < 0 ? 0 : denominators[at / width] * values.data()[place(values, row, at % width)];
            }
            for (int axis = 0; axis < patch.dimension(); axis++) {
                patch.knots(axis).interpolate(data, width * patch.stride(axis));
            }
            for (int at = 0; at < data.length; at++) {
                int row = rows[net.node(p, at / width)];
                if (row >= 0) {
                    coefficients.data()[place(values, row, at % width)] = data[at] / patch.weight(at / width);
                }
            }
        }
        return coefficients;
    }

    SpanBasis basis(int cell) {
        return (SpanBasis) elements[cell].basis();
    }

    static double[] greville(Nurbs patch, int controlPoint) {
        return IntStream.range(0, patch.dimension())
                .mapToDouble(axis -> patch.knots(axis).greville(ControlNet.indexAlong(patch, controlPoint, axis)))
                .toArray();
    }

    private static int place(DenseMatrix matrix, int row, int part) {
        return 2 * (row + part / 2 * matrix.rows()) + part % 2;
    }

    /** W = Σ N w at each Greville point. */
    private static double[] denominators(Nurbs patch) {
        double[] sums =
                IntStream.range(0, patch.size()).mapToDouble(patch::weight).toArray();
        for (int axis = 0; axis < patch.dimension(); axis++) {
            Knots knots = patch.knots(axis);
            int[] spans = IntStream.range(0, knots.size())
                    .map(i -> knots.spanOf(knots.greville(i)))
                    .toArray();
            double[][] functions = IntStream.range(0, knots.size())
                    .mapToObj(i -> knots.evaluate(spans[i], knots.greville(i), 0)[0])
                    .toArray(double[][]::new);
            int stride = patch.stride(axis);
            double[] next = new double[sums.length];
            for (int at = 0; at < next.length; at++) {
                int i = at / stride % knots.size();
                for (int j = 0; j < functions[i].length; j++) {
                    next[at] += functions[i][j] * sums[at + (knots.firstFunction(spans[i]) + j - i) * stride];
                }
            }
            sums = next;
        }
        return sums;
    }

    private Element build(int cell) {
        SpanCells.Piece piece = cells.pieceOf(cell);
        Nurbs patch = net.patches().get(piece.patch());
        int[] indices = cells.spansOf(cell);
        List<KnotSpan> spans = new ArrayList<>();
        int[] points = {0};
        for (int axis = 0; axis < indices.length; axis++) {
            Knots knots = patch.knots(axis);
            boolean free = piece.place()[axis] == SpanCells.FREE;
            int first = free ? knots.firstFunction(indices[axis]) : piece.place()[axis] * (knots.size() - 1);
            int stride = patch.stride(axis);
            int[] before = points;
            points = new int[before.length * (free ? degree + 1 : 1)];
            Arrays.setAll(points, i -> before[i % before.length] + stride * (first + i / before.length));
            if (free) {
                spans.add(new KnotSpan(axis, knots, indices[axis], false));
            }
        }
        int[] nodes = Arrays.stream(points)
                .map(point -> net.node(piece.patch(), point))
                .toArray();
        double[] coordinates = new double[3 * nodes.length];
        Arrays.setAll(coordinates, i -> net.point(nodes[i / 3])[i % 3]);
        SpanBasis basis = new SpanBasis(
                spans,
                degree,
                Arrays.stream(points).mapToDouble(patch::weight).toArray(),
                collapsedSides(spans, nodes));
        return new Element(basis, nodes, new NodalMapping(basis, coordinates), ruleFor(basis), 1, ambient);
    }

    /** A side has collapsed if its nodes do not change along one of its axes. */
    private int collapsedSides(List<KnotSpan> spans, int[] nodes) {
        int[] strides = {1, degree + 1, (degree + 1) * (degree + 1)};
        int collapsed = 0;
        for (int side = 0; side < 2 * spans.size(); side++) {
            for (int along = 0; along < spans.size(); along++) {
                boolean constant = along != side / 2 && spans.get(side / 2).breaksAt(side % 2);
                for (int f = 0; constant && f < nodes.length; f++) {
                    boolean onSide = f / strides[side / 2] % (degree + 1) == side % 2 * degree;
                    constant = !onSide || nodes[f] == nodes[f - f / strides[along] % (degree + 1) * strides[along]];
                }
                collapsed |= constant ? 1 << side : 0;
            }
        }
        return collapsed;
    }

    /** Takes a patch's sense from its first span, and refuses it if another disagrees. */
    private void orient(SpanCells.Piece piece) {
        QuadratureRule rule = Gauss.rule(elements[piece.firstCell()].shape(), 2);
        int sign = new IntegrationPoint(elements[piece.firstCell()], rule, Complex.ZERO)
                                .moveTo(0)
                                .weightReal()
                        < 0
                ? -1
                : 1;
        Parallel.forEach(piece.count(), i -> {
            Element plain = elements[piece.firstCell() + i];
            Element element = new Element(plain.basis(), plain.nodes(), plain.mapping(), plain.rule(), sign, ambient);
            IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
            for (int q = 0; q < rule.size(); q++) {
                if (!(point.moveTo(q).weightReal() > 0)) {
                    throw InputException.of(
                            "%s of %s is tangled or flat near %s: its Jacobian changes sign or vanishes. Move its control points there.",
                            piece.name(), geometry.name(), Text.point(point.position()));
                }
            }
            elements[piece.firstCell() + i] = element;
        });
    }

    private static QuadratureRule ruleFor(Basis basis) {
        return Gauss.rule(basis.shape(), basis.order() + 1);
    }

    /** A mesh that has the patches' dimension, and a cell at every control point. */
    private static Mesh outline(PatchSet geometry) {
        MeshBuilder builder = Mesh.builder(geometry.name());
        for (Nurbs patch : geometry.patches()) {
            Shape shape = SpanBasis.shapeOf(patch.dimension());
            for (int i = 0; i < patch.size(); i++) {
                int[] vertices = new int[shape.vertexCount()];
                Arrays.fill(
                        vertices,
                        builder.addNode(patch.controlPoint(i)[0], patch.controlPoint(i)[1], patch.controlPoint(i)[2]));
                builder.addCell(CellType.of(shape, 1), vertices);
            }
        }
        return builder.build();
    }
}
