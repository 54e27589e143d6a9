package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.cli.internal.tree.Overrides;
import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command, used as the manual says. */
class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void runWritesTheResultsBesideTheStudy() throws IOException {
        Invocation run = Invocation.of(
                        "run",
                        Studies.write(folder, Studies.DUCT),
                        "--threads",
                        1,
                        "--set",
                        "analysis.frequencies=[0.5, 1.25]")
                .succeeded();
        Path results = folder.resolve("results");
        assertThat(Studies.contents(results))
                .containsKeys("probes.csv", "field.pvd", "field_0002.vtu", "report.html", "summary.json")
                .hasSize(((List<?>) Studies.summary(results).get("files")).size());
        assertThat(Files.readAllLines(results.resolve("probes.csv")).get(0))
                .isEqualTo("frequency,case,quantity,x,y,z,re,im,error");
        Studies.assertTravellingWave(Studies.table(results, "probes"));
        assertThat(Studies.summary(results))
                .containsKeys(
                        "format_version",
                        "seconds",
                        "warnings",
                        "residual",
                        "error_estimate",
                        "options",
                        "resolved",
                        "inputs")
                .containsEntry("unknowns", 30 * 7);
        assertThat(run.out()).contains("210 unknowns");
    }

    @Test
    void checkTellsTheSizeAndWritesNothing() {
        assertThat(Invocation.of("check", Studies.write(folder, Studies.DUCT))
                        .succeeded()
                        .out())
                .contains("210", "30.0 points per wavelength", "MB");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void meshInfoCountsCellsAndGroups() throws IOException {
        Gmsh.write(Rectangle.of(2, 1).divisions(3, 2).mesh(), folder.resolve("plate.msh"));
        Map<String, Object> info = Json.read(Studies.write(
                folder,
                "info.json",
                Invocation.of("mesh", "info", folder.resolve("plate.msh"), "--json")
                        .succeeded()
                        .out()));
        assertThat(info)
                .containsEntry("dimension", 2)
                .containsEntry("nodes", 12)
                .containsEntry("cells", 16)
                .containsEntry("domain_cells", 6);
        assertThat(info.get("groups").toString()).containsPattern("name=xmin, tag=\\d+, dimension=1, cells=2");
    }

    @Test
    void describeKnowsEveryPlugIn() {
        String all = Invocation.of("describe").succeeded().out();
        for (Class<?> kind : List.of(
                Physics.class,
                BoundaryCondition.class,
                Exterior.class,
                Source.class,
                Addition.class,
                Analysis.class,
                SparseSolver.class)) {
            Plugins.all(kind).keySet().forEach(name -> assertThat(all).contains("  " + name + " "));
        }
        assertThat(Invocation.of("describe", "aml").succeeded().out()).contains("thickness: number [m]");
        assertThat(Invocation.of("describe", "steel").succeeded().out()).contains("youngs_modulus");
        Invocation.of("describe", "amk").refused("Did you mean 'aml'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scattering", "radiation", "modes", "gmsh"})
    void eachTemplateIsAValidStudyThatIsNeverOverwritten(String template) {
        if (template.equals("gmsh")) {
            Tools.require("gmsh");
        }
        Invocation.of("init", template, folder).succeeded();
        assertThat(Invocation.of("check", folder.resolve("study.yaml"))
                        .succeeded()
                        .err())
                .doesNotContain("Warning");
        Invocation.of("init", template, folder).refused("is there already");
    }

    @Test
    void scriptsRunAndTheirFaultsAreTold() {
        Invocation.of("init", "script", folder).succeeded();
        Invocation.of("script", folder.resolve("Script.java")).succeeded();
        Invocation.of("script", Studies.write(folder, "Broken.java", "class Broken {\n int x = y; }"))
                .refused("Broken.java:2");
        Invocation thrown = Invocation.of(
                "script",
                Studies.write(
                        folder,
                        "Throws.java",
                        "class Throws { public static void main(String[] a) { throw new Error(a[0]); } }"),
                "word");
        assertThat(thrown.status()).isEqualTo(1);
        assertThat(thrown.err()).contains("word", "Throws.java:1").doesNotContain("picocli");
    }

    @Test
    void aScriptNeedsNoImportsAndNoClassAndKeepsItsOwnNames() {
        String script = """
                import java.lang.reflect.*; // This Field is not ours; void main( is only a comment.
                record Box(double side) {}
                double twice(Box box) { return 2 * box.side(); }
                Field own = Box.class.getDeclaredField("side");
                List<Complex> values = List.of(new Complex(twice(new Box(Line.of(0, 3).mesh().dimension()))));
                throw new Error(own.getName() + values.get(0).getReal() + args[0] + '}');
                """;
        assertThat(Invocation.of("script", Studies.write(folder, "Bare.java", script), "!")
                        .err())
                .contains("side2.0!}", "Bare.java:6");
        Invocation.of("script", Studies.write(folder, "Bare.java", "Model a = null;\r\nAml b = a;"))
                .refused("Bare.java:2: incompatible types", "    Aml b = a;");
    }

    @Test
    void aConvertedMeshKeepsItsGroupsAndAnMshFileGetsItsOuterBoundary() {
        Path converted = folder.resolve("duct.msh");
        Invocation.of(
                        "mesh",
                        "convert",
                        Tools.root().resolve("examples/imported-duct/duct.bdf"),
                        converted,
                        "--scale",
                        0.001)
                .succeeded();
        Invocation.of(
                        "run",
                        Tools.root().resolve("examples/imported-duct"),
                        "--expect",
                        "--out",
                        folder.resolve("duct"),
                        "--set",
                        "mesh.file=" + converted,
                        "--set",
                        "mesh.scale=1")
                .succeeded();

        Gmsh.write(
                Grids.of(Grids.even(0, 1, 2), Grids.even(0, 1, 2), (x, y) -> "air", (x, y) -> ""),
                folder.resolve("bare.msh"));
        Path study = Studies.write(folder, """
                mesh: bare.msh
                order: 4
                regions: {air: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
                boundaries: {outer: soft}
                analysis: {type: modes, count: 1}
                expect: [{table: modes, column: frequency_re, value: sqrt(0.5), tolerance: 1e-5}]
                """);
        Invocation.of("run", study).succeeded();
    }

    @Test
    void bashCompletesCommandsAndOptions() {
        Path script = Studies.write(
                folder, "completion.sh", Invocation.of("completion").succeeded().out());
        String complete =
                "source \"$0\"; COMP_WORDS=(anechoic run --res); COMP_LINE='anechoic run --res'; COMP_CWORD=2; _complete_anechoic; echo ${COMPREPLY[@]}";
        assertThat(Tools.run(Tools.require("bash"), "-c", complete, script)).contains("--resume");
    }

    @Test
    void anIndependentValidatorAcceptsEveryExampleByTheSchemaAndNoMistake() throws IOException {
        Path python = Tools.python("jsonschema");
        Path schema = Studies.write(
                folder, "schema.json", Invocation.of("schema").succeeded().out());
        Map<String, Object> documents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Tools.root().resolve("examples"), 2)) {
            files.filter(file -> file.toString().endsWith(".yaml"))
                    .forEach(file -> documents.put(file.toString(), typed(YamlReader.read(file))));
        }
        Node square = YamlReader.parse(Studies.SQUARE, line -> "");
        documents.put("square", typed(square));
        documents.put("wrong key", typed(Overrides.apply(square, "exterior.outer.lairs=2")));
        documents.put("wrong type", typed(Overrides.apply(square, "sources.0.type=dipol")));
        String validate = """
                import json, sys, jsonschema
                schema, documents = (json.load(open(name, encoding='utf-8')) for name in sys.argv[1:])
                jsonschema.Draft7Validator.check_schema(schema)
                print('\\n'.join(name for name, study in documents.items() if not jsonschema.Draft7Validator(schema).is_valid(study)))
                """;
        assertThat(Tools.run(python, "-c", validate, schema, Studies.write(folder, "all.json", Json.compact(documents)))
                        .lines())
                .containsExactly("wrong key", "wrong type");
    }

    /** A document with the types that an editor gives its scalars. */
    private static Object typed(Node node) {
        if (node.isMap()) {
            return node.entries().entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> typed(entry.getValue())));
        }
        if (node.isList()) {
            return node.items().stream().map(CommandsTest::typed).toList();
        }
        OptionalDouble number = TextFiles.number(node.text());
        return number.isPresent()
                ? (Object) number.getAsDouble()
                : node.text().matches("true|false") ? (Object) Boolean.valueOf(node.text()) : node.text();
    }
}
