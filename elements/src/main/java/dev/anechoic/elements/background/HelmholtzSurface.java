package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.SolidAngle;
import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The surface of a Helmholtz integral: all the open boundaries of a model, which with their images enclose it; or its walls. */
public final class HelmholtzSurface {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Layout layout;
    private final List<Part> parts;
    private final boolean open;
    private final List<SurfacePanel> panels;
    private final double[] middle;
    private final double cellSize;
    private final int[] nodes;

    /** For each panel, the places of its nodes among the surface's. */
    private final List<int[]> places;

    private @Nullable Factorisation mass;

    private HelmholtzSurface(Layout layout, List<Part> parts, boolean open) {
        this.layout = layout;
        this.parts = parts;
        this.open = open;
        panels = parts.stream().flatMap(part -> part.panels.stream()).toList();
        List<Element> faces = panels.stream().map(SurfacePanel::face).toList();
        middle = panels.stream()
                .map(panel -> Vectors.of(panel.geometry()))
                .reduce(new double[3], (sum, point) -> Vectors.plus(sum, 1.0 / faces.size(), point));
        cellSize = faces.stream().mapToDouble(Element::meanEdge).max().orElseThrow();
        nodes = Element.nodesOf(faces);
        places = faces.stream()
                .map(face -> Arrays.stream(face.nodes())
                        .map(node -> Arrays.binarySearch(nodes, node))
                        .toArray())
                .toList();
    }

    /** @param what the start of a sentence about what needs it, for the refusal */
    public static HelmholtzSurface of(Layout layout, String what) {
        return layout.remember(HelmholtzSurface.class, () -> {
            List<OpenSpace> spaces = OpenSpace.allOf(layout, what);
            for (Opening opening : layout.openings()) {
                if (!opening.exterior().isFreeSpace()
                        || layout.space().ambient().dimension() == 1) {
                    throw InputException.of(
                            "%s needs free space in 2D or 3D beyond the mesh, which %s is not.",
                            what, opening.origin());
                }
            }
            List<Part> parts = new ArrayList<>();
            int first = 0;
            for (OpenSpace space : spaces) {
                parts.add(new Part(
                        space, space.panels(), space.images(space.mirrors(), what), space.closure(what), first));
                first += space.panels().size();
            }
            return new HelmholtzSurface(layout, parts, true);
        });
    }

    /** The walls and interfaces of the medium round a 3D model, facing it; none unless it is uniform, meshed and has a far field. */
    public static Optional<HelmholtzSurface> ofWalls(Layout layout) {
        return layout.remember(Walls.class, () -> {
                    try {
                        return new Walls(
                                layout.space().ambient().dimension() == 3 ? findWalls(layout) : Optional.empty());
                    } catch (InputException noFreeSpace) {
                        return new Walls(Optional.empty());
                    }
                })
                .surface;
    }

    private static Optional<HelmholtzSurface> findWalls(Layout layout) {
        HelmholtzSurface around = of(layout, "A probe");
        List<Region> regions = Background.of(layout, "A probe").regions();
        if (!OpenSpace.arePlain(around.spaces()) || regions.stream().anyMatch(Region::isFilm)) {
            return Optional.empty();
        }
        Set<Side> mirrored = layout.conditions().stream()
                .filter(entry -> entry.condition().reflection() == BoundaryCondition.Reflection.SYMMETRIC)
                .flatMap(entry -> entry.boundary().faces().stream().map(Face::side))
                .collect(Collectors.toSet());
        List<Face> faces = layout.surfaceOf(regions).stream()
                .filter(face -> !layout.isOpen(face.side()) && !mirrored.contains(face.side()))
                .toList();
        List<SurfacePanel> panels = Parallel.map(faces.size(), i -> {
            Element face = faces.get(i).trace();
            return SurfacePanel.nearlySingular(new Element(
                    face.basis(), face.nodes(), face.mapping(), face.rule(), -face.orientation(), face.ambient()));
        });
        Part part = around.parts.get(0);
        return Optional.of(panels)
                .filter(some -> !some.isEmpty())
                .map(some -> new HelmholtzSurface(
                        layout, List.of(new Part(part.space, some, part.images, part.closure, 0)), false));
    }

    /** Whether a point is further from every face than some share of that face's size. */
    public boolean isClearOf(double[] point, double share) {
        return panels.stream().allMatch(panel -> panel.isClearOf(point, share));
    }

    /** The number of its quadrature points. */
    public int pointCount() {
        return panels.stream().mapToInt(SurfacePanel::size).sum();
    }

