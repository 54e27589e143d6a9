package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.study.ResultFolder;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, and works their controls. */
class ReportTest {
    /** Runs after the page's own scripts, and leaves what it saw in the title. */
    private static final String PROBE = """
            <script>
            const seen = [document.body.dataset.state, `injected ${document.querySelectorAll('img').length}`];
            const view = [...document.querySelectorAll('canvas.view')].pop();
            const changes = action => { const before = view.toDataURL(); action(); return view.toDataURL() !== before; };
            const slider = view.parentNode.querySelector('input[type=range]');
            seen.push(`turns ${changes(() => view.onpointermove({buttons: 1, movementX: 40, movementY: 10}))}`);
            seen.push(`cuts ${changes(() => { slider.value = 60; slider.oninput(); })}`);
            const play = document.querySelector('button.play');
            if (play) seen.push(`plays ${changes(() => play.click())}`);
            save = (name, address) => seen.push(address.length > 2000 ? address.split(/[;,]/)[0] : 'empty');
            document.querySelectorAll('button').forEach(button => button.click());
            document.title = [...new Set(seen)].join('|');
            </script>
            """;

    @TempDir
    Path folder;

    private String open(Path results) throws IOException, InterruptedException {
        return open(results, PROBE);
    }

    /** The page's text and elements after it and the probe have run, without its scripts. */
    private String open(Path results, String probe) throws IOException, InterruptedException {
        Path browser = Tools.require("chromium", "chromium-browser", "google-chrome");
        assertThat(Files.size(results.resolve("report.html"))).isLessThan(6_000_000);
        Path page = Studies.write(
                folder,
                "probed.html",
                Files.readString(results.resolve("report.html")).replace("</body>\n</html>", probe + "</body></html>"));
        String shown = Studies.finish(
                        new ProcessBuilder(
                                browser.toString(),
                                "--headless",
                                "--no-sandbox",
                                "--disable-gpu",
                                "--disable-background-networking",
                                "--host-resolver-rules=MAP * ~NOTFOUND",
                                "--enable-logging=stderr",
                                "--user-data-dir=" + folder.resolve("profile"),
                                "--dump-dom",
                                page.toUri().toString()),
                        folder)
                .succeeded()
                .err();
        assertThat(shown.lines().filter(line -> line.contains(":CONSOLE"))).isEmpty();
        return shown.replaceAll("(?s)<script.*?</script>", "");
    }

    @Test
    void aSolidFieldCanBeTurnedCutAndSavedAndNamesStayText() throws Exception {
        String name = "</script><img src=x>";
        Invocation.of("init", "scattering", folder).succeeded();
        Invocation.of(
                        "run",
                        folder.resolve("study.yaml"),
                        "--set",
                        "order=2",
                        "--set",
                        "exterior.outer={type: aml, layers: 1}",
                        "--set",
                        "analysis.frequencies=[2000, 3000, 4000]",
                        "--set",
                        "title=" + name,
                        "--set",
                        "sources.0.case=" + name)
                .succeeded();
        assertThat(open(folder.resolve("results")))
                .contains("<title>ready|injected 0|turns true|cuts true|data:image/svg+xml|data:image/png</title>")
                .contains(
                        "<h1 class=\"\">&lt;/script&gt;&lt;img src=x&gt;</h1>",
                        "grown layer",
                        "Directivity in the xy plane",
                        "probes: pressure, magnitude",
                        "points per wavelength",
                        "exterior.outer.thickness");
    }

    @Test
    void aRunInTimeIsPlayedAndHasItsSeismograms() throws Exception {
        Path study = Studies.write(folder, "study.yaml", """
                mesh: {shape: rectangle, to: [2, 1], size: 0.25}
                regions: {all: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
                sources: [{type: monopole, at: [0.5, 0.5], signal: {type: ricker, period: 2}}]
                analysis: {type: transient, end: 4, frames: 4}
                outputs: {probes: {points: [[1, 0.5], [1.5, 0.5], [2, 0.5]]}}
                """);
        Invocation.of("run", study).succeeded();
        assertThat(open(folder.resolve("results"))).contains("|plays true|", "Seismogram: pressure", ">Energy<");
    }

    @Test
    void aBandDiagramShadesItsGapAndTinyValuesKeepTheirTicks() throws Exception {
        ResultFolder.write(folder.resolve("results"), recorder -> {
            Table bands = Table.of("bands", "point", "kx", "ky", "kz", "band", "frequency");
            Table tiny = Table.of("tiny", "frequency", "value");
            for (int point = 1; point <= 3; point++) {
                bands.add(point, 0, 0, 0, 1, 10.0 * point);
                bands.add(point, 0, 0, 0, 2, 80.0 - 10 * point);
                tiny.add(point, Math.pow(10, -12 - point));
            }
            Table gaps = Table.of("gaps", "along", "above_band", "from", "to", "relative_width");
            gaps.add("complete", 1, 30.0, 50.0, 0.5);
            List.of(bands, gaps, tiny).forEach(recorder::rows);
        });
        String drawings = """
                <script>
                document.title = [...document.querySelectorAll('.chart')]
                  .map(chart => decodeURIComponent(imageOf(echarts.getInstanceByDom(chart), 'svg'))).join();
                </script>
                """;
        assertThat(open(folder.resolve("results"), drawings)).contains("rgb(91,104,118)", "&gt;1e-14&lt;");
    }

    @Test
    void eachStandardTableAndAnyNewOneHasItsPlotInABoundedPage() throws Exception {
        Mesh fine = Rectangle.of(1, 1).divisions(260, 260).mesh();
        ResultFolder.write(folder.resolve("results"), recorder -> {
            for (String header : List.of(
                    "modes mode frequency_re frequency_im residual",
                    "bands point kx ky kz band frequency",
                    "dispersion frequency branch k_re k_im group_velocity",
                    "history time quantity x y z value",
                    "comparison treatment setting unknowns seconds memory_mb error",
                    "novel frequency loss_db")) {
                String[] words = header.split(" ");
                Table table = Table.of(words[0], Arrays.copyOfRange(words, 1, words.length));
                IntStream.rangeClosed(1, words[0].equals("history") ? 30_000 : 9)
                        .forEach(row -> table.add(table.columns().stream()
                                .map(column -> column.matches("quantity|treatment|setting")
                                        ? "a"
                                        : column.matches("[xyz]|band") ? (Object) 1 : (Object) (row * 1.5))
                                .toArray()));
                recorder.rows(table);
            }
            for (int mode = 1; mode <= 3; mode++) {
                recorder.field(
                        "mode",
                        mode,
                        new SampledField(
                                fine,
                                List.of(new SampledField.Values(
                                        "pressure_re",
                                        1,
                                        new Random(mode)
                                                .doubles(fine.nodeCount())
                                                .toArray()))));
            }
        });
        assertThat(open(folder.resolve("results")))
                .contains(
                        "<title>ready|",
                        "Mode shapes",
                        "mode 3",
                        "thinned",
                        "Resonances",
                        "Band structure",
                        "Dispersion: Re k",
                        "history: a",
                        "Error against seconds",
                        "novel: loss");
    }
}
