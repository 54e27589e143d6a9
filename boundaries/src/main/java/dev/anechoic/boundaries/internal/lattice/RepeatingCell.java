package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The elements in a rectangle of a plane mesh, taken as the cell of a lattice. Only the unknowns on its outline are kept. */
public final class RepeatingCell {
    private static final int MOST_UNKNOWNS = 6000;

    private final Layout layout;
    private final CellRectangle frame;
    private final Field field;
    private final int[] cells;
    private final int[] nodes;
    /** The nodes on the outline that stand for their classes, as places in the frame. */
    private final List<double[]> sites = new ArrayList<>();

    private final int[] outline;
    private final Tiling tiling;

    private RepeatingCell(Layout layout, CellRectangle frame, int[] cells, Field field) {
        this.layout = layout;
        this.frame = frame;
        this.cells = cells;
        this.field = field;
        Space space = layout.space();
        nodes = Element.nodesOf(space.elements(cells));
        outline = Arrays.stream(nodes)
                .filter(node -> !frame.holds(space.nodePosition(node), -CellRectangle.SAME))
                .toArray();
        for (int node : outline) {
            double[] local = frame.local(space.nodePosition(node));
            if (Math.max(local[0], local[1]) < 1 - CellRectangle.SAME) {
                sites.add(local);
            }
        }
        List<Optional<Site>> found = Arrays.stream(outline)
                .mapToObj(node -> siteOf(space.nodePosition(node)))
                .toList();
        int components = field.components();
        tiling = found.stream().anyMatch(Optional::isEmpty)
                ? new Tiling(new int[0], new int[0][])
                : new Tiling(
                        IntStream.range(0, components * outline.length)
                                .map(i -> found.get(i / components).orElseThrow().index * components + i % components)
                                .toArray(),
                        IntStream.range(0, components * outline.length)
                                .mapToObj(i -> found.get(i / components).orElseThrow().shift)
                                .toArray(int[][]::new));
    }

    /** The cell of the elements whose centres lie in a frame, if they fill it and its opposite sides match. */
    public static Optional<RepeatingCell> in(Layout layout, CellRectangle frame, Field field) {
        Space space = layout.space();
        int[] cells = layout.regions().stream()
                .filter(region -> region.dimension() == 2)
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .filter(cell -> frame.holds(space.mesh().node(space.mesh().node(cell, 0)), CellRectangle.SAME)
                        && frame.holds(space.element(cell).centre(), 0))
                .toArray();
        boolean usable = cells.length > 0
                && Arrays.stream(cells)
                        .allMatch(cell -> layout.regionOf(cell).orElseThrow().physics() instanceof Continuum medium
                                && medium.field(space.ambient()).equals(field));
        return usable
                ? Optional.of(new RepeatingCell(layout, frame, cells, field)).filter(RepeatingCell::tiles)
                : Optional.empty();
    }

    public CellRectangle frame() {
        return frame;
    }

    public Field field() {
        return field;
    }

    /** The outline's unknowns. Class number site × components + component stands for a component at a site. */
    public Tiling tiling() {
        return tiling;
    }

    /** Where a class lies in the frame. */
    public double[] place(int owner) {
        return sites.get(owner / field.components());
    }

    /** The site and the cell of the lattice that a point lies on, if it is a node of an outline. */
    public Optional<Site> siteOf(double[] point) {
        double[] local = frame.local(point);
        int[] shift = {(int) Math.floor(local[0] + CellRectangle.SAME), (int) Math.floor(local[1] + CellRectangle.SAME)
        };
        return IntStream.range(0, sites.size())
                .filter(i -> Math.hypot(local[0] - shift[0] - sites.get(i)[0], local[1] - shift[1] - sites.get(i)[1])
                        < 10 * CellRectangle.SAME)
                .mapToObj(i -> new Site(i, shift))
                .findFirst();
    }

    /** Whether it is one medium throughout, with no holes. */
    public boolean isUniform() {
        return innerWalls().isEmpty() && Arrays.stream(cells).allMatch(cell -> isAlike(cell, cells[0]));
    }

    /** Whether the medium of one of the mesh's cells is the lattice's at that place. */
    public boolean continues(int cell) {
        double[] local = frame.local(centreOf(cell));
        double[] folded = frame.point(local[0] - Math.floor(local[0]), local[1] - Math.floor(local[1]));
        return isAlike(
                cell,
                Arrays.stream(cells)
                        .boxed()
                        .min(Comparator.comparingDouble(own -> Vectors.distance(centreOf(own), folded)))
                        .orElseThrow());
    }

