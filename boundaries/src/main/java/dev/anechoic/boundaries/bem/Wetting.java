package dev.anechoic.boundaries.bem;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a film of an unmeshed fluid on the surfaces that it wets, and refuses those that it cannot. */
final class Wetting {
    private static final String REGION = "the fluid outside";
    /** A free edge this near another face, as a share of that face, was meant to be joined to it. */
    private static final double TOUCHING = 0.01;

    private final Layout layout;
    private final Space space;
    private final Mesh mesh;
    private final String name;
    private final int[] cells;
    private final Ambient ambient;
    private final List<Element> elements;
    /** The cells that conditions name. */
    private final BitSet walls = new BitSet();

    /** @param layout with its conditions */
    Wetting(Layout layout, List<String> groups) {
        this.layout = layout;
        space = layout.space();
        mesh = space.mesh();
        name = String.join(",", groups);
        cells = groups.stream().flatMapToInt(this::cellsOf).distinct().sorted().toArray();
        int dimension = mesh.shape(cells[0]).dimension();
        ambient = space.ambient().withDimension(dimension + 1);
        if (dimension == 0
                || ambient.dimension() > (ambient.axisymmetric() ? 2 : 3)
                || ambient.dimension() < space.ambient().dimension()
                || Arrays.stream(cells).anyMatch(cell -> mesh.shape(cell).dimension() != dimension || isFilled(cell))) {
            throw InputException.of(
                    "'%s' is not a surface. Name the faces that the fluid wets; in 2D and about an axis, the lines.",
                    name);
        }
        elements = space.elements(cells).stream()
                .map(own ->
                        new Element(own.basis(), own.nodes(), own.mapping(), own.rule(), own.orientation(), ambient))
                .toList();
        layout.conditions()
                .forEach(entry -> entry.boundary().groups().stream()
                        .filter(group -> entry.condition().reflection() != BoundaryCondition.Reflection.SYMMETRIC)
                        .forEach(group -> cellsOf(group).forEach(walls::set)));
    }

    /** Whether the surface is where a mesh of that very fluid ends, so that it needs no film. */
    boolean bounds(Physics fluid) {
        return Arrays.stream(cells)
                .allMatch(cell -> isMouth(cell)
                        && layout.regionOf(meshedBehind(cell).get(0).cell())
                                .orElseThrow()
                                .physics()
                                .equals(fluid));
    }

    List<Element> elements() {
        return elements;
    }

    /** The layout's regions on a space with the film, and one more for that. */
    Layout wetted(Physics fluid, List<Mirror> mirrors, Log log) {
        List<Face> open = elements.stream()
                .map(face -> new Face(new Side(0, Side.FRONT), face))
                .toList();
        WettedSides wet = new WettedSides(elements, mirrors, Image.allIn(mirrors, open, "'bem'"));
        int[] sides = wet.sides();
        List<Element> faces = Arrays.stream(sides).mapToObj(wet::element).toList();
        List<Integer> originals = new ArrayList<>();
        int[][] copies = sheetsOf(wet, faces).copies(originals, sealedNodes());
        List<FilmSpace.Cell> film = new ArrayList<>();
        for (int i = 0; i < sides.length; i++) {
            Element face = faces.get(i);
            int[] nodes = copies[i];
            Arrays.setAll(nodes, a -> nodes[a] < 0 ? face.nodes()[a] : space.nodeCount() + nodes[a]);
            int cell = cells[sides[i] / 2];
            film.add(new FilmSpace.Cell(
                    cell,
                    new Element(face.basis(), nodes, face.mapping(), face.rule(), face.orientation(), ambient),
                    behind(cell, face)));
        }
        describe(wet, log);
        FilmSpace next = new FilmSpace(
                space,
                ambient,
                film,
                originals,
                mirrors.stream()
                        .map(mirror -> new FilmSpace.Plane(mirror.normal(), mirror.offset(), mirror.reflection()))
                        .toList());
        return new Layout(
                next,
                Stream.concat(
                                layout.regions().stream()
                                        .map(region ->
                                                new Region(region.name(), region.physics(), next, region.cells())),
                                Stream.of(new Region(REGION, fluid, next, next.cells())))
                        .toList());
    }

    private IntStream cellsOf(String group) {
        int[] own = mesh.group(group, space.ambient().dimension() - 1).cells();
        if (own.length == 0) {
            throw InputException.of("The group '%s' of %s has no cells. Check its definition.", group, mesh.name());
        }
        return Arrays.stream(own);
    }

    private boolean isFilled(int cell) {
        return layout.regionOf(cell)
                .filter(region -> region.physics() instanceof Continuum)
                .isPresent();
    }

