package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.SurfaceRepair;
import dev.anechoic.meshio.internal.surface.TriangleTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of a CAD file's faces and solids, held on a coarse mesh of it and carried over to another. */
final class CadNames {
    /** Two faces coincide where their coarse, quadratic triangles are within this share of an edge of each other. */
    private static final double SAME_FACE = 2e-3;

    /** A face further than this share of an edge from the coarse mesh is one that it lacks. */
    private static final double NEAR = 0.1;

    private static final int VOTERS = 7;

    /** What programs call a shape that nobody has named. */
    private static final Pattern NO_NAME =
            Pattern.compile("(?i)|none|shapes|solid|shell|face|compound|#?\\d+|.*(::|=>).*|Open CASCADE .*");

    private final Map<Integer, CellLabel> byFace = new HashMap<>();
    private final SimplexMesh surface;

    CadNames(Mesh survey, AutomaticDomain domain, Log log) {
        Entities entities = new Entities(survey);
        if (domain.extension().matches("step|stp")) {
            StepNames.read(domain.body()).addTo(entities.facesOfSolid, entities.solidNames, entities.faceNames, log);
        }
        entities.faceNames.forEach((face, own) -> byFace.put(face, new CellLabel(face, proper(own), List.of())));
        entities.facesOfSolid.forEach((solid, faces) -> {
            CellLabel.Part part =
                    new CellLabel.Part(-solid, proper(entities.solidNames.getOrDefault(solid, List.of())));
            faces.forEach(face -> byFace.merge(face, new CellLabel(face, List.of(), List.of(part)), CellLabel::merged));
        });
        for (Group group : survey.groups()) {
            if (group.dimension() == 2 && !group.name().startsWith("@")) {
                Arrays.stream(group.cells())
                        .map(cell -> entities.faceOf[cell])
                        .distinct()
                        .forEach(face -> byFace.put(face, labelOf(face).withGroup(group.name())));
            }
        }
        surface = new SurfaceRepair(survey, cell -> labelOf(entities.faceOf[cell])).surface();
    }

    /** The coarse mesh. */
    SimplexMesh surface() {
        return surface;
    }

    /** Another mesh of the body as a surface with these names. Its faces have the same numbers unless they were joined. */
    SimplexMesh label(Mesh mesh, boolean joined) {
        Entities entities = new Entities(mesh);
        Map<Integer, CellLabel> labels = new HashMap<>();
        entities.faceNames.keySet().forEach(face -> labels.put(face, CellLabel.of(face)));
        entities.facesOfSolid.forEach((solid, faces) -> faces.forEach(face -> labels.merge(
                face,
                new CellLabel(face, List.of(), List.of(new CellLabel.Part(solid, List.of()))),
                CellLabel::merged)));
        SimplexMesh made = new SurfaceRepair(mesh, cell -> labels.getOrDefault(entities.faceOf[cell], CellLabel.of(0)))
                .closeCracks()
                .surface();
        TriangleTree tree = new TriangleTree(surface);
        Map<CellLabel, List<Simplex>> faces = made.cells().stream()
                .collect(Collectors.groupingBy(Simplex::label, LinkedHashMap::new, Collectors.toList()));
        faces.forEach((label, cells) -> {
            CellLabel named = joined ? label : label.merged(labelOf(label.entity()));
            for (CellLabel source : joined ? facesUnder(made, cells, tree) : List.<CellLabel>of()) {
                named = named.merged(source);
            }
            for (Simplex cell : cells) {
                made.replace(cell, new Simplex(named, cell.corners()));
            }
        });
        return made;
    }

    /** The faces of the coarse mesh on which most of a face lies: two where solids touch. */
    private List<CellLabel> facesUnder(SimplexMesh made, List<Simplex> face, TriangleTree tree) {
        Map<CellLabel, Integer> votes = new LinkedHashMap<>();
        int voters = Math.min(VOTERS, face.size());
        for (int voter = 0; voter < voters; voter++) {
            double[] point = made.curved(face.get(voter * face.size() / voters)).centre();
            Simplex nearest = tree.nearest(point).cell();
            double length = surface.length(surface.longestEdge(nearest));
            Map<CellLabel, Double> distances = new LinkedHashMap<>();
            for (Simplex cell : tree.overlapping(BoundingBox.of(point).widened(length))) {
                distances.merge(cell.label(), surface.distance(cell, point), Math::min);
            }
            double least = distances.values().stream().min(Double::compare).orElse(0.0);
            distances.forEach((label, distance) -> votes.merge(
                    label, distance <= Math.min(least + SAME_FACE * length, NEAR * length) ? 1 : 0, Integer::sum));
        }
        int most = votes.values().stream().max(Integer::compare).orElse(0);
        return votes.keySet().stream()
                .filter(label -> 3 * votes.getOrDefault(label, 0) > 2 * most)
                .toList();
    }

    private CellLabel labelOf(int face) {
        return byFace.getOrDefault(face, CellLabel.of(face));
    }

    static List<String> proper(List<String> names) {
        return names.stream()
                .filter(name -> !NO_NAME.matcher(name).matches())
                .distinct()
                .sorted()
                .toList();
    }

    /** The faces and solids that a script has marked with groups. */
    private static final class Entities {
        private final int[] faceOf;
        private final Map<Integer, List<String>> faceNames = new TreeMap<>();
        private final Map<Integer, List<String>> solidNames = new TreeMap<>();
        private final Map<Integer, List<Integer>> facesOfSolid = new TreeMap<>();

        Entities(Mesh mesh) {
            faceOf = new int[mesh.cellCount()];
            for (Group group : mesh.groups()) {
                if (group.name().startsWith(CadScript.FACE)) {
                    int face = read(group, faceNames);
                    Arrays.stream(group.cells()).forEach(cell -> faceOf[cell] = face);
                }
            }
            for (Group group : mesh.groups()) {
                if (group.name().startsWith(CadScript.SOLID)) {
                    facesOfSolid.put(
                            read(group, solidNames),
                            Arrays.stream(group.cells())
                                    .map(cell -> faceOf[cell])
                                    .distinct()
                                    .sorted()
                                    .boxed()
                                    .toList());
                }
            }
        }

        /** Returns a group's number, and keeps its name: the steps of a path through an assembly, of which the first may be cut. */
        private static int read(Group group, Map<Integer, List<String>> names) {
            String[] words = group.name().split(" ", 3);
            int number = Integer.parseInt(words[1]);
            List<String> own = names.computeIfAbsent(number, unused -> new ArrayList<>());
            if (words.length == 3) {
                Arrays.stream(words[2].split("/", -1))
                        .skip(1)
                        .map(String::strip)
                        .forEach(own::add);
            }
            return number;
        }
    }
}
