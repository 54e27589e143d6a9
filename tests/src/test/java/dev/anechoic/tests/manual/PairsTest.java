package dev.anechoic.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.study.Study;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tries every pair of a physics, an exterior and an analysis on small models. Each pair must work, or be refused as bad
 * input with a reason. The manual's table is this test's result; {@code -Dupdate=true} rewrites it, and prints the reasons.
 */
class PairsTest {
    private static final String HEAD = """
            # What works with what

            `PairsTest` tries each pair on small models, and writes this page. A dash is a refusal that gives its reason, and
            "exact" means that a member needs `method: exact`. An exterior is tried with `harmonic`, or `added_mass` with `modes`;
            an analysis is tried on a model with no exterior, unless it compares them, and in the last table with each.
            `harmonic_transient` serves what `harmonic` does, `rib_waves` needs no model, and `sine_series` serves only a simply supported `piezo_plate`.
            """;
    private static final boolean UPDATE = Boolean.getBoolean("update");

    private final Properties samples = new Properties();

    @TempDir
    Path folder;

    @Tag("validation")
    @Test
    void everyPairWorksOrRefusesAsTheManualSays() throws IOException {
        samples.load(new StringReader(
                Files.readString(Tools.root().resolve("tests/src/test/resources/manual/pairs.properties"))));
        String page = HEAD
                + table("Exteriors", "exterior", Plugins.all(Exterior.class).keySet())
                + table("Analyses", "analysis", Plugins.all(Analysis.class).keySet())
                + openAnalyses();
        Path file = Tools.root().resolve("docs/reference/pairs.md");
        if (UPDATE) {
            Files.writeString(file, page);
        }
        assertThat(page).isEqualTo(Files.readString(file));
    }

    private String table(String title, String kind, Set<String> names) throws IOException {
        List<String> columns = tried(kind, names);
        StringBuilder table = heading(title, columns);
        for (Map.Entry<String, Physics> physics : Plugins.all(Physics.class).entrySet()) {
            assertThat(samples).as("pairs.properties").containsKey("physics." + physics.getKey());
            Sample sample = sampleOf(physics.getKey());
            boolean hasMethod = Options.valuesOf((Record) physics.getValue()).containsKey("method");
            table.append("| `").append(physics.getKey()).append("` |");
            for (String name : columns) {
                table.append(
                        works(sample, kind, name)
                                ? " yes |"
                                : hasMethod && works(sample.exact(), kind, name) ? " exact |" : " - |");
            }
            table.append('\n');
        }
        return table.toString();
    }

    /** A periodic analysis has the exterior on one side, and resonances are sought near a frequency. */
    private String openAnalyses() throws IOException {
        Sample fluid = sampleOf("acoustic");
        List<String> exteriors = new ArrayList<>();
        for (String name : Plugins.all(Exterior.class).keySet()) {
            if (works(fluid, "exterior", name)) {
                exteriors.add(name);
            }
        }
        StringBuilder table = heading("Analyses of a fluid with an exterior", exteriors);
        for (String name : tried("analysis", Plugins.all(Analysis.class).keySet())) {
            if (name.contains("comparison")) {
                continue;
            }
            String analysis = entryOf("analysis", name)
                    .replace("modes, count: 4", "modes, count: 1, near: 100-20i")
                    .replace("from: 10, to: 30", "from: 200, to: 220");
            table.append("| `").append(name).append("` |");
            for (String exterior : exteriors) {
                String line = "exterior: {" + (analysis.contains("LATTICE") || endsGuide(exterior) ? "ymax" : "outer")
                        + ": " + entryOf("exterior", exterior) + "}\n";
                boolean works = anyWorks(
                        fluid,
                        exterior,
                        shape -> withAnalysis(fluid, shape, analysis).stream()
                                .map(study -> name.equals("trefftz")
                                        ? study.replace("monopole, at: [0, 0]", "plane_wave, direction: [1, 0]")
                                        : study)
                                .map(study ->
                                        line + study.replaceAll("(?m)^(exterior: .*|boundaries: .xmin: soft.*)\n", ""))
                                .toList());
                table.append(works ? " yes |" : " - |");
            }
            table.append('\n');
        }
        return table.toString();
    }

    private static boolean endsGuide(String exterior) {
        return exterior.contains("port") || exterior.contains("thin_layer");
    }

    private List<String> tried(String kind, Set<String> names) {
        return names.stream()
                .filter(name -> !"skip".equals(samples.getProperty(kind + "." + name)))
                .toList();
    }

    private static StringBuilder heading(String title, List<String> columns) {
        return new StringBuilder("\n## " + title + "\n\n| | `" + String.join("` | `", columns) + "` |\n|"
                + "---|".repeat(columns.size() + 1) + "\n");
    }

