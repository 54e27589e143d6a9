package dev.anechoic.meshio.internal.facets;

import dev.anechoic.meshio.internal.files.TextFiles;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads the polygons of a Wavefront OBJ file. Normals, textures and materials are passed over. */
final class Obj {
    private Obj() {}

    static void read(byte[] bytes, FacetFile facets) {
        List<String> object = List.of();
        List<String> groups = List.of();
        long number = 0;
        for (Iterator<String> lines = TextFiles.decode(bytes).lines().iterator(); lines.hasNext(); ) {
            facets.reach("line", ++number);
            String line = lines.next().stripTrailing();
            for (; line.endsWith("\\") && lines.hasNext(); number++) {
                line = line.substring(0, line.length() - 1) + " " + lines.next().stripTrailing();
            }
            List<String> words = FacetFile.words(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#')));
            List<String> rest = words.isEmpty() ? words : words.subList(1, words.size());
            switch (words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT)) {
                case "v" -> facets.addPoint(words);
                case "f" ->
                    facets.addPolygon(
                            rest.stream()
                                    .mapToInt(word -> vertexOf(word, facets))
                                    .toArray(),
                            Stream.concat(object.stream(), groups.stream()).toList());
                case "o" -> {
                    object = rest.isEmpty() ? rest : List.of(String.join(" ", rest));
                    groups = List.of();
                }
                case "g" -> groups = rest;
                case "surf" ->
                    throw facets.error("free-form surfaces are not read. Export the body as polygons, or as STEP.");
                default -> {}
            }
        }
    }

    /** A corner is written v, v/t, v//n or v/t/n. Vertices count from 1, or back from -1. */
    private static int vertexOf(String corner, FacetFile facets) {
        try {
            int index = Integer.parseInt(corner.indexOf('/') < 0 ? corner : corner.substring(0, corner.indexOf('/')));
            return index < 0 ? facets.pointCount() + index : index - 1;
        } catch (NumberFormatException e) {
            throw facets.error(
                    "'%s' is not the number of a vertex. Export the file again.", FacetFile.abridged(corner));
        }
    }
}
