package dev.anechoic.elements.wave;

import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.elements.internal.spline.SpanCut;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition.Reflection;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The cells round a point source, which tell what the elements miss of its field G. On them alone, the elements solve the
 * problem whose exact answer is G. Their error G - Gₕ stems from the singularity, so the whole model has the same.
 */
final class SourcePatch {
    /** The images in walls nearer than this many cells are singular enough to be part of G. */
    private static final double IMAGE_REACH = 1.5;

    /** A source this near an interface, in cells, is on it, and has a strength that both media decide. */
    private static final double ON_FACE = 1e-3;

    /** The stiffness, per cell, that holds a soft wall. */
    private static final double HELD = 1e8;

    private static final double SLACK = 0.02;
    private static final double MOST_LEFT = 0.5;

    private final Layout layout;
    private final Location source;
    private final double[] position;
    private final double size;

    /** Each cell's ring: 0 for the source's own, 1 for those that touch it, and so on. */
    private final Map<Integer, Integer> rings = new LinkedHashMap<>();

    private final int outermost;
    private final int[] nodes;
    private final List<Border> borders = new ArrayList<>();
    private final List<Image> images = new ArrayList<>(List.of(new Image(List.of())));

    /** The share of G's flux that enters the patch: less than one in a corner. Zero if G is of no use. */
    private final double share;

    /** How far the nearby walls are from the planes of the images: their turn over a cell, which makes a weaker singularity. */
    private double unmirrored;

    private @Nullable List<SparseMatrix> matrices;

    SourcePatch(Layout layout, Location source, double[] position) {
        this.layout = layout;
        this.source = source;
        this.position = position;
        size = source.element().meanEdge();
        outermost = layout.space().ambient().dimension() == 3 ? 2 : 3;
        nodes = grow();
        collectBorders();
        addImages();
        boolean onInterface = borders.stream()
                .filter(border -> border.kind == Reflection.PERIODIC)
                .flatMap(border -> planeUnder(border).stream())
                .anyMatch(plane -> Math.abs(plane.depthOf(position)) < ON_FACE * size);
        share = onInterface ? 0 : staticFlux();
    }

    /** The share of the elements' error that is left in a cell. The outermost ring only keeps the patch's border away. */
    double errorLeft(int cell) {
        return Math.abs(share) > SLACK && rings.getOrDefault(cell, outermost) < outermost ? unmirrored : 1;
    }

    List<Image> images() {
        return images;
    }

    /** Gives the error of the elements, for the field of the source and its images, whose own amplitude is given. */
    BiConsumer<Location, double[]> errorOf(IncidentWave.Values field, Complex amplitude, Complex k) {
        DenseMatrix load = new DenseMatrix(nodes.length, 1);
        Tabulation atSource = source.element().basis().tabulate(source.asRule());
        int[] rows = placesOf(source.element());
        for (int a = 0; a < rows.length; a++) {
            load.add(rows[a], 0, amplitude.multiply(share * atSource.get(0, 0, a)));
        }
        // ∂u/∂n + βu is given on the border. With this β the patch has no resonance, not even at rest.
        Complex open = k.multiplyMinusI().add(1 / size);
        for (Border border : borders) {
            Complex beta = border.kind == Reflection.PERIODIC
                    ? open
                    : new Complex(border.kind == Reflection.ODD ? HELD / size : 0);
            addBorderLoad(border, beta, field, load);
        }
        SparseMatrix matrix =
                SparseMatrix.sum(List.of(Complex.ONE, k.square().negate(), open, new Complex(HELD / size)), matrices());
        try (Factorisation factors = Supernodal.defaults().factorise(matrix)) {
            DenseMatrix discrete = factors.solve(load);
            return (location, sums) -> addError(field, discrete, location, sums);
        }
    }

    private void addError(IncidentWave.Values field, DenseMatrix discrete, Location location, double[] sums) {
        Element element = location.element();
        IntegrationPoint point = element.at(location.reference());
        Tabulation table = element.basis().tabulate(location.asRule());
        double[] error = new double[8];
        field.addAt(point.position(), error);
        int[] rows = placesOf(element);
        for (int channel = 0; channel <= element.ambient().dimension(); channel++) {
            for (int a = 0; a < rows.length; a++) {
                double function = channel == 0 ? table.get(0, 0, a) : 0;
                for (int d = 0; channel > 0 && d < element.shape().dimension(); d++) {
                    function += table.get(d + 1, 0, a) * point.inverseReal(d, channel - 1);
                }
                error[2 * channel] -= function * discrete.real(rows[a], 0);
                error[2 * channel + 1] -= function * discrete.imaginary(rows[a], 0);
            }
        }
        Arrays.setAll(sums, i -> sums[i] + error[i] / share);
    }

