package dev.anechoic.meshio.domain;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.files.TextFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that a STEP file gives its solids and faces; Gmsh reads only those of products. They are matched by order:
 * Gmsh numbers the solids of a product, and the faces of a solid, as the file lists them.
 */
final class StepNames {
    private static final Pattern STATEMENT =
            Pattern.compile("#(\\d{1,9})\\s*+=\\s*+([A-Z_0-9]*+)\\s*+((?:'[^']*+'|[^';]++)*+);");
    private static final Pattern WANTED = Pattern.compile(
            "PRODUCT(_DEFINITION(_SHAPE|_FORMATION.*)?)?|.*SHAPE_(DEFINITION_)?REPRESENTATION(_RELATIONSHIP)?|.*_SHELL|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|SHELL_BASED_SURFACE_MODEL|ADVANCED_FACE");
    private static final Pattern STRING_OR_REFERENCE = Pattern.compile("'((?:[^']|'')*+)'|#(\\d{1,9})");
    private static final Pattern WIDE_LETTERS =
            Pattern.compile("\\\\X2\\\\((?:\\p{XDigit}{4})++)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})");

    private final String file;
    private final Map<Integer, Instance> instances = new TreeMap<>();

    private StepNames(String file) {
        this.file = file;
    }

    static StepNames read(Path file) {
        StepNames names = new StepNames(String.valueOf(file.getFileName()));
        STATEMENT
                .matcher(TextFiles.read(file))
                .results()
                .filter(statement -> WANTED.matcher(statement.group(2)).matches())
                .forEach(statement -> names.instances.put(
                        Integer.valueOf(statement.group(1)), Instance.of(statement.group(2), statement.group(3))));
        return names;
    }

    /** Adds to the names of Gmsh's solids and faces, by their numbers. A solid's names so far are its product's path. */
    void addTo(
            Map<Integer, List<Integer>> facesOfSolid,
            Map<Integer, List<String>> solidNames,
            Map<Integer, List<String>> faceNames,
            Log log) {
        Map<String, List<Instance>> products = solidsByProduct();
        List<Instance> all = ofKind("MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS").toList();
        Map<String, Integer> met = new HashMap<>();
        facesOfSolid.forEach((solid, faces) -> {
            List<String> path = solidNames.getOrDefault(solid, new ArrayList<>());
            String product = path.stream().filter(products::containsKey).reduce("", (outer, inner) -> inner);
            List<Instance> own = products.getOrDefault(product, all.size() == facesOfSolid.size() ? all : List.of());
            if (!own.isEmpty()) {
                Instance instance = own.get((met.merge(product, 1, Integer::sum) - 1) % own.size());
                path.add(instance.name);
                nameFaces(List.of(instance), faces, false, faceNames, log);
            }
        });
        List<Integer> loose = new ArrayList<>(faceNames.keySet());
        facesOfSolid.values().forEach(faces -> loose.removeAll(Set.copyOf(faces)));
        nameFaces(ofKind("SHELL_BASED_SURFACE_MODEL").toList(), loose, true, faceNames, log);
    }

    private void nameFaces(
            List<Instance> bodies,
            List<Integer> faces,
            boolean withBodyName,
            Map<Integer, List<String>> faceNames,
            Log log) {
        List<List<String>> names = bodies.stream()
                .flatMap(body -> facesOf(body).map(face -> List.of(face.name, withBodyName ? body.name : "")))
                .toList();
        if (names.size() == faces.size()) {
            for (int i = 0; i < names.size(); i++) {
                faceNames
                        .computeIfAbsent(faces.get(i), unused -> new ArrayList<>())
                        .addAll(names.get(i));
            }
        } else if (!faces.isEmpty()
                && names.stream().anyMatch(own -> !CadNames.proper(own).isEmpty())) {
            log.note(
                    "Some faces of %s were split or dropped as it was read, so their names are not kept. Use 'patches'.",
                    file);
        }
    }

    private Stream<Instance> facesOf(Instance owner) {
        return owner.kind.equals("ADVANCED_FACE")
                ? Stream.of(owner)
                : parts(owner).flatMap(this::facesOf);
    }

    /** A product's shape is a representation, which may be related to the one that holds its solids. */
    private Map<String, List<Instance>> solidsByProduct() {
        Map<Integer, List<Integer>> related = new HashMap<>();
        ofKind("SHAPE_REPRESENTATION_RELATIONSHIP")
                .forEach(relation ->
                        relation.references.forEach(end -> related.computeIfAbsent(end, unused -> new ArrayList<>())
                                .addAll(relation.references)));
        Map<String, List<Instance>> products = new HashMap<>();
        ofKind("SHAPE_DEFINITION_REPRESENTATION")
                .filter(link -> link.references.size() == 2)
                .forEach(link -> {
                    // From the link to the definition's shape, the definition, its formation and the product.
                    Optional<Instance> product = Optional.of(link);
                    for (int step = 0; step < 4; step++) {
                        product = product.flatMap(instance -> parts(instance).findFirst());
                    }
                    int shape = link.references.get(1);
                    List<Instance> solids = Stream.concat(
                                    Stream.of(shape), related.getOrDefault(shape, List.of()).stream())
                            .distinct()
                            .flatMap(number -> Stream.ofNullable(instances.get(number)))
                            .flatMap(this::parts)
                            .filter(item -> item.kind.contains("BREP"))
                            .toList();
                    product.filter(found -> !solids.isEmpty())
                            .ifPresent(found -> found.strings.stream()
                                    .distinct()
                                    .filter(name -> !name.isEmpty())
                                    .forEach(name -> products.computeIfAbsent(name, unused -> new ArrayList<>())
                                            .addAll(solids)));
                });
        return products;
    }

    private Stream<Instance> ofKind(String pattern) {
        return instances.values().stream().filter(instance -> instance.kind.matches(pattern));
    }

    private Stream<Instance> parts(Instance owner) {
        return owner.references.stream().flatMap(number -> Stream.ofNullable(instances.get(number)));
    }

    /** One numbered statement; its name is its first string. */
    private record Instance(String kind, String name, List<String> strings, List<Integer> references) {
        static Instance of(String kind, String arguments) {
            List<String> strings = new ArrayList<>();
            List<Integer> references = new ArrayList<>();
            STRING_OR_REFERENCE.matcher(arguments).results().forEach(match -> {
                if (match.group(1) == null) {
                    references.add(Integer.valueOf(match.group(2)));
                } else {
                    strings.add(decoded(match.group(1)));
                }
            });
            return new Instance(kind, strings.isEmpty() ? "" : strings.get(0), strings, references);
        }

        /** Letters beyond ASCII are written in hexadecimal, as UTF-16 or Latin-1. */
        private static String decoded(String text) {
            return WIDE_LETTERS
                    .matcher(text.replace("''", "'").replace("\n", ""))
                    .replaceAll(match -> Matcher.quoteReplacement(new String(
                            HexFormat.of().parseHex(match.group(1) != null ? match.group(1) : "00" + match.group(2)),
                            StandardCharsets.UTF_16BE)))
                    .strip();
        }
    }
}
