package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.internal.surface.Compartments;
import dev.anechoic.meshio.internal.surface.Crossings;
import dev.anechoic.meshio.internal.surface.Sheets;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.vtk.Vtu;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Why a surface bounds no body.
 *
 * @param cells the triangles at fault, the worst first
 */
record BodyFault(Kind kind, SimplexMesh surface, List<Simplex> cells, double[] place) {
    /** A sheet on the outside whose rims span less than this share of its area is a wall with a hole, and no fin. */
    private static final double HOLE = 0.05;

    private static final int MOST_SHOWN = 300;
    private static final int RINGS_SHOWN = 2;

    /** The hole in a surface, if it has one. Fins are no holes, so long as they stand on a closed part. */
    static Optional<BodyFault> opening(SimplexMesh surface, Compartments compartments) {
        List<Simplex> leaking = new ArrayList<>();
        for (List<Simplex> piece : compartments.pieces()) {
            List<Simplex> fins = piece.stream().filter(compartments::isFin).toList();
            if (fins.size() == piece.size()) {
                leaking.addAll(piece);
                continue;
            }
            for (List<Simplex> sheet :
                    Sheets.of(surface, fins, edge -> surface.at(edge).size() == 2)) {
                boolean outside = compartments.front(sheet.get(0)) == Compartments.OUTSIDE;
                if (sheet.stream().anyMatch(cell -> cell.label().boundsSolid())
                        || (outside && isHoled(surface, sheet))) {
                    leaking.addAll(sheet);
                }
            }
        }
        if (leaking.isEmpty()) {
            return Optional.empty();
        }
        List<VertexPair> rim = smallestRim(surface, leaking);
        return Optional.of(
                rim.isEmpty()
                        ? crossing(surface, leaking)
                        : new BodyFault(
                                Kind.OPEN,
                                surface,
                                Stream.concat(rim.stream(), freeEdges(surface, leaking).stream())
                                        .map(edge -> surface.at(edge).get(0))
                                        .distinct()
                                        .toList(),
                                surface.middle(rim.get(0))));
    }

    static BodyFault crossing(SimplexMesh surface, List<Simplex> cells) {
        return new BodyFault(Kind.CROSSING, surface, cells, new Crossings(surface).placeOf(cells.get(0)));
    }

    private static List<VertexPair> freeEdges(SimplexMesh surface, List<Simplex> cells) {
        return cells.stream()
                .flatMap(cell -> cell.edges().stream())
                .filter(edge -> surface.at(edge).size() == 1)
                .toList();
    }

    /** The free edges of some triangles, as the lines that they form. */
    private static Collection<List<VertexPair>> rims(SimplexMesh surface, List<Simplex> cells) {
        List<VertexPair> free = freeEdges(surface, cells);
        DisjointSets lines = new DisjointSets(surface.pointCount());
        free.forEach(edge -> lines.join(edge.a(), edge.b()));
        return free.stream()
                .collect(Collectors.groupingBy(edge -> lines.root(edge.a()), TreeMap::new, Collectors.toList()))
                .values();
    }

    /** A hole is a closed rim, unlike the rim of a fin, and the least is the likeliest to have been overlooked. */
    private static List<VertexPair> smallestRim(SimplexMesh surface, List<Simplex> cells) {
        return rims(surface, cells).stream()
                .min(Comparator.<List<VertexPair>, Boolean>comparing(rim -> !isClosed(rim))
                        .thenComparingDouble(rim -> lengthOf(surface, rim)))
                .orElse(List.of());
    }

    private static boolean isHoled(SimplexMesh surface, List<Simplex> sheet) {
        Collection<List<VertexPair>> rims = rims(surface, sheet);
        // A loop of length L spans at most L² / 4π.
        double spanned = rims.stream()
                .mapToDouble(rim -> Math.pow(lengthOf(surface, rim), 2) / (4 * Math.PI))
                .sum();
        return rims.stream().allMatch(BodyFault::isClosed) && spanned < HOLE * surface.area(sheet);
    }

    private static boolean isClosed(List<VertexPair> rim) {
        BitSet ends = new BitSet();
        rim.forEach(edge -> IntStream.of(edge.a(), edge.b()).forEach(ends::flip));
        return ends.isEmpty();
    }

    private static double lengthOf(SimplexMesh surface, List<VertexPair> edges) {
        return edges.stream().mapToDouble(surface::length).sum();
    }

    /** Writes a picture of the fault beside the body, or else among the temporary files, and gives the error to throw. */
    InputException refusal(AutomaticDomain domain) {
        String file = domain.name().replaceFirst("\\.[^.]*$", "") + "-fault.vtu";
        String shown = "";
        try {
            Path beside = domain.body().toAbsolutePath().resolveSibling(file);
            Path target = Files.isWritable(Objects.requireNonNull(beside.getParent()))
                    ? beside
                    : Files.createTempDirectory("anechoic").resolve(file);
            Vtu.write(picture(), target);
            shown = Text.format(" To see the place, open %s in ParaView.", target.normalize());
        } catch (IOException | UncheckedIOException e) {
            shown = " A picture of the place could not be written.";
        }
        return InputException.of(
                        "The fluid can only be meshed round a closed surface, but %s %s at %s. %s%s",
                        domain.name(), kind.finding, Text.point(place), kind.remedy, shown)
                .under("body");
    }

    /** The triangles at fault and those round them, with the array {@code fault} at 1 on the first. */
    private SampledField picture() {
        Set<Simplex> faulty = new LinkedHashSet<>(cells.subList(0, Math.min(cells.size(), MOST_SHOWN)));
        Set<Simplex> shown = new LinkedHashSet<>(faulty);
        for (int ring = 0; ring < RINGS_SHOWN; ring++) {
            for (Simplex cell : List.copyOf(shown)) {
                Arrays.stream(cell.corners()).forEach(vertex -> shown.addAll(surface.at(vertex)));
            }
        }
        MeshBuilder builder = Mesh.builder("fault");
        DoubleStream.Builder marks = DoubleStream.builder();
        for (Simplex cell : shown) {
            int[] nodes = new int[3];
            for (int place = 0; place < 3; place++) {
                double[] point = surface.point(cell.corners()[place]);
                nodes[place] = builder.addNode(point[0], point[1], point[2]);
                marks.add(faulty.contains(cell) ? 1 : 0);
            }
            builder.addCell(CellType.of(Shape.TRIANGLE, 1), nodes);
        }
        return new SampledField(
                builder.build(),
                List.of(new SampledField.Values("fault", 1, marks.build().toArray())));
    }

    /** What is wrong. */
    enum Kind {
        OPEN("is open", "Close the hole, or sew the faces together. A fin must share its root's edges with the body."),
        CROSSING("crosses itself", "Fuse the parts that overlap or touch there, or mend the fold.");

        private final String finding;
        private final String remedy;

        Kind(String finding, String remedy) {
            this.finding = finding;
            this.remedy = remedy;
        }
    }
}