    private Sample sampleOf(String physics) {
        String[] parts = samples.getProperty("physics." + physics).split(" \\| ", -1);
        return new Sample(parts[0], parts[1], parts[2], parts[3]);
    }

    private String entryOf(String kind, String name) {
        return "{type: " + name + samples.getProperty(kind + "." + name, "") + "}";
    }

    private boolean works(Sample sample, String kind, String name) throws IOException {
        String entry = entryOf(kind, name);
        return anyWorks(
                sample,
                name,
                shape -> kind.equals("exterior")
                        ? withExterior(sample, shape, entry)
                        : withAnalysis(sample, shape, entry));
    }

    private boolean anyWorks(Sample sample, String name, Function<String, List<String>> studiesOnShape)
            throws IOException {
        Set<String> reasons = new LinkedHashSet<>();
        for (String shape : samples.getProperty("meshes." + name, sample.meshes).split(" ", -1)) {
            String model =
                    "mesh: " + samples.getProperty("mesh." + shape) + "\nregions: {all: " + sample.region + "}\n";
            for (String study : studiesOnShape.apply(shape)) {
                try {
                    Study.read(Files.writeString(folder.resolve("pair.yaml"), model + study))
                            .solve();
                    return true;
                } catch (InputException | SolverException refusal) {
                    assertThat(refusal.getMessage())
                            .as(model + study)
                            .hasSizeGreaterThan(30)
                            .doesNotContain("Unknown key", "is missing");
                    reasons.add(String.valueOf(refusal.getMessage()).replaceFirst("^\\S+ ", ""));
                } catch (RuntimeException fault) {
                    throw new AssertionError(model + study, fault);
                }
            }
        }
        if (UPDATE) {
            System.out.println(sample.region.split(",", -1)[0] + " with " + name + ": " + reasons);
        }
        return false;
    }

    private static List<String> withExterior(Sample sample, String shape, String entry) {
        if (entry.contains("added_mass")) {
            return List.of(
                    "exterior: {body: " + entry + "}\nanalysis: {type: modes, count: 8}\noutputs: {field: false}\n");
        }
        return List.of(sample.driven("") + "exterior: {"
                + (endsGuide(entry) && shape.equals("flat") ? "xmax" : "outer") + ": " + entry
                + "}\nanalysis: {type: harmonic, frequencies: " + sample.frequency + ", error_estimate: false}\n");
    }

    /** Driven by a source, by a side, or not at all; with probes or without; and with the supports or damping that it needs. */
    private static List<String> withAnalysis(Sample sample, String shape, String entry) {
        String lattice = shape.equals("line") ? "[[2]]" : shape.equals("wall") ? "[[0, 2]]" : "[[2, 0]]";
        String analysis = (entry.contains("comparison") ? "exterior: {outer: pml}\n" : "") + "analysis: "
                + entry.replace("LATTICE", lattice).replace("HERTZ", sample.frequency) + "\n";
        boolean fluid = sample.source.contains("monopole");
        String signal = entry.contains("transient") ? ", signal: {type: ricker, period: 0.002}" : "";
        String driven = sample.driven(signal);
        if (entry.contains("random")) {
            String held = driven
                    + analysis
                    + (fluid
                            ? "boundaries: {xmin: soft, xmax: {type: impedance, value: 400}}\n"
                            : "boundaries: {outer: fixed}\n");
            return fluid
                    ? List.of(held)
                    : Stream.of("group: all", "at: [0.5, 0]", "at: [0, 0]", "group: all, rotational_damping: 1")
                            .map(place -> held + "attachments: [{type: spring, " + place + ", damping: 1e4}]\n")
                            .toList();
        }
        if (entry.contains("static") && !fluid) {
            return List.of(driven + analysis + "boundaries: {outer: fixed}\n");
        }
        String unprobed = driven.replaceFirst(", probes.*", "}");
        String side =
                "boundaries: {xmin: {type: " + (fluid ? "pressure, value: 1" : "displacement, uz: 1") + signal + "}}\n";
        return List.of(
                driven + analysis,
                analysis,
                unprobed + analysis,
                driven.replaceFirst("sources.*\n", side) + analysis,
                unprobed
                        + analysis.replace(
                                "wavenumbers",
                                "wavenumbers, quantity: "
                                        + (sample.source.contains("moment")
                                                ? "rx"
                                                : sample.source.contains("[0, 1]") ? "uy" : "ux")));
    }

    /** One physics on its meshes, with a source whose mapping is left open. */
    private record Sample(String meshes, String region, String source, String frequency) {
        Sample exact() {
            return new Sample(meshes, region.replaceFirst("}$", ", method: exact}"), source, frequency);
        }

        String driven(String signal) {
            return "outputs: {field: false, probes: {points: [[0.5, 0, 0]]}}\nsources: [" + source + signal + "}]\n";
        }
    }
}
