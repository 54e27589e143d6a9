package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** Writes {@code report.html}: the page, its scripts and its data in one file that asks nothing of the network. */
public final class Page {
    private static final int MOST_ROWS_SHOWN = 40;
    private static final int MOST_POINTS = 60_000;
    private static final int MOST_FINDINGS = 12;

    private final Map<String, String> units;
    private final List<Object> plots = new ArrayList<>();
    private final List<Object> tables = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private int firstMode = 1;
    private int points;

    /**
     * Chooses the charts of a run. Its summary may name, under {@code headline}, tables whose charts lead the page.
     *
     * @param units those of its quantities and field arrays
     * @param mostRows the rows that were read of each table, at most
     */
    public Page(Map<String, Object> summary, Map<String, String> units, List<Table> results, int mostRows) {
        this.units = units;
        Map<?, ?> options = summary.get("options") instanceof Map<?, ?> given ? given : Map.of();
        int swept = options.get("sweep") instanceof Map<?, ?> sweep ? sweep.size() : 0;
        double reference = options.get("outputs") instanceof Map<?, ?> outputs
                        && outputs.get("reference_pressure") instanceof Double given
                ? given
                : new Outputs().referencePressure();
        Map<String, Columns> data = new LinkedHashMap<>();
        results.forEach(table -> data.put(
                table.name(),
                new Columns(
                        table,
                        table.columns()
                                .subList(0, Math.min(swept, table.columns().size())))));
        List<?> named = summary.get("headline") instanceof List<?> names ? names : List.of();
        Plots chooser = new Plots(data, units, reference);
        Stream.of(named, Plots.FOREMOST, data.keySet())
                .flatMap(Collection::stream)
                .distinct()
                .map(data::get)
                .filter(Objects::nonNull)
                .forEach(own -> {
                    Table table = own.table();
                    boolean whole = table.rows().size() < mostRows;
                    for (Plot plot : table.rows().isEmpty() ? List.<Plot>of() : chooser.of(own)) {
                        add(
                                        plot.headline(plot.headline() || named.contains(table.name())),
                                        whole ? "" : " Drawn from the first " + mostRows + " rows.")
                                .filter(entry -> table.name().equals("bands"))
                                .ifPresent(entry -> entry.put(
                                        "corners",
                                        summary.get("path") instanceof List<?> corners ? corners : List.of()));
                    }
                    tables.add(Json.object(
                            "name",
                            table.name(),
                            "columns",
                            table.columns(),
                            "count",
                            table.rows().size(),
                            "whole",
                            whole,
                            "rows",
                            table.rows()
                                    .subList(
                                            0,
                                            Math.min(
                                                    MOST_ROWS_SHOWN,
                                                    table.rows().size()))));
                });
        Optional.ofNullable(data.get("modes"))
                .filter(modes -> swept == 0)
                .map(Plots::elasticModes)
                .ifPresent(this::openOnFirst);
    }

    /** The figures that answer the study's question, a line each. */
    public List<String> findings() {
        return findings.subList(0, Math.min(MOST_FINDINGS, findings.size()));
    }

    /** The number of the first mode that is not rigid. */
    public int firstMode() {
        return firstMode;
    }

    private void openOnFirst(Columns elastic) {
        elastic.table().rows().stream().findFirst().ifPresent(row -> {
            firstMode = (int) elastic.number(row, "mode");
            findings.add(
                    0,
                    Text.format(
                            "%s: %s Hz, mode %d",
                            firstMode > 1 ? "First mode that is not rigid" : "First mode",
                            Text.number(elastic.number(row, "frequency_re")),
                            firstMode));
        });
    }

    /** Returns the chart's entry, if it is drawn. */
    private Optional<Map<String, Object>> add(Plot plot, String note) {
        if (plot.headline()) {
            findings.addAll(plot.findings());
        }
        if (!plot.isDrawn() || points + plot.pointCount() > MOST_POINTS) {
            return Optional.empty();
        }
        points += plot.pointCount();
        Map<String, Object> entry = plot.toJson();
        entry.put("note", plot.note() + note);
        plots.add(entry);
        return Optional.of(entry);
    }

    /** Writes the page, with pieces of JSON from {@link Pictures}, each under its kind. */
    public void write(Path file, Map<String, Object> summary, List<Map.Entry<String, Path>> pictures, int fieldCount)
            throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            copy("report.html", out);
            Map<String, Object> shown = new LinkedHashMap<>(summary);
            shown.remove("runs");
            data(
                    "report",
                    Json.compact(Json.object(
                            "summary",
                            shown,
                            "units",
                            units,
                            "plots",
                            plots,
                            "tables",
                            tables,
                            "fields",
                            fieldCount,
                            "findings",
                            findings(),
                            "firstMode",
                            firstMode)),
                    out);
            for (Map.Entry<String, Path> picture : pictures) {
                data(picture.getKey(), Files.readString(picture.getValue()), out);
            }
            for (String script : plots.isEmpty()
                    ? List.of("raster.js", "viewer.js", "fields.js", "report.js")
                    : List.of(
                            chartLibrary(),
                            "charts.js",
                            "surfaces.js",
                            "profiles.js",
                            "raster.js",
                            "viewer.js",
                            "fields.js",
                            "report.js")) {
                text("<script>\n", out);
                copy(script, out);
                text("\n</script>\n", out);
            }
            text("</body>\n</html>\n", out);
        }
    }

    /** With no "<" left in it, no name can end the element. */
    private static void data(String kind, String json, OutputStream out) throws IOException {
        text(
                "<script type=\"application/json\" data-kind=\"" + kind + "\">" + json.replace("<", "\\u003c")
                        + "</script>\n",
                out);
    }

    private static void text(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** A webjar keeps its files under its version, which it states in its Maven properties. */
    private static String chartLibrary() throws IOException {
        Properties webjar = new Properties();
        try (InputStream in =
                Page.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/echarts/pom.properties")) {
            webjar.load(in);
        }
        return "/META-INF/resources/webjars/echarts/" + webjar.getProperty("version") + "/dist/echarts.min.js";
    }

    private static void copy(String resource, OutputStream out) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(resource), resource)) {
            in.transferTo(out);
        }
    }
}