    /** The range of its wave speeds. */
    public Continuum.Speeds speeds(double omega) {
        List<Continuum.Speeds> all = Arrays.stream(cells)
                .mapToObj(cell -> mediumOf(cell).speeds(centreOf(cell), omega))
                .toList();
        return new Continuum.Speeds(
                all.stream().mapToDouble(Continuum.Speeds::slowest).min().orElseThrow(),
                all.stream().mapToDouble(Continuum.Speeds::fastest).max().orElseThrow());
    }

    /**
     * The dynamic stiffness on the outline, with the terms and supports of any holes. */
    public PlaneCell at(Complex omega, Unknowns unknowns, Constraints constraints) {
        int components = field.components();
        if (nodes.length * components > MOST_UNKNOWNS) {
            throw InputException.of(
                    "The repeating cell has %d unknowns, and may have at most %d. Coarsen it, or lower the order.",
                    nodes.length * components, MOST_UNKNOWNS);
        }
        Ambient ambient = layout.space().ambient();
        DenseMatrix matrix = new DenseMatrix(nodes.length * components, nodes.length * components);
        for (int cell : cells) {
            add(layout.space().element(cell), mediumOf(cell).terms(ambient), omega, matrix);
        }
        for (Layout.Condition entry : layout.conditions()) {
            entry.boundary().faces().stream()
                    .filter(this::isInner)
                    .forEach(face -> add(
                            face.trace(),
                            entry.condition()
                                    .beside(layout.regionOf(face).physics())
                                    .terms(ambient),
                            omega,
                            matrix));
        }
        int[] kept = IntStream.range(0, components * outline.length)
                .map(i -> Arrays.binarySearch(nodes, outline[i / components]) * components + i % components)
                .toArray();
        int[] inner = IntStream.range(0, matrix.rows())
                .filter(i -> Arrays.binarySearch(kept, i) < 0
                        && !constraints.isFixed(unknowns.at(field, nodes[i / components], i % components)))
                .toArray();
        return new PlaneCell(Schur.of(matrix, kept, inner).complement(), tiling);
    }

    private void add(Element element, List<WeakTerm> terms, Complex omega, DenseMatrix matrix) {
        int size = element.nodes().length;
        int[] rows = IntStream.range(0, size * field.components())
                .map(i -> Arrays.binarySearch(nodes, element.nodes()[i % size]) * field.components() + i / size)
                .toArray();
        DenseMatrix own = Integrator.matrix(element, field.components(), WeakTerm.sum(terms, omega), omega);
        matrix.add(rows, rows, own);
    }

    /** Every node is inside, a corner is a node, and each site comes back on every side that repeats it. */
    private boolean tiles() {
        int copies = sites.stream()
                .mapToInt(site -> (site[0] < CellRectangle.SAME ? 2 : 1) * (site[1] < CellRectangle.SAME ? 2 : 1))
                .sum();
        return tiling.size() > 0
                && copies == outline.length
                && siteOf(frame.origin()).isPresent()
                && Arrays.stream(nodes)
                        .allMatch(node -> frame.holds(layout.space().nodePosition(node), CellRectangle.SAME));
    }

    private List<Face> innerWalls() {
        Space space = layout.space();
        return Arrays.stream(cells)
                .boxed()
                .flatMap(cell -> IntStream.range(0, space.mesh().shape(cell).sideCount())
                        .mapToObj(index -> new Side(cell, index)))
                .filter(side -> layout.regionsAcross(side).isEmpty())
                .map(space::face)
                .filter(this::isInner)
                .toList();
    }

    private boolean isInner(Face face) {
        return frame.holds(face.trace().centre(), -CellRectangle.SAME);
    }

    private boolean isAlike(int first, int second) {
        return mediumOf(first).equals(mediumOf(second)) && Arrays.equals(sample(first), sample(second));
    }

    /** The size of each term's coefficients at a cell's centre, rounded to single precision. */
    private float[] sample(int cell) {
        List<WeakTerm> terms = mediumOf(cell).terms(layout.space().ambient());
        float[] sizes = new float[terms.size()];
        Element element = layout.space().element(cell);
        IntegrationPoint point = new IntegrationPoint(
                        element,
                        QuadratureRule.at(element.shape(), element.shape().centre()),
                        Complex.ONE)
                .moveTo(0);
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = (float)
                    terms.get(i).integrand().matrixAt(point, field.components()).norm();
        }
        return sizes;
    }

    private Continuum mediumOf(int cell) {
        return (Continuum) layout.regionOf(cell).orElseThrow().physics();
    }

    private double[] centreOf(int cell) {
        return layout.space().element(cell).centre();
    }

    /** A node of the lattice: which of the cell's sites, in the cell so many periods away. */
    public record Site(int index, int[] shift) {}
}
