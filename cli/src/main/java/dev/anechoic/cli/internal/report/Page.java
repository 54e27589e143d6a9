package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.studies.analysis.Table;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** Writes {@code report.html}: the page, its scripts and its data in one file that asks nothing of the network. */
public final class Page {
    private static final int MOST_ROWS_SHOWN = 40;
    private static final int MOST_POINTS = 45_000;

    private final Map<String, Object> summary;
    private final Map<String, String> units;
    private final List<Object> plots = new ArrayList<>();
    private final List<Object> tables = new ArrayList<>();
    private int points;

    /** Starts a page from a run's summary, and the units of its quantities and field arrays. */
    public Page(Map<String, Object> summary, Map<String, String> units) {
        this.summary = summary;
        this.units = units;
    }

    /** Adds a table's first rows and its charts; {@code whole} says that no rows were left unread. */
    public void add(Table table, boolean whole) {
        List<String> swept = summary.get("options") instanceof Map<?, ?> options
                        && options.get("sweep") instanceof Map<?, ?> sweep
                ? table.columns()
                        .subList(0, Math.min(sweep.size(), table.columns().size()))
                : List.of();
        for (Plot plot : new Plots(swept, units).of(table)) {
            points += plot.pointCount();
            if (points <= MOST_POINTS) {
                Map<String, Object> entry = plot.toJson();
                if (table.name().equals("bands")) {
                    entry.put("corners", summary.get("path") instanceof List<?> corners ? corners : List.of());
                }
                entry.put(
                        "note",
                        plot.note()
                                + (whole
                                        ? ""
                                        : " Drawn from the first "
                                                + table.rows().size() + " rows."));
                plots.add(entry);
            }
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
                table.rows().subList(0, Math.min(MOST_ROWS_SHOWN, table.rows().size()))));
    }

    /** Writes the page, with pieces of JSON from {@link Pictures}, each under its kind. */
    public void write(Path file, List<Map.Entry<String, Path>> pictures, int fieldCount) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            copy("report.html", out);
            Map<String, Object> shown = new LinkedHashMap<>(summary);
            shown.remove("runs");
            data(
                    "report",
                    Json.compact(Json.object(
                            "summary", shown, "units", units, "plots", plots, "tables", tables, "fields", fieldCount)),
                    out);
            for (Map.Entry<String, Path> picture : pictures) {
                data(picture.getKey(), Files.readString(picture.getValue()), out);
            }
            for (String script : plots.isEmpty()
                    ? List.of("raster.js", "viewer.js", "fields.js", "report.js")
                    : List.of(chartLibrary(), "charts.js", "raster.js", "viewer.js", "fields.js", "report.js")) {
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
