package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what the outer faces with no condition and no exterior were taken for, and warns of a gap in an open boundary. */
final class UnnamedFaces {
    /** Faces whose normals have a larger cosine than this go on from each other without a corner. */
    private static final double SMOOTH = Math.cos(Math.toRadians(35));

    private final Skin skin;
    private final Layout layout;
    private final Mesh mesh;
    private final List<Face> faces;

    UnnamedFaces(Skin skin, Set<Side> touching) {
        this.skin = skin;
        layout = skin.layout();
        mesh = layout.space().mesh();
        BitSet layers = StrayFaces.layerCells(layout);
        faces = skin.faces().stream()
                .filter(face -> {
                    Side side = face.side();
                    return !layout.isOpen(side)
                            && !skin.hasCondition(side)
                            && !skin.isCovered(side)
                            && !touching.contains(side)
                            && layout.regionOf(face).physics() instanceof Continuum
                            && layout.space().topology().across(side).stream()
                                    .noneMatch(other -> layers.get(other.cell()));
                })
                .toList();
    }

    void report(Log log) {
        Map<List<Integer>, Rim> rims = new HashMap<>();
        for (Opening opening : layout.openings()) {
            if (opening.exterior().radiates()) {
                opening.boundary()
                        .faces()
                        .forEach(face -> edgesOf(face).forEach(edge -> rims.put(edge, new Rim(opening, face))));
            }
        }
        Map<String, List<Face>> taken = new LinkedHashMap<>();
        int gaps = 0;
        for (List<Face> piece : rims.isEmpty() ? List.of(faces) : smoothPieces()) {
            Boundary met = null;
            Boundary continued = null;
            for (Face face : rims.isEmpty() ? List.<Face>of() : piece) {
                for (Rim rim : edgesOf(face).stream()
                        .map(rims::get)
                        .filter(Objects::nonNull)
                        .toList()) {
                    met = rim.opening.boundary();
                    continued = isSmooth(face, rim.face) ? met : continued;
                }
            }
            if (continued != null && piece.size() < continued.faces().size() && gaps++ < Wording.MOST_FINDINGS) {
                List<double[]> places = Wording.centres(piece);
                log.warnAt(
                        places,
                        "The open boundary '%s' has a gap of %s %s, which is taken for %s. Add it to the group; if a wall is meant, give it a condition.",
                        continued,
                        Wording.faces(piece.size()),
                        Wording.near(places),
                        natural(piece.get(0)));
            } else {
                String beyond = met == null ? "" : " that goes on for ever beyond the open boundary";
                piece.forEach(face -> taken.computeIfAbsent(natural(face) + beyond, unused -> new ArrayList<>())
                        .add(face));
            }
        }
        taken.forEach((kind, some) -> log.note("Taken for %s, having no condition: %s.", kind, listed(some)));
    }

    private String natural(Face face) {
        return layout.regionOf(face).physics().fields(layout.space().ambient()).stream()
                        .anyMatch(Field::isPressure)
                ? "a rigid wall"
                : "a free surface";
    }

    /** The faces by their groups, or else by their regions and place. */
    private String listed(List<Face> some) {
        Map<Optional<Group>, List<Face>> byGroup = some.stream()
                .collect(Collectors.groupingBy(
                        face -> skin.groupOf(face.side()), LinkedHashMap::new, Collectors.toList()));
        return byGroup.entrySet().stream()
                .limit(Wording.MOST_FINDINGS)
                .map(entry -> {
                    List<Face> own = entry.getValue();
                    return entry.getKey()
                            .map(group -> (own.size() < group.size() ? Wording.faces(own.size()) + " of '" : "'")
                                    + group + "'")
                            .orElseGet(() -> Text.format(
                                    "%s of %s %s",
                                    Wording.faces(own.size()),
                                    Wording.names(own.stream().map(layout::regionOf)),
                                    Wording.near(Wording.centres(own))));
                })
                .collect(Collectors.joining(", ", "", byGroup.size() > Wording.MOST_FINDINGS ? " and more" : ""));
    }

    /** The sets of faces that hang together without corners. */
    private List<List<Face>> smoothPieces() {
        DisjointSets sets = new DisjointSets(faces.size());
        Map<List<Integer>, Integer> firsts = new HashMap<>();
        for (int i = 0; i < faces.size(); i++) {
            for (List<Integer> edge : edgesOf(faces.get(i))) {
                Integer other = firsts.putIfAbsent(edge, i);
                if (other != null && isSmooth(faces.get(i), faces.get(other))) {
                    sets.join(i, other);
                }
            }
        }
        return sets.setsOf(IntStream.range(0, faces.size())).stream()
                .map(set -> Arrays.stream(set).mapToObj(faces::get).toList())
                .toList();
    }

    /** The vertices of each edge of a face; in 2D, each of its ends. */
    private List<List<Integer>> edgesOf(Face face) {
        int[] vertices = face.side().vertices(mesh);
        Shape shape = face.trace().shape();
        return IntStream.range(0, shape.sideCount())
                .mapToObj(side -> Arrays.stream(shape.side(side))
                        .map(local -> vertices[local])
                        .sorted()
                        .boxed()
                        .toList())
                .toList();
    }

    private static boolean isSmooth(Face one, Face other) {
        return Vectors.dot(normalOf(one.trace()), normalOf(other.trace())) > SMOOTH;
    }

    private static double[] normalOf(Element trace) {
        return trace.at(trace.shape().centre()).normal();
    }

    private record Rim(Opening opening, Face face) {}
}