    double[] middle() {
        return middle;
    }

    /** The radius of a sphere about its middle that holds it. */
    double radius() {
        return cellSize
                + panels.stream()
                        .mapToDouble(panel -> Vectors.distance(panel.centre(), middle))
                        .max()
                        .orElseThrow();
    }

    boolean isOpen() {
        return open;
    }

    List<Part> parts() {
        return parts;
    }

    public List<OpenSpace> spaces() {
        return parts.stream().map(Part::space).toList();
    }

    /** The space that holds a point which {@link #isBeyond is beyond} the surface. */
    public OpenSpace spaceAt(double[] point) {
        return partAt(point).orElseThrow().space;
    }

    Optional<Part> partAt(double[] point) {
        return parts.stream().filter(part -> part.space.contains(point)).findFirst();
    }

    Optional<Part> partAlong(double[] direction) {
        return parts.stream().filter(part -> part.space.isVisible(direction)).findFirst();
    }

    /** Whether a direction points into the medium, and not into a baffle. Symmetry planes hide nothing. */
    public boolean isVisible(double[] direction) {
        return partAlong(direction).isPresent();
    }

    /** Whether a point lies in the medium beyond the surface: seen from there, its solid angle is zero. */
    public boolean isBeyond(double[] point) {
        Part part = partAt(point).orElse(null);
        if (part == null) {
            return false;
        }
        if (part.closure.size() == 1 && !ambient().axisymmetric() && isPastEveryPoint(point)) {
            return true;
        }
        return !SolidAngle.encloses(part.space.panels(), part.closure, point);
    }

    /** The test of whether a point is inside the closed surface that some faces make with their images. */
    public static Predicate<double[]> inside(List<Element> faces, List<Image> images) {
        List<SurfacePanel> panels =
                faces.stream().map(SurfacePanel::nearlySingular).toList();
        return point -> SolidAngle.encloses(panels, images, point);
    }

    Ambient ambient() {
        return layout.space().ambient();
    }

    List<SurfacePanel> panels() {
        return panels;
    }

    /** The space's nodes on it, rising. Do not change them. */
    public int[] nodes() {
        return nodes;
    }

    int[] places(int panel) {
        return places.get(panel);
    }

    /** The function whose moments against the basis are given, by a solve with the surface's mass matrix. */
    DenseMatrix fromMoments(DenseMatrix moments, IntPredicate vanishes) {
        IntStream.range(0, nodes.length).filter(vanishes).forEach(row -> moments.set(row, 0, 0, 0));
        return mass(vanishes).solve(moments);
    }

    private synchronized Factorisation mass(IntPredicate vanishes) {
        if (mass == null) {
            Integrand product = (point, form) -> form.addMass(Complex.ONE);
            SparseMatrix matrix = new Blocks(places)
                    .assemble(
                            nodes.length,
                            true,
                            (block, out) -> Integrator.local()
                                    .integrate(panels.get(block).face(), product, true, Complex.ZERO, out));
            // On a soft wall the flux is zero, and its moment holds the wall's reaction.
            SparseBuilder held = SparseMatrix.builder(nodes.length, true);
            matrix.forEach((row, column, re, im) ->
                    held.add(row, column, row != column && (vanishes.test(row) || vanishes.test(column)) ? 0 : re, 0));
            Factorisation factors = Supernodal.defaults().forManySolves().factorise(held.build());
            CLEANER.register(this, factors::close);
            mass = factors;
        }
        return mass;
    }

    /** A quick test: whether the point lies further out, along its own direction from the middle, than the surface. */
    private boolean isPastEveryPoint(double[] point) {
        double[] outward = Vectors.unit(Vectors.minus(point, middle));
        double level = Vectors.dot(outward, point) - 0.05 * cellSize;
        for (SurfacePanel panel : panels) {
            double[] geometry = panel.geometry();
            for (int at = 0; at < geometry.length; at += SurfacePanel.STRIDE) {
                if (!(outward[0] * geometry[at] + outward[1] * geometry[at + 1] + outward[2] * geometry[at + 2]
                        < level)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * The faces of one space.
     *
     * @param images those of its Green's function
     * @param closure those that make a closed surface of it
     * @param first the index of its first panel
     */
    record Part(OpenSpace space, List<SurfacePanel> panels, List<Image> images, List<Image> closure, int first) {}

    private record Walls(Optional<HelmholtzSurface> surface) {}
}
