package dev.anechoic.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.study.Study;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tries every physics with every exterior and every analysis on a small model. Each pair must work, or be refused as
 * bad input with a reason. The manual's table is this test's result; {@code -Dupdate=true} rewrites it.
 */
class PairsTest {
    private static final String FLAT =
            "{shape: rectangle, from: [-1, -1], to: [1, 1], divisions: [4, 4], cells: quadrilateral}";
    private static final String ROUND = "{shape: disk, radius: 1, divisions: 2}";
    private static final String LINE = "{shape: line, from: -1, to: 1, divisions: 4}";
    private static final String WALL =
            "{nodes: {outer: [0.5, -1], middle: [0.5, 0], end: [0.5, 1]}, lines: {wall: [[outer, middle], [middle, end]]}}";

    private static final String LOOP =
            "{nodes: {outer: [-1, 0], a: [0, 0], b: [1, 0], c: [1, 1], d: [-1, 1]}, lines: {loop: [[outer, a], [a, b], [b, c], [c, d], [d, outer]]}}";

    @TempDir
    Path folder;

    @Tag("validation")
    @Test
    void everyPairWorksOrRefusesAsTheManualSays() throws IOException {
        Map<String, String> samples = Samples.read("physics");
        assertThat(samples.keySet())
                .as("the physics in pairs.properties")
                .containsAll(Plugins.all(Physics.class).keySet());
        String page =
                "# What works with what\n\nEach pair is tried on small models by `PairsTest`, which writes this page. A dash is a refusal with its reason.\n"
                        + "An exterior is tried with `harmonic`, and an analysis on a model without one. Left out are `added_mass`, which\n"
                        + "needs a closed solid or shell in 3D; the two damping layers, which belong to `transient`; and analyses that need no model.\n"
                        + "The meshes are Lagrange ones, so `spline_pml` always refuses, and members have their default `method`.\n"
                        + table(
                                "Exteriors",
                                samples,
                                Plugins.all(Exterior.class).keySet(),
                                "exterior")
                        + table("Analyses", samples, Plugins.all(Analysis.class).keySet(), "analysis");
        Path file = Tools.root().resolve("docs/pairs.md");
        if (Boolean.getBoolean("update")) {
            Files.writeString(file, page);
        }
        assertThat(page).isEqualTo(Files.readString(file));
    }

    private String table(String title, Map<String, String> samples, Set<String> names, String kind) throws IOException {
        Map<String, String> options = Samples.read(kind);
        List<String> columns =
                names.stream().filter(name -> !"skip".equals(options.get(name))).toList();
        StringBuilder table = new StringBuilder("\n## " + title + "\n\n| | `" + String.join("` | `", columns) + "` |\n|"
                + "---|".repeat(columns.size() + 1) + "\n");
        for (String physics : Plugins.all(Physics.class).keySet()) {
            table.append("| `").append(physics).append("` |");
            for (String name : columns) {
                table.append(
                        works(samples.get(physics), kind, "{type: " + name + options.getOrDefault(name, "") + "}")
                                ? " yes |"
                                : " - |");
            }
            table.append('\n');
        }
        return table.toString();
    }

    /** A sample is its meshes, its region and its source, cut by bars. */
    private boolean works(String sample, String kind, String entry) throws IOException {
        String[] parts = sample.split(" \\| ", -1);
        for (String shape : parts[0].split(" ", -1)) {
            String mesh = Map.of(
                            "flat",
                            FLAT,
                            "round",
                            ROUND,
                            "line",
                            LINE,
                            "strips",
                            FLAT.replace("[4, 4]", "[2, 1]"),
                            "wall",
                            WALL,
                            "loop",
                            LOOP)
                    .get(shape);
            boolean open = kind.equals("exterior");
            String lattice = shape.equals("line") ? "[[2]]" : shape.equals("wall") ? "[[0, 2]]" : "[[2, 0]]";
            boolean held = entry.matches(".*(static|random).*") && !parts[2].contains("monopole");
            String study = "mesh: " + mesh + "\nregions: {all: " + parts[1]
                    + "}\noutputs: {field: false, probes: {points: [[0.5, 0, 0]]}}\n"
                    + "sources: [" + parts[2]
                    + (entry.contains("transient") ? ", signal: {type: ricker, period: 0.002}}" : "}") + "]\n"
                    + (held ? "boundaries: {outer: fixed}\n" : "")
                    + (entry.contains("random") ? "attachments: [{type: spring, group: all, damping: 1e4}]\n" : "")
                    + (open
                            ? "exterior: {" + (entry.contains("port") && shape.equals("flat") ? "xmax" : "outer") + ": "
                                    + entry + "}\nanalysis: {type: harmonic, frequencies: " + parts[3]
                                    + ", error_estimate: false}\n"
                            : "analysis: " + entry.replace("LATTICE", lattice).replace("HERTZ", parts[3]) + "\n");
            for (String variant :
                    open ? List.of(study) : List.of(study, study.replaceAll("(?m)^(sources|outputs).*\\n", ""))) {
                try {
                    Study.read(Files.writeString(folder.resolve("pair.yaml"), variant))
                            .solve();
                    return true;
                } catch (InputException | SolverException refusal) {
                    assertThat(refusal.getMessage())
                            .as(variant)
                            .hasSizeGreaterThan(30)
                            .doesNotContain("Unknown key", "is missing");
                } catch (RuntimeException fault) {
                    throw new AssertionError(variant, fault);
                }
            }
        }
        return false;
    }

    /** The options that each plug-in needs on the small models. */
    private static final class Samples {
        static Map<String, String> read(String kind) throws IOException {
            Properties all = new Properties();
            all.load(new StringReader(
                    Files.readString(Tools.root().resolve("tests/src/test/resources/manual/pairs.properties"))));
            return all.stringPropertyNames().stream()
                    .filter(key -> key.startsWith(kind + "."))
                    .collect(Collectors.toMap(key -> key.substring(kind.length() + 1), all::getProperty));
        }
    }
}
