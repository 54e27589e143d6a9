package dev.anechoic.meshio.internal.facets;

import dev.anechoic.meshio.internal.files.TextFiles;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.StringTokenizer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the vertices and faces of a PLY file, as text or in either byte order. Other properties are passed over. */
final class Ply {
    private static final Pattern END_OF_HEADER = Pattern.compile("(?i)[\\r\\n]\\s*end_header[ \\t]*(\\r\\n|\\n|\\r|$)");
    private static final int LONGEST_HEADER = 1 << 20;

    private final FacetFile facets;
    private final List<Section> sections = new ArrayList<>();
    private String format = "";

    private Ply(FacetFile facets) {
        this.facets = facets;
    }

    static void read(byte[] given, FacetFile facets) {
        byte[] bytes = TextFiles.wideEncoding(given).isPresent()
                ? TextFiles.decode(given).getBytes(StandardCharsets.UTF_8)
                : given;
        Matcher end = END_OF_HEADER.matcher(
                new String(bytes, 0, Math.min(bytes.length, LONGEST_HEADER), StandardCharsets.ISO_8859_1));
        if (!end.find()) {
            facets.reach("line", 1);
            throw facets.error("there is no header from 'ply' to 'end_header'. Export the file again as PLY.");
        }
        Ply ply = new Ply(facets);
        List<String> header =
                TextFiles.decode(Arrays.copyOf(bytes, end.start())).lines().toList();
        for (int line = 0; line < header.size(); line++) {
            facets.reach("line", line + 1L);
            ply.declare(FacetFile.words(header.get(line).toLowerCase(Locale.ROOT)));
        }
        try {
            ply.readData(ply.numbers(bytes, end.end()));
        } catch (BufferUnderflowException | NoSuchElementException e) {
            throw facets.error(
                    "the file ends here, before all that its header announces. It is truncated; export it again.");
        }
    }

    private void declare(List<String> words) {
        String keyword = words.isEmpty() ? "" : words.get(0);
        if (keyword.equals("format") && words.size() > 1) {
            format = words.get(1);
        } else if (keyword.equals("element") && words.size() == 3) {
            sections.add(new Section(words.get(1), (long) facets.number(words.get(2)), new ArrayList<>()));
        } else if (keyword.equals("property") && !sections.isEmpty() && (words.size() == 3 || words.size() == 5)) {
            sections.get(sections.size() - 1)
                    .columns
                    .add(new Column(
                            words.get(words.size() - 1),
                            words.get(words.size() - 2),
                            words.size() == 5 ? words.get(2) : null));
        } else if (keyword.equals("element") || keyword.equals("property")) {
            throw facets.error("this %s cannot be read. Export the file again.", keyword);
        }
    }

    /** What gives the next number of the data, of a type. */
    private ToDoubleFunction<String> numbers(byte[] bytes, int start) {
        if (format.equals("ascii")) {
            StringTokenizer words =
                    new StringTokenizer(new String(bytes, start, bytes.length - start, StandardCharsets.UTF_8));
            return type -> {
                String word = words.nextToken();
                // Scanners write these for normals and colours; a coordinate is refused later.
                return word.matches("(?i)-?(nan|inf)") ? Double.NaN : facets.number(word);
            };
        }
        if (!format.matches("binary_(little|big)_endian")) {
            throw facets.error("the header's format must be ascii, binary_little_endian or binary_big_endian.");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes, start, bytes.length - start)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return type -> switch (type) {
            case "char", "int8" -> buffer.get();
            case "uchar", "uint8" -> Byte.toUnsignedInt(buffer.get());
            case "short", "int16" -> buffer.getShort();
            case "ushort", "uint16" -> Short.toUnsignedInt(buffer.getShort());
            case "int", "int32" -> (double) buffer.getInt();
            case "uint", "uint32" -> (double) Integer.toUnsignedLong(buffer.getInt());
            case "float", "float32" -> buffer.getFloat();
            case "double", "float64" -> buffer.getDouble();
            default ->
                throw facets.error("'%s' is not a type of PLY. Export the file again.", FacetFile.abridged(type));
        };
    }

    private void readData(ToDoubleFunction<String> next) {
        List<int[]> faces = new ArrayList<>();
        for (Section section : sections) {
            for (long row = 1; row <= section.count && !section.columns.isEmpty(); row++) {
                facets.reach(section.name, row);
                double[] point = {Double.NaN, Double.NaN, Double.NaN};
                for (Column column : section.columns) {
                    double[] values = column.read(next);
                    int axis = List.of("x", "y", "z").indexOf(column.name);
                    if (axis >= 0 && values.length == 1) {
                        point[axis] = values[0];
                    } else if (section.name.equals("face") && column.name.startsWith("vertex_ind")) {
                        faces.add(Arrays.stream(values)
                                .mapToInt(value -> value == Math.rint(value) ? (int) value : -1)
                                .toArray());
                    }
                }
                if (section.name.equals("vertex")) {
                    facets.addPoint(point);
                }
            }
        }
        for (int face = 0; face < faces.size(); face++) {
            facets.reach("face", face + 1L);
            facets.addPolygon(faces.get(face), List.of());
        }
    }

    /** What PLY calls an element: so many rows of one kind. */
    private record Section(String name, long count, List<Column> columns) {}

    /** A property; it is a list if it has a type for its length. */
    private record Column(
            String name, String type, @Nullable String lengthType) {
        double[] read(ToDoubleFunction<String> next) {
            if (lengthType == null) {
                return new double[] {next.applyAsDouble(type)};
            }
            DoubleStream.Builder values = DoubleStream.builder();
            for (double left = next.applyAsDouble(lengthType); left > 0; left--) {
                values.add(next.applyAsDouble(type));
            }
            return values.build().toArray();
        }
    }
}
