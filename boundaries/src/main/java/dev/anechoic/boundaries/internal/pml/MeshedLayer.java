package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.boundaries.internal.layer.CoupledSide;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A layer on cells that the user meshed: x becomes x + i (c/ω) Σ f(|m|) m / |m|, where m is the vector from each
 * sheet. It is interpolated from the vertices, so the stretch is continuous and vanishes on the boundary whatever the
 * mesh; f itself is evaluated at each point.
 */
public final class MeshedLayer {
    private final OpenSurface surface;
    private final String group;
    private final Space space;
    private final int[] cells;

    /** For each vertex, its vector from each sheet. */
    private final Map<Integer, double[][]> excess = new HashMap<>();

    private final double[] thickness;
    private final BitSet outerNodes = new BitSet();
    private final boolean even;

    public MeshedLayer(OpenSurface surface, String group, List<? extends SmoothSurface> sheets) {
        this.surface = surface;
        this.group = group;
        surface.requireFrequency();
        space = surface.assembly().space();
        Mesh mesh = space.mesh();
        cells = mesh.group(group).cells();
        Require.that(
                "region", mesh.group(group).dimension() == mesh.dimension(), "must be a group of cells, not of faces");
        Arrays.stream(surface.vertices()).forEach(vertex -> excess.put(vertex, new double[sheets.size()][3]));
        Set<Integer> inner = Set.copyOf(excess.keySet());
        thickness = new double[sheets.size()];
        for (int cell : cells) {
            for (int corner = 0; corner < mesh.shape(cell).vertexCount(); corner++) {
                double[][] vectors = excess.computeIfAbsent(
                        mesh.node(cell, corner),
                        vertex -> sheets.stream()
                                .map(sheet -> sheet.excess(mesh.node(vertex)))
                                .toArray(double[][]::new));
                Arrays.setAll(thickness, j -> Math.max(thickness[j], Vectors.norm(vectors[j])));
                if (!inner.contains(mesh.node(cell, corner))
                        && Arrays.stream(vectors).allMatch(vector -> Vectors.norm(vector) == 0)) {
                    throw InputException.of(
                                    "Cell %d of the layer '%s' reaches into the physical region. The layer must lie wholly outside it.",
                                    mesh.tag(cell), group)
                            .under("region");
                }
            }
        }
        double shallowest = shallowestOuterVertex();
        even = shallowest > 0.98;
        Arrays.setAll(thickness, j -> even ? thickness[j] : shallowest * thickness[j]);
        surface.assembly().resolve("thickness", thinnest());
    }

    /** Whether its outer surface keeps one distance from the inner one, as a hyperbolic absorption needs. */
    public boolean isEven() {
        return even;
    }

    public void add(AbsorptionProfile profile, boolean nodal) {
        Assembly assembly = surface.assembly();
        Complex frozen = assembly.band().reference();
        double speed = surface.fastestSpeed(assembly.band().lowest());
        double reach = speed / assembly.band().lowest();
        if (reach > 4 * thinnest()) {
            assembly.warn(
                    Validity.INACCURATE,
                    "The meshed layer '%s' is %s m thick, a wavelength is %s m, and so it cannot absorb well. Leave 'region' out to grow a graded layer.",
                    group,
                    Text.number(thinnest()),
                    Text.number(2 * Math.PI * reach));
        }
        if (surface.walls().stream()
                .anyMatch(wall -> wall.condition() != null
                        && !wall.condition().terms(surface.ambient()).isEmpty())) {
            assembly.warn(
                    Validity.INACCURATE,
                    "An impedance or a spring does not go on into the meshed layer '%s', and its end reflects. Leave 'region' out to grow a layer that continues it.",
                    group);
        }
        Map<Continuum, List<Integer>> byMedium = cellsByMedium();
        Stretcher stretch = (element, vertices, omega) -> element.withMapping(new StretchedGeometry(
                        element.mapping(),
                        vectorsOn(element.shape(), vertices),
                        thickness,
                        profile,
                        new Complex(speed).divide(Objects.requireNonNullElse(frozen, omega)),
                        nodal))
                .withRule(Gauss.rule(element.shape(), element.basis().order() + 3));
        byMedium.forEach((medium, own) -> {
            List<Element> elements = own.stream().map(space::element).toList();
            assembly.show(elements);
            assembly.add(
                    elements.stream()
                            .map(cell -> assembly.unknowns().of(medium.fields(surface.ambient()), cell))
                            .toList(),
                    (block, omega) ->
                            stretch.of(elements.get(block), space.mesh().nodes(own.get(block)), omega),
                    frozen == null,
                    medium.terms(surface.ambient()));
        });
        for (List<Field> pair : CoupledSide.pairsOn(surface)) {
            List<Face> faces = facesBetween(cellsOf(pair.get(0), byMedium), cellsOf(pair.get(1), byMedium));
            assembly.add(
                    faces.stream()
                            .map(face -> assembly.unknowns().of(pair, face.trace()))
                            .toList(),
                    (block, omega) -> stretch.of(
                            faces.get(block).trace(), faces.get(block).side().vertices(space.mesh()), omega),
                    frozen == null,
                    CoupledSide.terms(pair.get(0), pair.get(1), IntegrationPoint::normal));
        }
        surface.fields().forEach(field -> holdWhereAbsent(field, cellsOf(field, byMedium)));
    }

