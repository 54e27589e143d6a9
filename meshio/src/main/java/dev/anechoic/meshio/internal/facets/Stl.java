package dev.anechoic.meshio.internal.facets;

import dev.anechoic.meshio.internal.files.TextFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads STL, as text or binary. */
final class Stl {
    /** A binary file has 80 bytes of comment and a count; a facet is a normal, three vertices and two spare bytes. */
    private static final int HEADER_BYTES = 84;

    private static final int FACET_BYTES = 50;
    private static final int NORMAL_BYTES = 12;

    /** Enough of a file to hold the first facet's keyword. */
    private static final int OPENING_BYTES = 2000;

    private static final Pattern TEXT =
            Pattern.compile("(?is)\\s*solid.*\\b(facet\\s+normal|outer\\s+loop|endsolid)\\b");

    private Stl() {}

    static void read(byte[] bytes, FacetFile facets) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long announced =
                bytes.length < HEADER_BYTES ? -1 : Integer.toUnsignedLong(buffer.getInt(HEADER_BYTES - Integer.BYTES));
        // Many binary files start with "solid" too, so their length decides first.
        boolean fits = bytes.length == HEADER_BYTES + FACET_BYTES * announced;
        String opening = TextFiles.decode(Arrays.copyOf(bytes, Math.min(bytes.length, OPENING_BYTES)));
        if (announced < 0 || (!fits && TEXT.matcher(opening).lookingAt())) {
            readText(TextFiles.decode(bytes), facets);
            return;
        }
        int held = (bytes.length - HEADER_BYTES) / FACET_BYTES;
        if (held < announced) {
            facets.reach("facet", held + 1L);
            throw facets.error(
                    "the file ends here, though it announces %d facets. It is truncated, or is not STL; export it again.",
                    announced);
        }
        for (int facet = 0; facet < (announced == 0 ? held : announced); facet++) {
            facets.reach("facet", facet + 1L);
            buffer.position(HEADER_BYTES + facet * FACET_BYTES + NORMAL_BYTES);
            int[] corners = new int[3];
            Arrays.setAll(corners, unused -> facets.addPoint(buffer.getFloat(), buffer.getFloat(), buffer.getFloat()));
            facets.addPolygon(corners, List.of());
        }
    }

    private static void readText(String text, FacetFile facets) {
        List<String> solid = List.of();
        int first = 0;
        long number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            List<String> words = FacetFile.words(lines.next());
            facets.reach("line", ++number);
            switch (words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT)) {
                case "solid" ->
                    solid = words.size() > 1 ? List.of(String.join(" ", words.subList(1, words.size()))) : List.of();
                case "vertex" -> facets.addPoint(words);
                case "endloop" -> {
                    facets.addPolygon(
                            IntStream.range(first, facets.pointCount()).toArray(), solid);
                    first = facets.pointCount();
                }
                case "", "facet", "outer", "endfacet", "endsolid", "end", "color" -> {}
                default ->
                    throw facets.error(
                            "'%s' is not a word of STL. Export the file again.", FacetFile.abridged(words.get(0)));
            }
        }
        if (first < facets.pointCount()) {
            throw facets.error("the file ends inside a facet. It is truncated; export it again.");
        }
    }
}
