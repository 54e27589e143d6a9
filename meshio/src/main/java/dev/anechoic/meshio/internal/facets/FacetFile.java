package dev.anechoic.meshio.internal.facets;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.meshio.internal.surface.FlatTriangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;

/** Collects the polygons of an STL, PLY or OBJ file into a mesh of triangles, and words the faults of all three alike. */
public final class FacetFile {
    private static final CellType TRIANGLE = CellType.of(Shape.TRIANGLE, 1);

    private final String name;
    private final MeshBuilder builder;
    private final List<double[]> points = new ArrayList<>();
    private final Map<String, Integer> tags = new HashMap<>();
    private String unit = "line";
    private long place;

    private FacetFile(String name) {
        this.name = name;
        builder = Mesh.builder(name);
    }

    /** Reads a file of one of the three kinds, by its extension in lower case. Its solids, objects and groups become groups. */
    public static Mesh read(Path file, String extension) {
        byte[] bytes;
        try {
            if (Files.size(file)
                    > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8)) {
                throw InputException.of(
                        "%s holds %s MB, more than there is memory to read. Save it with fewer facets.",
                        file, Text.number(Files.size(file) / 1e6));
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
        FacetFile facets = new FacetFile(String.valueOf(file.getFileName()));
        switch (extension) {
            case "stl" -> Stl.read(bytes, facets);
            case "ply" -> Ply.read(bytes, facets);
            default -> Obj.read(bytes, facets);
        }
        return facets.builder.build();
    }

    /** Says where the reading has got to, such as line 12 or facet 40. */
    void reach(String kind, long number) {
        unit = kind;
        place = number;
    }

    InputException error(String format, Object... values) {
        return InputException.of("%s, %s %d: %s", name, unit, place, Text.format(format, values));
    }

    /** The words of a line. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    /** Some programs write their numbers with the decimal comma of their locale. */
    double number(String word) {
        return TextFiles.number(word.replace(',', '.'))
                .orElseThrow(() -> error("'%s' is not a finite number. Export the file again.", abridged(word)));
    }

    static String abridged(String word) {
        return word.length() > 30 ? word.substring(0, 30) + "..." : word;
    }

    int pointCount() {
        return points.size();
    }

    /** Adds the vertex whose coordinates follow a keyword. */
    int addPoint(List<String> words) {
        if (words.size() < 4) {
            throw error("a vertex needs three coordinates. Export the file again.");
        }
        return addPoint(number(words.get(1)), number(words.get(2)), number(words.get(3)));
    }

    int addPoint(double... point) {
        if (!Double.isFinite(Vectors.norm(point))) {
            throw error("a coordinate is not a finite number. Export the file again.");
        }
        points.add(point);
        return builder.addNode(point[0], point[1], point[2]);
    }

    /** Adds a polygon, which need not be convex, by cutting off its ears. */
    void addPolygon(int[] vertices, Collection<String> groups) {
        if (vertices.length < 3 || Arrays.stream(vertices).anyMatch(vertex -> vertex < 0 || vertex >= points.size())) {
            throw error("a face needs at least three of the file's %d vertices. Export the file again.", points.size());
        }
        List<Integer> left = new ArrayList<>(Arrays.stream(vertices).boxed().toList());
        double[] normal = new double[3];
        for (int i = 2; vertices.length > 3 && i < vertices.length; i++) {
            normal = Vectors.plus(
                    normal,
                    1,
                    triangleOf(vertices[0], vertices[i - 1], vertices[i]).areaVector());
        }
        while (left.size() >= 3) {
            for (int turns = 0; left.size() > 3 && turns < left.size() && !startsWithEar(left, normal); turns++) {
                Collections.rotate(left, -1);
            }
            int cell = builder.addCell(TRIANGLE, left.get(0), left.get(1), left.get(2));
            groups.forEach(group -> builder.addToGroup(tagOf(group), cell));
            left.remove(1);
        }
    }

    private boolean startsWithEar(List<Integer> polygon, double[] normal) {
        FlatTriangle ear = triangleOf(polygon.get(0), polygon.get(1), polygon.get(2));
        double touching = 1e-6 * Math.sqrt(ear.area());
        return Vectors.dot(ear.areaVector(), normal) > 0
                && ear.quality() > 1e-6
                && polygon.stream()
                        .filter(vertex -> !polygon.subList(0, 3).contains(vertex))
                        .map(points::get)
                        .map(point -> Vectors.plus(
                                point, -Vectors.dot(Vectors.minus(point, ear.a()), ear.normal()), ear.normal()))
                        .allMatch(point -> ear.distance(point) > touching);
    }

    private FlatTriangle triangleOf(int a, int b, int c) {
        return new FlatTriangle(points.get(a), points.get(b), points.get(c));
    }

    private int tagOf(String group) {
        if (tags.putIfAbsent(group, tags.size() + 1) == null) {
            builder.nameGroup(2, tags.size(), group);
        }
        return tags.getOrDefault(group, 0);
    }
}