    private BitSet cellsOf(Field field, Map<Continuum, List<Integer>> byMedium) {
        BitSet found = new BitSet();
        byMedium.forEach((medium, own) -> own.forEach(
                cell -> found.set(cell, medium.field(surface.ambient()).equals(field))));
        return found;
    }

    private List<Face> facesBetween(BitSet first, BitSet second) {
        return first.stream()
                .boxed()
                .flatMap(cell -> IntStream.range(0, space.mesh().shape(cell).sideCount())
                        .mapToObj(index -> new Side(cell, index)))
                .filter(side -> space.topology().across(side).stream().anyMatch(other -> second.get(other.cell())))
                .map(space::face)
                .toList();
    }

    /** Every field has unknowns on the whole layer, and those in the cells of another stand for nothing. */
    private void holdWhereAbsent(Field field, BitSet own) {
        BitSet idle = new BitSet();
        Arrays.stream(Element.nodesOf(space.elements(cells))).forEach(idle::set);
        Arrays.stream(Element.nodesOf(space.elements(own.stream().toArray()))).forEach(idle::clear);
        Arrays.stream(surface.assembly().unknowns().of(field, idle.stream().toArray()))
                .forEach(surface.assembly().constraints()::fix);
    }

    /** The thickness beyond each sheet. */
    public double[] thicknesses() {
        return Arrays.stream(thickness)
                .map(depth -> depth > 0 ? depth : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** Adds the cells as they are, with the given terms for each medium, and holds the outer faces. */
    public void addReal(Function<Continuum, List<WeakTerm>> terms) {
        Assembly assembly = surface.assembly();
        cellsByMedium().forEach((medium, own) -> {
            List<Element> elements = own.stream().map(space::element).toList();
            assembly.show(elements);
            assembly.add(List.of(surface.field()), elements, terms.apply(medium));
        });
        Arrays.stream(assembly.unknowns()
                        .of(surface.field(), outerNodes.stream().toArray()))
                .forEach(assembly.constraints()::fix);
    }

    private double thinnest() {
        return Arrays.stream(thickness)
                .filter(depth -> depth > 0)
                .min()
                .orElseThrow(() -> InputException.of(
                                "The layer '%s' has no thickness. It must lie outside the physical region.", group)
                        .under("region"));
    }

    private List<Mapping> vectorsOn(Shape shape, int[] vertices) {
        return IntStream.range(0, thickness.length)
                .mapToObj(j -> ExtrusionDirections.linear(shape, corner -> excessAt(vertices[corner])[j]))
                .toList();
    }

    private double[][] excessAt(int vertex) {
        return Objects.requireNonNull(excess.get(vertex));
    }

    private Map<Continuum, List<Integer>> cellsByMedium() {
        return Arrays.stream(cells)
                .boxed()
                .collect(Collectors.groupingBy(this::mediumOf, LinkedHashMap::new, Collectors.toList()));
    }

    /** The medium at the foot of a cell, or else of the nearest face, so that soil layers go on through the corners. */
    private Continuum mediumOf(int cell) {
        if (surface.media().size() == 1) {
            return surface.media().get(0);
        }
        double[] centre = space.element(cell).centre();
        double[] foot = centre;
        int corners = space.mesh().shape(cell).vertexCount();
        for (int corner = 0; corner < corners; corner++) {
            for (double[] vector : excessAt(space.mesh().node(cell, corner))) {
                foot = Vectors.plus(foot, -1.0 / corners, vector);
            }
        }
        Layout layout = surface.assembly().layout();
        Optional<Location> under = layout.locate(foot, region -> surface.media().contains(region.physics()));
        if (under.isPresent()) {
            return (Continuum) layout.regionOf(under.get().cell()).orElseThrow().physics();
        }
        return surface.mediumOf(Collections.min(
                surface.faces(),
                Comparator.comparingDouble(
                        face -> Vectors.distance(centre, face.trace().centre()))));
    }

    /** The least depth, as a fraction of the thickness, of the free faces that look outwards. */
    private double shallowestOuterVertex() {
        double least = 1;
        for (int cell : cells) {
            for (int index = 0; index < space.mesh().shape(cell).sideCount(); index++) {
                Side side = new Side(cell, index);
                if (space.topology().across(side).isEmpty()) {
                    Element face = space.face(side).trace();
                    double[] normal = face.middle().normal();
                    for (int vertex : side.vertices(space.mesh())) {
                        double[][] vectors = excessAt(vertex);
                        if (Arrays.stream(vectors)
                                .anyMatch(vector -> Vectors.dot(vector, normal)
                                        > 0.5 * Vectors.norm(vector) + 1e-9 * face.meanEdge())) {
                            Arrays.stream(face.nodes()).forEach(outerNodes::set);
                            least = Math.min(
                                    least,
                                    IntStream.range(0, vectors.length)
                                            .filter(j -> thickness[j] > 0)
                                            .mapToDouble(j -> Vectors.norm(vectors[j]) / thickness[j])
                                            .max()
                                            .orElse(1));
                        }
                    }
                }
            }
        }
        return least;
    }

    /** Gives a cell or a face, with these mesh nodes at its vertices, its complex geometry. */
    private interface Stretcher {
        Element of(Element element, int[] vertices, Complex omega);
    }
}
