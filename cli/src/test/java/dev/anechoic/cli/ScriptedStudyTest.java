package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.cli.study.Study;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.export.Matrices;
import dev.anechoic.studies.export.Mtj;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters, expressions, tables, sweeps, expectations, exports, and the forms that a study is saved in. */
class ScriptedStudyTest {
    @TempDir
    Path folder;

    private Table probesOf(Path study, String... settings) {
        Invocation.of(Stream.concat(
                                Stream.of("run", study),
                                Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                        .toArray())
                .succeeded();
        return Studies.table(folder.resolve("results"), "probes");
    }

    /** With ρ = exp(-2x) and c = 1, p'' + 2p' + k²p = 0, which p = exp(sx) solves for s = -1 + i √(k² - 1). */
    @Test
    void aHornOfVaryingDensityAndImpedanceHasItsExactWave() {
        String horn = Studies.DUCT
                        .replace("density: 1.5", "density: exp(-2 * x)")
                        .replace("value: 1.5", "value: i * omega * exp(-2) / s")
                + """
                parameters:
                  s: -1 + i * sqrt(omega^2 - 1)
                """;
        Table probes = probesOf(Studies.write(folder, horn), "analysis.frequencies=[0.4, 1.1]");
        assertThat(probes.rows()).hasSize(4).allSatisfy(row -> {
            Complex exact = new Complex(-1, Math.sqrt(Math.pow(2 * Math.PI * (Double) row.get(0), 2) - 1))
                    .multiply((Double) row.get(3))
                    .exp();
            assertThat(exact.subtract(new Complex((Double) row.get(6), (Double) row.get(7)))
                            .norm())
                    .isLessThan(1e-5);
        });
    }

    @Test
    void tablesGivePointsAndProperties() {
        Studies.write(folder, "points.csv", "x [mm];y [mm]\r\n300;100\r\n850,5;100\r\n");
        Studies.write(folder, "wall.csv", "frequency,re,im\n0.5,1,-1\n1.5,2,1\n");
        Table probes = probesOf(
                Studies.write(folder, Studies.DUCT),
                "outputs.probes.points=points.csv",
                "boundaries.xmax.value=wall.csv");
        assertThat(probes.numbers("x")).containsExactly(new double[] {0.3, 0.8505}, within(1e-15));
        Studies.assertTravellingWave(probes);
    }

    @Test
    void aSweepRemeshesAGeometryAndGathersOneTable() {
        Tools.require("gmsh");
        Studies.write(folder, "room.geo", """
                SetFactory("OpenCASCADE");
                DefineConstant[length = 9];
                Rectangle(1) = {0, 0, 0, length, 0.3};
                Mesh.MeshSizeMax = 0.2;
                """);
        Invocation.of("run", Studies.write(folder, """
                parameters: {a: 1, c: 1}
                mesh: {file: room.geo, parameters: {length: a}}
                order: 4
                regions: {all: {physics: acoustic, material: {base: air, sound_speed: c}}}
                analysis: {type: modes, count: 2}
                sweep: {a: {from: 1, to: 2, count: 2}, c: [300, 400]}
                """)).succeeded();
        Table modes = Studies.table(folder.resolve("results"), "modes");
        assertThat(modes.columns()).startsWith("a", "c", "mode");
        assertThat(modes.numbers("frequency_re"))
                .containsExactly(new double[] {0, 150, 0, 200, 0, 75, 0, 100}, within(1e-2));
        assertThat(folder.resolve("results/run4_mode.pvd")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            table: probes, value: exp(2i * pi * x), tolerance: 1e-5 | 0
            table: probes, value: exp(-2i * pi * x), tolerance: 1e-5 | 1
            table: probes, column: x, values: [0.3, 0.85] | 0
            table: probes, column: x, values: [0.3] | 1
            table: probes, column: x, values: [0.31, 0.85], tolerance: 0.02 | 1
            table: probes, column: x, values: [0.31, 0.85], tolerance: 0.02, norm: true | 0
            table: probes, where: {x: 0.3, quantity: pressure}, column: im, at_least: 0.95, at_most: 0.952 | 0
            table: probes, where: {x: 0.4}, at_most: 9 | 1
            table: absent, at_most: 9 | 1
            summary: resolved.order, value: 6 | 0
            summary: unknowns, at_most: 100 | 1
            """)
    void expectationsDecideTheExitStatus(String entry, int status) {
        Invocation run = Invocation.of("run", Studies.write(folder, Studies.DUCT + "expect: [{" + entry + "}]"));
        assertThat(run.status()).as(run.toString()).isEqualTo(status);
        assertThat(folder.resolve("results/probes.csv")).exists();
    }

    @Test
    void aChangedStudyIsHeldToItsExpectationsOnlyOnRequest() {
        Path study = Studies.write(folder, Studies.DUCT + "expect: [{summary: unknowns, value: 210}]");
        assertThat(Invocation.of("run", study, "--set", "order=5").succeeded().out())
                .contains("NOT AS EXPECTED");
        assertThat(Invocation.of("run", study, "--set", "order=5", "--expect").status())
                .isEqualTo(1);
    }

    @Test
    void scipyReadsTheMatricesAndGmshTheViews() {
        Invocation.of(
                        "run",
                        Studies.write(folder, Studies.DUCT + "export: {matrices: 2, gmsh: true}"),
                        "--set",
                        "boundaries.xmin={type: velocity, value: 1}")
                .succeeded();
        String sums = """
                import sys, math, scipy.io
                K, C, M, Z = (scipy.io.mmread(f'{sys.argv[1]}/{name}.mtx').toarray() for name in 'KCMZ')
                w = 4 * math.pi
                print(*(f'{abs(x):.9f}' for x in (K.sum(), 1.5 * C.sum(), 1.5 * M.sum(), abs(K - 1j * w * C - w * w * M - Z).max())))
                """;
        assertThat(Tools.run(Tools.python("scipy"), "-c", sums, folder.resolve("results")))
                .contains("0.000000000 0.200000000 0.200000000 0.000000000");
        Path script = Studies.write(
                folder,
                "views.geo",
                "Merge \"results/field_0001.msh\";\nPrintf(\"views %g\", PostProcessing.NbViews);\n");
        assertThat(Tools.run(Tools.require("gmsh"), script, "-parse_and_exit")).contains("views 3");
    }

    @Test
    void mtjSolvesWithTheMatrixOfTheJavaApi() {
        SparseMatrix z = Matrices.of(
                        Study.read(Studies.write(folder, Studies.DUCT)).model(), 1)
                .dynamicStiffness();
        DenseMatrix wave = DenseMatrix.of(z.size(), 1, (row, column) -> new Complex(Math.sin(row)));
        var given = new no.uib.cipr.matrix.DenseVector(
                IntStream.range(0, z.size()).mapToDouble(Math::sin).toArray());
        var product = Mtj.realPart(z).mult(given, given.copy());
        var lossy = Mtj.imaginaryPart(z).mult(given, given.copy());
        assertThat(DenseMatrix.of(z.size(), 1, (row, column) -> new Complex(product.get(row), lossy.get(row)))
                        .minus(z.times(wave))
                        .norm())
                .isLessThan(1e-11);
        assertThat(new no.uib.cipr.matrix.DenseMatrix(Mtj.realPart(z))
                        .solve(product, given.copy())
                        .add(-1, given)
                        .norm(no.uib.cipr.matrix.Vector.Norm.Two))
                .isLessThan(1e-8);
    }

    @Test
    void aStudyGivesTheSameHoweverItIsSavedAndInAnyLocale() throws IOException {
        String commented = "# Kanal für Luft\n" + Studies.DUCT;
        String json = Json.indented(YamlReader.parse(Studies.DUCT, line -> "").plain())
                .replace("  ", "\t");
        String shouted = Studies.DUCT
                .replace("physics: acoustic", "PHYSICS: ACOUSTIC")
                .replace("sound_speed: 1", "Sound-Speed: 1.0D+00")
                .replace("\n", " \t\n\n");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            for (byte[] saved : List.of(
                    ("\uFEFF" + commented.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                    commented.getBytes(StandardCharsets.UTF_16),
                    commented.getBytes("windows-1252"),
                    json.getBytes(StandardCharsets.UTF_8),
                    shouted.getBytes(StandardCharsets.UTF_8))) {
                Studies.assertTravellingWave(probesOf(Files.write(folder.resolve("study.yaml"), saved)));
            }
        } finally {
            Locale.setDefault(before);
        }
    }
}
