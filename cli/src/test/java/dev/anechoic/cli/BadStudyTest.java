package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Invocation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input ends with status 2 and one message that gives the place and the fix. */
class BadStudyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            order: 6 | ordre: 6 | study.yaml:2: ordre: Unknown key 'ordre'. Did you mean 'order'?
            order: 6 | order: 2.5 | study.yaml:2: order: Expected a whole number
            order: 6 | order: 600 | study.yaml:2: order:
            order: 6 | mesh: again | study.yaml:2: The key 'mesh' is given twice
            xmax: | xmaxx: | study.yaml:9: boundaries.xmaxx: Unknown group
            density: 1.5 | density: -1 | study.yaml:4: materials.gas.density: 'density' must be a positive number
            density: 1.5 | density: .nan | study.yaml:4: materials.gas.density: Cannot read '.nan'
            density: 1.5 | density: 1,5 | Write decimals with a point
            density: 1.5 | density:1.5 | a colon and a space
            density: 1.5, | ` ` | study.yaml:4: materials.gas: 'density' is missing
            density: 1.5 | density: 1 - 2 * x | 'density' must be positive, but is
            material: gas | material: watter | Did you mean 'water'?
            physics: acoustic | physics: acoustics | study.yaml:6: regions.all.physics: Unknown physics
            frequencies: [1] | frequencies: [0] | study.yaml:10: analysis.frequencies: 'frequencies' must be a positive
            frequencies: [1] | frequencies: [] | at least one frequency
            frequencies: [1] | frequencies: {from: 1, to: 2, count: 2e9} | 'count' must be from
            frequencies: [1] | frequencies: [1 | study.yaml:10: Not valid YAML
            [0.3, 0.1] | [3, 0.1] | study.yaml:12: outputs.probes
            [[0.3, 0.1], [0.85, 0.1]] | points.csv | There is no file
            divisions: [5, 1] | divisions: [100000, 100000] | study.yaml:1: mesh
            type: pressure, value: 1 | type: hard | Nothing drives the model
            order: 6 | sweep: {width: [1, 2]} | Unknown parameter 'width'
            order: 6 | expect: [{table: probes}] | study.yaml:2: expect.0: 'value' or
            """)
    void isRefusedWithItsPlace(String good, String bad, String message) {
        assertThat(Studies.DUCT).contains(good);
        Invocation.of("run", Studies.write(folder, Studies.DUCT.replace(good, bad)))
                .refused(message);
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void aSingularSystemGetsAMessageAndNoNumbers() {
        Invocation run = Invocation.of("run", Studies.write(folder, """
                mesh: {shape: rectangle, to: [1, 0.2], divisions: [5, 1]}
                regions: {all: {physics: plane_stress, material: steel}}
                sources: [{type: force, at: [1, 0], value: [0, 1]}]
                analysis: static
                """));
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("singular").doesNotContain("\tat ");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void soAreBadCommandLines() {
        Path study = Studies.write(folder, Studies.DUCT);
        Invocation.of().refused("Usage");
        Invocation.of("rnu", study).refused("run");
        Invocation.of("run", folder.resolve("absent.yaml")).refused("no such file");
        Invocation.of("run", Studies.write(folder, "empty.yaml", "")).refused("is not a study");
        Invocation.of("run", study, "--threads", 0).refused("'threads' must be from 1");
        Invocation.of("run", study, "--set", "order").refused("key.path=value");
        Invocation.of("run", study, "--set", "analysis.frequency=3")
                .refused("--set analysis.frequency=3", "Did you mean 'frequencies'");
        Invocation.of("run", study, "--set", "parameters.radius=1").refused("Unknown parameter 'radius'");
        Invocation.of("run", study, "--out", study).refused("it is a file");
        Invocation.of("run", study, "--plugin", study).refused("not a jar");
    }

    @Test
    void aMeshInMillimetresDrawsAWarning() {
        Gmsh.write(Rectangle.of(1000, 200).divisions(5, 1).mesh(), folder.resolve("duct.msh"));
        Path study = Studies.write(folder, Studies.DUCT.replaceFirst("mesh: .*", "mesh: duct.msh"));
        String modes = "analysis={type: modes, count: 2}";
        assertThat(Invocation.of("check", study).succeeded().err()).contains("millimetres");
        assertThat(Invocation.of("check", study, "--set", modes, "--set", "outputs=")
                        .succeeded()
                        .err())
                .contains("millimetres");
        assertThat(Invocation.of("check", study, "--set", "mesh.scale=0.001")
                        .succeeded()
                        .err())
                .doesNotContain("Warning");
    }

    @Test
    void noCorruptionOfAStudyOrATableGetsPastTheReaderAsAnotherFault() {
        Random random = new Random(7);
        String study =
                Studies.DUCT.replace("[[0.3, 0.1], [0.85, 0.1]]", "points.csv").replace("value: 1.5", "value: wall.csv")
                        + "parameters: {a: 'max(2, b) ^ 2', b: &b 1e-3}\nsweep: {b: {from: *b, to: a, count: 2}}\nexpect: [{table: probes, value: a}]\n";
        Map<String, String> files = Map.of(
                "study.yaml",
                study,
                "points.csv",
                "Title\nx;y [mm]\n0,3;100\n\"0,85\";1e2\n",
                "wall.csv",
                "f,re,im\n0.5,1.5,0\n2,1.5,0\n");
        files.forEach((name, text) -> Studies.write(folder, name, text));
        int refused = 0;
        for (String name : new TreeSet<>(files.keySet())) {
            for (int trial = 0; trial < Integer.getInteger("trials", 250); trial++) {
                String corrupt = corrupted(files.get(name), random);
                Studies.write(folder, name, corrupt);
                try {
                    BoundStudy.read(folder.resolve("study.yaml"), List.of()).runs();
                } catch (InputException expected) {
                    refused++;
                } catch (RuntimeException | StackOverflowError fault) {
                    throw new AssertionError("Not a clear refusal of:\n" + corrupt, fault);
                }
            }
            Studies.write(folder, name, files.get(name));
        }
        assertThat(refused).isGreaterThan(300);
    }

    private static String corrupted(String text, Random random) {
        List<String> pieces = List.of(
                "",
                ",",
                ";",
                "\n",
                "[",
                "]",
                "{",
                "}",
                ":",
                ": ",
                "\"",
                "'",
                "&b ",
                "*b",
                "!!x ",
                "-",
                "- ",
                "#",
                "\t",
                "\0",
                "\\",
                "9999999999",
                "e999",
                "~",
                "? ",
                "%",
                "|",
                "\ud83d\ude00");
        StringBuilder changed = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0 && changed.length() > 0; edits--) {
            int at = random.nextInt(changed.length());
            changed.replace(
                    at,
                    random.nextInt(20) == 0 ? changed.length() : at + random.nextInt(5),
                    pieces.get(random.nextInt(pieces.size())));
        }
        return new String(changed.toString().getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
}