    private void addBorderLoad(Border border, Complex beta, IncidentWave.Values field, DenseMatrix load) {
        int[] rows = placesOf(border.panel.face());
        border.panel.visitClearOf(position, panel -> {
            double[] geometry = panel.geometry();
            for (int q = 0, at = 0; q < panel.size(); q++, at += SurfacePanel.STRIDE) {
                double[] sums = new double[8];
                field.addAt(Arrays.copyOfRange(geometry, at, at + 3), sums);
                Complex given = beta.multiply(new Complex(sums[0], sums[1]));
                for (int axis = 0; axis < 3; axis++) {
                    given = given.add(
                            new Complex(sums[2 + 2 * axis], sums[3 + 2 * axis]).multiply(geometry[at + 3 + axis]));
                }
                for (int a = 0; a < rows.length; a++) {
                    load.add(
                            rows[a],
                            0,
                            given.multiply(geometry[at + 6] * panel.points().functions()[q * rows.length + a]));
                }
            }
        });
    }

    /** ∫ ∇u·∇v and ∫ u v on the cells, and ∫ u v on the open and the soft borders. */
    private synchronized List<SparseMatrix> matrices() {
        if (matrices == null) {
            List<Element> cells =
                    rings.keySet().stream().map(layout.space()::element).toList();
            Integrand mass = (point, form) -> form.addMass(Complex.ONE);
            matrices = List.of(
                    assemble(cells, (point, form) -> form.addDiffusion(Complex.ONE)),
                    assemble(cells, mass),
                    assemble(facesOf(Reflection.PERIODIC), mass),
                    assemble(facesOf(Reflection.ODD), mass));
        }
        return matrices;
    }

    private List<Element> facesOf(Reflection kind) {
        return borders.stream()
                .filter(border -> border.kind == kind)
                .map(border -> border.panel.face())
                .toList();
    }

    private SparseMatrix assemble(List<Element> elements, Integrand integrand) {
        return new Blocks(elements.stream().map(this::placesOf).toList())
                .assemble(
                        nodes.length,
                        true,
                        (block, out) ->
                                Integrator.local().integrate(elements.get(block), integrand, true, Complex.ZERO, out));
    }

    private int[] placesOf(Element element) {
        return Arrays.stream(element.nodes())
                .map(node -> Arrays.binarySearch(nodes, node))
                .toArray();
    }

    /** Gathers the rings of cells of the source's own medium, and returns their nodes. */
    private int[] grow() {
        Physics medium = layout.regionOf(source.cell()).orElseThrow().physics();
        BitSet reached = new BitSet();
        rings.put(source.cell(), 0);
        Arrays.stream(source.element().nodes()).forEach(reached::set);
        for (int ring = 1; ring <= outermost; ring++) {
            BitSet inner = (BitSet) reached.clone();
            for (Region region : layout.regions()) {
                int[] cells = region.physics().equals(medium) ? region.cells() : new int[0];
                for (int i = 0; i < cells.length; i++) {
                    int[] own = region.elements().get(i).nodes();
                    if (Arrays.stream(own).anyMatch(inner::get)) {
                        rings.putIfAbsent(cells[i], ring);
                        Arrays.stream(own).forEach(reached::set);
                    }
                }
            }
        }
        return reached.stream().toArray();
    }

    private void collectBorders() {
        Space space = layout.space();
        Map<Side, Reflection> given = new HashMap<>();
        layout.conditions()
                .forEach(entry -> entry.boundary()
                        .faces()
                        .forEach(
                                face -> given.put(face.side(), entry.condition().reflection())));
        for (int cell : rings.keySet()) {
            for (int index = 0; index < space.mesh().shape(cell).sideCount(); index++) {
                Side side = new Side(cell, index);
                Element trace = space.face(side).trace();
                // A sheet in the fluid parts the nodes of its two sides, and is a wall.
                List<Side> joined = space.topology().across(side).stream()
                        .filter(other -> layout.regionOf(other.cell())
                                        .filter(region -> region.physics() instanceof ScalarMedium)
                                        .isPresent()
                                && (trace.basis() instanceof SpanCut
                                        || Arrays.equals(
                                                Element.nodesOf(List.of(trace)),
                                                Element.nodesOf(List.of(
                                                        space.face(other).trace())))))
                        .toList();
                boolean onAxis = space.ambient().axisymmetric() && trace.centre()[0] < ON_FACE * trace.meanEdge();
                if (!onAxis && joined.stream().noneMatch(other -> rings.containsKey(other.cell()))) {
                    Reflection kind = joined.isEmpty() && !layout.isOpen(side)
                            ? given.getOrDefault(side, Reflection.EVEN)
                            : Reflection.PERIODIC;
                    borders.add(new Border(SurfacePanel.nearlySingular(trace), kind));
                }
            }
        }
        borders.sort(Comparator.comparingDouble(
                border -> Vectors.distance(border.panel.face().centre(), position)));
        // Walls all round would let the patch resonate.
        borders.add(new Border(borders.remove(borders.size() - 1).panel, Reflection.PERIODIC));
    }

