package dev.anechoic.meshio.internal.decks;

import dev.anechoic.meshio.internal.files.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The arrays of a VTK XML file: as text, base64 or appended bytes, plain or compressed with zlib. */
final class VtuArrays {
    private static final Pattern AFTER_PADDING = Pattern.compile("(?<==)(?!=)");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** The attributes of the elements other than arrays, such as {@code Piece.NumberOfCells}. */
    private final Map<String, String> attributes = new HashMap<>();

    private final List<DataArray> arrays = new ArrayList<>();
    private final NavigableSet<Integer> offsets = new TreeSet<>();
    private final DeckLine file;
    private final byte[] bytes;
    private final int appended;

    VtuArrays(Path path, DeckLine file) {
        this.file = file;
        bytes = TextFiles.narrowBytes(path);
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        int mark = raw.indexOf("<AppendedData");
        appended = mark < 0 ? 0 : raw.indexOf('_', mark) + 1;
        if (!raw.stripTrailing().endsWith("</VTKFile>")) {
            throw file.error("it does not end with </VTKFile>. It is truncated, or is not a VTK XML file.");
        }
        offsets.add(raw.lastIndexOf("</AppendedData") - appended);
        try {
            parse(
                    appended == 0
                            ? TextFiles.decode(bytes)
                            : TextFiles.decode(Arrays.copyOf(bytes, appended - 1)) + "</AppendedData></VTKFile>");
        } catch (XMLStreamException e) {
            throw file.error(
                    "its XML is broken. Save it again. %s",
                    String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }

    String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    /** The arrays inside the elements of this name. */
    List<DataArray> in(String parent) {
        return arrays.stream().filter(array -> array.parent().equals(parent)).toList();
    }

    /** The values of an array, which must be so many. */
    double[] values(DataArray array, int count) {
        DeckLine line = array.line();
        double[] values;
        try {
            values = array.get("format").equals("ascii")
                    ? SPACE.splitAsStream(array.text())
                            .filter(word -> !word.isEmpty())
                            .mapToDouble(word -> word.matches("(?i)-?(nan|inf)") ? Double.NaN : line.real(word))
                            .toArray()
                    : binary(array, count);
        } catch (IOException | IllegalArgumentException | BufferUnderflowException | ArithmeticException e) {
            throw line.error("the data of the array '%s' are corrupt. Save the file again.", array.get("Name"));
        }
        if (values.length != count) {
            throw line.error("the array '%s' should hold %d numbers. Save the file again.", array.get("Name"), count);
        }
        return values;
    }

    private void parse(String xml) throws XMLStreamException {
        if (xml.contains("<!DOCTYPE")) {
            throw file.error("a VTK file has no DOCTYPE. Remove it.");
        }
        XMLStreamReader in = XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(xml.strip()));
        Deque<String> open = new ArrayDeque<>(List.of(""));
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(in, open.getFirst());
                open.push(in.getLocalName());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS && open.getFirst().equals("DataArray")) {
                arrays.get(arrays.size() - 1).text().append(in.getText());
            }
        }
    }

    private void start(XMLStreamReader in, String parent) {
        String element = in.getLocalName();
        DeckLine line = new DeckLine(file.file(), in.getLocation().getLineNumber(), "");
        Map<String, String> own = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            own.put(in.getAttributeLocalName(i), in.getAttributeValue(i).strip());
        }
        if (element.equals("DataArray")) {
            arrays.add(new DataArray(line, parent, own, new StringBuilder()));
            offsets.add(line.whole(own.getOrDefault("offset", "0")));
        } else if (element.equals("Piece") && attributes.containsKey("Piece.NumberOfCells")) {
            throw line.refusal("a second Piece", "Merge the pieces, with Clean to Grid in ParaView.");
        } else {
            own.forEach((name, value) -> attributes.put(element + "." + name, value));
        }
    }

    private double[] binary(DataArray array, int count) throws IOException {
        ByteBuffer data = stored(array).order(order());
        String compressor = attribute("VTKFile.compressor");
        if (compressor.isEmpty()) {
            int size = size(data);
            data.limit(data.position() + size);
        } else if (compressor.equals("vtkZLibDataCompressor")) {
            data = inflated(data, Math.multiplyExact(count, Double.BYTES));
        } else {
            throw file.error("%s is not read. Save it with zlib, or uncompressed.", DeckLine.quoted(compressor));
        }
        DoubleStream.Builder values = DoubleStream.builder();
        String type = array.get("type");
        while (data.hasRemaining()) {
            values.add(
                    switch (type) {
                        case "Float64" -> data.getDouble();
                        case "Float32" -> data.getFloat();
                        case "Int64", "UInt64" -> (double) data.getLong();
                        case "Int32" -> data.getInt();
                        case "UInt32" -> (double) Integer.toUnsignedLong(data.getInt());
                        case "Int16" -> data.getShort();
                        case "UInt16" -> Short.toUnsignedInt(data.getShort());
                        case "Int8" -> data.get();
                        case "UInt8" -> Byte.toUnsignedInt(data.get());
                        default -> throw array.line().error("%s is not a type of number.", DeckLine.quoted(type));
                    });
        }
        return values.build().toArray();
    }

    private ByteBuffer stored(DataArray array) {
        CharSequence text = array.text();
        if (array.get("format").equals("appended")) {
            int offset = array.line().whole(array.get("offset"));
            int end = Objects.requireNonNullElse(offsets.higher(offset), offset);
            ByteBuffer part = ByteBuffer.wrap(bytes).limit(appended + end).position(appended + offset);
            if (attribute("AppendedData.encoding").equals("raw")) {
                return part;
            }
            text = StandardCharsets.ISO_8859_1.decode(part);
        }
        // The header and the data may be encoded apart, each with its own padding.
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        AFTER_PADDING
                .splitAsStream(SPACE.matcher(text).replaceAll(""))
                .forEach(run -> decoded.writeBytes(Base64.getDecoder().decode(run)));
        return ByteBuffer.wrap(decoded.toByteArray());
    }

    /** The header has the number of blocks, two sizes before compression, and each block's size after it. */
    private ByteBuffer inflated(ByteBuffer data, int most) throws IOException {
        int blocks = size(data);
        int[] header = IntStream.generate(() -> size(data)).limit(blocks + 2L).toArray();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int block = 0; block < blocks; block++) {
            int from = data.position();
            data.position(from + header[block + 2]);
            try (InputStream in =
                    new InflaterInputStream(new ByteArrayInputStream(data.array(), from, header[block + 2]))) {
                plain.writeBytes(in.readNBytes(most + 1 - plain.size()));
            }
        }
        return ByteBuffer.wrap(plain.toByteArray()).order(order());
    }

    private int size(ByteBuffer data) {
        return Math.toIntExact(
                attribute("VTKFile.header_type").equals("UInt64")
                        ? data.getLong()
                        : Integer.toUnsignedLong(data.getInt()));
    }

    private ByteOrder order() {
        return attribute("VTKFile.byte_order").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** An array's element, with the name of the one round it. */
    record DataArray(DeckLine line, String parent, Map<String, String> attributes, StringBuilder text) {
        String get(String attribute) {
            return attributes.getOrDefault(attribute, "");
        }
    }
}
