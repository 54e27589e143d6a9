package dev.anechoic.cli.internal.files;

import dev.anechoic.cli.internal.report.Pictures;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps pictures of the model and of some of its fields in the staging folder, until the report is written. */
final class PictureStore {
    private static final String MODEL = ".model.json";
    private static final String LAYER = ".layer.json";
    private static final int MOST_FRAMES = 48;
    private static final long MOST_BYTES = 3_000_000;

    private final Staging staging;
    private @Nullable Pictures pictures;
    private String view = "";

    PictureStore(Staging staging) {
        this.staging = staging;
    }

    void model(Mesh mesh) throws IOException {
        if (!Files.exists(staging.file(MODEL))) {
            staging.replace(MODEL, Pictures.model(mesh));
        }
    }

    void layer(List<Element> cells) throws IOException {
        if (!cells.isEmpty() && !Files.exists(staging.file(LAYER))) {
            staging.replace(LAYER, Pictures.layer(cells));
        }
    }

    /** Keeps the first fields, and ever fewer of the later ones. */
    void field(int index, String series, double key, SampledField field) throws IOException {
        if (index % stride(index + 1) != 0) {
            return;
        }
        String name = Pictures.digest(field.mesh());
        if (pictures == null || !name.equals(view)) {
            pictures = new Pictures(field.mesh());
            view = name;
            Files.writeString(staging.file(".view-" + name), pictures.view());
        }
        Files.writeString(
                staging.file(Text.format(".frame-%09d-%s", index, name)), pictures.frame(series, key, name, field));
    }

    /** Takes over the pictures of fields that follow the first {@code offset}. */
    void absorb(Staging other, int offset) throws IOException {
        for (String name : other.names()) {
            if (name.startsWith(".frame-") || name.startsWith(".view-")) {
                String target = name.startsWith(".view-")
                        ? name
                        : Text.format(".frame-%09d%s", offset + indexOf(name), name.substring(16));
                Files.copy(other.file(name), staging.file(target), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /**
     * The pictures that fit in the page, by kind: the first modes, or else fields evenly spread over the run.
     *
     * @param firstMode the first that is not rigid, before which modes are kept only if there is room; 0 if the fields are no modes
     */
    List<Map.Entry<String, Path>> chosen(int fieldCount, int firstMode) {
        boolean modes = firstMode > 0;
        Set<Integer> stretches = new HashSet<>();
        List<String> frames = staging.names().stream()
                .filter(name -> name.startsWith(".frame-"))
                .filter(name -> modes || stretches.add(indexOf(name) / stride(fieldCount)))
                .sorted(Comparator.comparing(name -> indexOf(name) + 1 < firstMode))
                .limit(MOST_FRAMES)
                .toList();
        List<Map.Entry<String, Path>> chosen = new ArrayList<>();
        for (int count = frames.size(); count > 0; count--) {
            Set<String> names = new TreeSet<>();
            for (int i = 0; i < count; i++) {
                String frame = frames.get(modes || count == 1 ? i : i * (frames.size() - 1) / (count - 1));
                names.addAll(List.of(frame, ".view-" + frame.substring(17)));
            }
            if (count == 1
                    || names.stream()
                                    .mapToLong(
                                            name -> staging.file(name).toFile().length())
                                    .sum()
                            <= MOST_BYTES) {
                names.forEach(name -> chosen.add(
                        Map.entry(name.startsWith(".view") ? name.substring(1) : "frame", staging.file(name))));
                break;
            }
        }
        Stream.of(MODEL, LAYER)
                .map(staging::file)
                .filter(Files::exists)
                .forEach(file -> chosen.add(Map.entry("model", file)));
        return chosen;
    }

    private static int stride(int count) {
        return count <= MOST_FRAMES ? 1 : 2 * Integer.highestOneBit((count - 1) / MOST_FRAMES);
    }

    private static int indexOf(String frame) {
        return Integer.parseInt(frame.substring(7, 16));
    }
}