    /** The faces of regions' cells on which a cell of the surface lies. */
    private List<Side> meshedBehind(int cell) {
        return mesh.shape(cell).dimension() == mesh.dimension()
                ? List.of()
                : space.topology().sidesUnder(cell).stream()
                        .filter(side -> layout.regionOf(side.cell()).isPresent())
                        .toList();
    }

    /** Whether a meshed fluid opens there to the one outside, with no wall or shell between them. */
    private boolean isMouth(int cell) {
        return !walls.get(cell)
                && layout.regionOf(cell).isEmpty()
                && meshedBehind(cell).stream().anyMatch(this::isFluid);
    }

    private boolean isFluid(Side side) {
        return layout.regionOf(side.cell()).orElseThrow().has(Acoustic.PRESSURE);
    }

    private List<Side> behind(int cell, Element face) {
        List<Side> meshed = meshedBehind(cell);
        for (Side side : meshed) {
            if (Vectors.dot(space.face(side).normal(), face.middle().normal()) < 0) {
                throw InputException.of(
                        "The fluid outside would reach into '%s' near %s, since '%s' does not close round it. Name the whole of the wetted surface, and any plane that it ends on; or, where a meshed fluid ends, give 'bem' no 'material'.",
                        layout.regionOf(side.cell()).orElseThrow(), Text.point(face.centre()), name);
            }
        }
        return layout.regionOf(cell).isPresent()
                ? List.of(new Side(cell, Side.FRONT))
                : meshed.stream()
                        .filter(side -> !isFluid(side) || isMouth(cell))
                        .toList();
    }

    /** The nodes whose pressure is that of a meshed fluid behind a wall. */
    private BitSet sealedNodes() {
        BitSet sealed = new BitSet();
        layout.regions().stream()
                .filter(region -> region.has(Acoustic.PRESSURE))
                .forEach(region -> Arrays.stream(region.nodes()).forEach(sealed::set));
        IntStream.range(0, cells.length)
                .filter(e -> isMouth(cells[e]))
                .forEach(e -> Arrays.stream(elements.get(e).nodes()).forEach(sealed::clear));
        return sealed;
    }

    private NodeSheets sheetsOf(WettedSides wet, List<Element> faces) {
        NodeSheets sheets = new NodeSheets(faces);
        for (WettedSides.Link link : wet.links()) {
            int one = Arrays.binarySearch(wet.sides(), link.one());
            int other = Arrays.binarySearch(wet.sides(), link.other());
            if (one < 0 || other < 0) {
                continue;
            }
            Side edge = link.edge();
            // The two sides of one face have all its nodes in common, but meet only at those of the edge.
            int[] nodes = link.one() / 2 == link.other() / 2
                    ? space.face(new Side(cells[edge.cell()], edge.index()))
                            .trace()
                            .nodes()
                    : faces.get(one).nodes();
            if (!sheets.join(one, other, nodes)) {
                throw InputException.of(
                        "Faces of '%s' meet at %s, but share no nodes there. Merge the mesh's duplicate nodes: in Gmsh, with Coherence Mesh.",
                        name, Text.point(middleOf(edge)));
            }
        }
        return sheets;
    }

    private double[] middleOf(Side edge) {
        return Joints.middle(elements.get(edge.cell()), edge.index()).position();
    }

    /** A hole or a crack lets the fluid into a body, so the user is told of every surface that is wetted on both sides. */
    private void describe(WettedSides wet, Log log) {
        long wetted =
                Arrays.stream(wet.sides()).map(side -> side / 2).distinct().count();
        if (wetted < cells.length) {
            log.note(
                    "%d faces of '%s' lie inside the body, where the fluid does not reach.",
                    cells.length - wetted, name);
        }
        List<Side> edges = wet.freeEdges();
        if (edges.isEmpty()) {
            return;
        }
        log.note(
                "'%s' has a free edge, as at %s, so %d of its faces are a screen that is wetted on both sides.",
                name, Text.point(middleOf(edges.get(0))), wet.sides().length - wetted);
        Locator locator = new Locator(space, cells);
        List<double[]> cracks = edges.stream()
                .filter(edge -> {
                    int[] own = Element.nodesOf(List.of(elements.get(edge.cell())));
                    IntPredicate apart =
                            cell -> Arrays.stream(space.element(cell).nodes())
                                    .allMatch(node -> Arrays.binarySearch(own, node) < 0);
                    return locator.locate(middleOf(edge), TOUCHING, apart).isPresent();
                })
                .map(this::middleOf)
                .toList();
        if (!cracks.isEmpty()) {
            log.warnAt(
                    cracks,
                    "%d free edges of '%s' touch other faces without being joined to them, as at %s, so sound leaks through. Mesh the faces together: in Gmsh, with BooleanFragments.",
                    cracks.size(),
                    name,
                    Text.point(cracks.get(0)));
        }
    }
}