    /** The images in the nearest walls that meet at right angles, if they lie outside the medium. */
    private void addImages() {
        List<Mirror> mirrors = new ArrayList<>();
        for (Border border : borders) {
            planeUnder(border)
                    .filter(plane -> border.kind != Reflection.PERIODIC && isNewMirror(plane, mirrors))
                    .ifPresent(mirrors::add);
        }
        for (Border border : borders) {
            Element face = border.panel.face();
            if (Vectors.distance(face.centre(), position) < size) {
                double[] normal = face.at(face.shape().centre()).normal();
                unmirrored = Math.max(
                        unmirrored,
                        mirrors.stream()
                                .mapToDouble(mirror -> Vectors.distance(mirror.normal(), normal))
                                .reduce(MOST_LEFT, Math::min));
            }
        }
        for (Mirror mirror : mirrors) {
            for (Image image : List.copyOf(images)) {
                images.add(new Image(
                        Stream.concat(image.chain().stream(), Stream.of(mirror)).toList()));
            }
        }
    }

    private boolean isNewMirror(Mirror plane, List<Mirror> known) {
        double gap = -plane.depthOf(position) / size;
        return gap > -SLACK
                && gap < IMAGE_REACH
                && (!layout.space().ambient().axisymmetric() || Math.abs(plane.normal()[0]) < SLACK)
                && known.stream().allMatch(other -> Math.abs(Vectors.dot(other.normal(), plane.normal())) < SLACK)
                && (gap < 2 * SLACK
                        || layout.locate(
                                        new Image(List.of(plane)).move(position),
                                        region -> region.physics() instanceof ScalarMedium)
                                .filter(inside -> rings.containsKey(inside.cell()))
                                .isEmpty());
    }

    /** The plane that touches a face at the foot of the source, if that lies on the face. */
    private Optional<Mirror> planeUnder(Border border) {
        Element face = border.panel.face();
        int dimension = face.shape().dimension();
        double[] foot = face.shape().centre().clone();
        for (int step = 0; step < 6; step++) {
            IntegrationPoint point = face.at(foot.clone());
            double[] offset = Vectors.minus(position, point.position());
            for (int i = 0; i < dimension * face.ambient().dimension(); i++) {
                foot[i % dimension] += point.inverseReal(i % dimension, i / dimension) * offset[i / dimension];
            }
        }
        double highest = face.shape() == Shape.TRIANGLE ? foot[0] + foot[1] : Math.max(foot[0], foot[1]);
        if (!(Math.min(foot[0], foot[1]) > -SLACK && highest < 1 + SLACK)) {
            return Optional.empty();
        }
        IntegrationPoint point = face.at(foot);
        return Optional.of(new Mirror(point.normal(), Vectors.dot(point.normal(), point.position()), border.kind));
    }

    /** The solid angle of the border as the source and its images see it, over the full one. */
    private double staticFlux() {
        int dimension = layout.space().ambient().physicalDimension();
        double[] sum = {0};
        for (Border border : borders) {
            border.panel.visitClearOf(position, panel -> {
                double[] geometry = panel.geometry();
                for (int at = 0; at < geometry.length; at += SurfacePanel.STRIDE) {
                    for (Image image : images) {
                        double[] ray = Vectors.minus(Arrays.copyOfRange(geometry, at, at + 3), image.move(position));
                        sum[0] += image.sign()
                                * geometry[at + 6]
                                * Vectors.dot(ray, Arrays.copyOfRange(geometry, at + 3, at + 6))
                                / Math.pow(Math.max(Vectors.norm(ray), 1e-12 * size), dimension);
                    }
                }
            });
        }
        return sum[0] / (dimension == 1 ? 2 : 2 * Math.PI * (dimension - 1));
    }

    /** @param kind that of a wall; {@code PERIODIC}, which is no wall at all, wherever a medium goes on */
    private record Border(SurfacePanel panel, Reflection kind) {}
}
