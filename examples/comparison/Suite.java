// Long: runs every comparison in this folder, and prints the table of errors. Given a page of the manual, it rewrites
// the table there, and draws error against memory beside it:
//
//     anechoic script examples/comparison/Suite.java docs/choosing-an-exterior.md
import dev.anechoic.cli.study.Study;
import dev.anechoic.studies.analysis.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

public class Suite {
    /** The studies, with their names in the table. */
    static final String[][] MODELS = {
        {"disk", "Disk, k = 10"},
        {"sphere", "Sphere, k = 4"},
        {"low-frequency", "Soft disk, k = 0.02"},
        {"square", "Square with corners"},
        {"slender", "Slender body"},
        {"grazing", "Grazing incidence"},
        {"cup", "Cup in a circle"},
        {"cup-in-skin", "Cup in a skin"},
        {"half-space", "Elastic half-space"},
        {"seabed", "Seabed"},
        {"periodic", "Periodic medium"},
        {"backward-wave", "Backward-wave strip"}
    };

    /** The treatments that have a column and a colour of their own. */
    static final List<String> MAIN =
            List.of("aml", "pml", "bem", "dtn", "hardy", "astley_leis", "pade", "bayliss_turkel", "sommerfeld");

    static final List<String> COLOURS =
            List.of("#0072b2", "#56b4e9", "#d55e00", "#000000", "#009e73", "#8cb800", "#cc79a7", "#7b3fb0", "#e69f00");
    static final String GREY = "#888888";

    // The picture: panels in rows under a legend, in pixels. Errors run from 10 down to 1e-8.
    static final int COLUMNS = 3;
    static final int WIDTH = 320;
    static final int HEIGHT = 250;
    static final int LEGEND = 40;
    static final int LEAST_EXPONENT = -8;

    record Run(String setting, double megabytes, double error) {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(System.getProperty("anechoic.script.folder"));
        Map<String, Map<String, List<Run>>> models = new LinkedHashMap<>();
        for (String[] model : MODELS) {
            models.put(
                    model[1],
                    ladders(Study.read(folder.resolve(model[0] + ".yaml"))
                            .solve()
                            .table("comparison")));
        }
        String table = table(models);
        System.out.print(table);
        if (args.length > 0) {
            Path page = Path.of(args[0]);
            Files.writeString(page, Files.readString(page).replaceFirst("(?m)^\\| Model \\|.*\\n(\\|.*\\n)*", table));
            Files.writeString(page.resolveSibling("comparison.svg"), picture(models));
        }
    }

    /** Each treatment's runs, from the leanest. */
    static Map<String, List<Run>> ladders(Table table) {
        Map<String, List<Run>> ladders = new LinkedHashMap<>();
        for (int i = 0; i < table.rows().size(); i++) {
            List<Object> row = table.rows().get(i);
            ladders.computeIfAbsent((String) row.get(0), name -> new ArrayList<>())
                    .add(new Run((String) row.get(1), table.numbers("memory_mb")[i], table.numbers("error")[i]));
        }
        ladders.values().forEach(runs -> runs.sort(Comparator.comparingDouble(Run::megabytes)));
        return ladders;
    }

    static String table(Map<String, Map<String, List<Run>>> models) {
        StringBuilder text = new StringBuilder("| Model | `" + String.join("` | `", MAIN) + "` | Others |\n");
        text.append("|---".repeat(MAIN.size() + 2)).append("|\n");
        models.forEach((model, ladders) -> {
            text.append("| ").append(model);
            MAIN.forEach(name -> text.append(" | ").append(ladders.containsKey(name) ? cell(ladders.get(name)) : "-"));
            String others = ladders.keySet().stream()
                    .filter(name -> !MAIN.contains(name))
                    .map(name -> "`" + name + "` " + rounded(best(ladders.get(name)).error))
                    .collect(Collectors.joining(", "));
            text.append(" | ").append(others.isEmpty() ? "-" : others).append(" |\n");
        });
        return text.toString();
    }

    /** The error with the defaults, if the ladder holds them, and the best. */
    static String cell(List<Run> runs) {
        return Stream.concat(runs.stream().filter(run -> run.setting.equals("default")), Stream.of(best(runs)))
                .map(run -> rounded(run.error))
                .distinct()
                .collect(Collectors.joining(" → "));
    }

    static Run best(List<Run> runs) {
        return runs.stream().min(Comparator.comparingDouble(Run::error)).orElseThrow();
    }

    static String rounded(double error) {
        return error == 0
                ? "reference"
                : format("%.0e", error).replace("e-0", "e-").replace("e+00", "");
    }

    static String picture(Map<String, Map<String, List<Run>>> models) {
        int height = LEGEND + HEIGHT * ((models.size() + COLUMNS - 1) / COLUMNS);
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='11'>%n"
                        + "<rect width='100%%' height='100%%' fill='white'/>%n",
                COLUMNS * WIDTH, height));
        int left = 50;
        for (String name : MAIN) {
            svg.append(format("<circle cx='%d' cy='20' r='5' fill='%s'/>", left, colour(name)));
            svg.append(format("<text x='%d' y='24' font-size='13'>%s</text>%n", left + 9, name));
            left += 42 + 7 * name.length();
        }
        int place = 0;
        for (Map.Entry<String, Map<String, List<Run>>> model : models.entrySet()) {
            svg.append(format(
                    "<g transform='translate(%d %d)'>%n%s</g>%n",
                    place % COLUMNS * WIDTH,
                    LEGEND + place / COLUMNS * HEIGHT,
                    panel(model.getKey(), model.getValue())));
            place++;
        }
        return svg.append("</svg>\n").toString();
    }

    /** Error against memory, both on logarithmic axes. */
    static String panel(String title, Map<String, List<Run>> ladders) {
        DoubleSummaryStatistics sizes = ladders.values().stream()
                .flatMap(List::stream)
                .mapToDouble(run -> Math.log(run.megabytes))
                .summaryStatistics();
        double from = sizes.getMin() - 0.2;
        double to = sizes.getMax() + 0.2;
        DoubleUnaryOperator x = megabytes -> 50 + (WIDTH - 60) * (Math.log(megabytes) - from) / (to - from);
        DoubleUnaryOperator y =
                error -> 25 + (HEIGHT - 65) * (1 - Math.max(LEAST_EXPONENT, Math.log10(error))) / (1 - LEAST_EXPONENT);
        StringBuilder svg =
                new StringBuilder(format("<text x='50' y='17' font-size='13' font-weight='bold'>%s</text>%n", title));
        for (int exponent = 0; exponent >= LEAST_EXPONENT; exponent -= 2) {
            double level = y.applyAsDouble(Math.pow(10, exponent));
            svg.append(format("<path d='M50 %.1f H%d' stroke='#ddd'/>", level, WIDTH - 10));
            svg.append(format(
                    "<text x='45' y='%.1f' text-anchor='end'>%s</text>%n", level + 4, rounded(Math.pow(10, exponent))));
        }
        for (double tick : new double[] {0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000}) {
            if (Math.log(tick) > from && Math.log(tick) < to) {
                double at = x.applyAsDouble(tick);
                svg.append(format("<path d='M%.1f 25 V%d' stroke='#ddd'/>", at, HEIGHT - 40));
                svg.append(format(
                        "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>%n",
                        at, HEIGHT - 26, format(tick < 1 ? "%.1f" : "%.0f", tick)));
            }
        }
        svg.append(format("<text x='%d' y='%d' text-anchor='middle'>memory, MB</text>", WIDTH / 2 + 20, HEIGHT - 11));
        svg.append(format("<text transform='translate(14 %d) rotate(-90)'>error</text>%n", HEIGHT / 2));
        ladders.forEach((name, runs) -> {
            List<double[]> points = runs.stream()
                    .map(run -> new double[] {x.applyAsDouble(run.megabytes), y.applyAsDouble(run.error)})
                    .toList();
            svg.append(format(
                    "<polyline fill='none' stroke='%s' stroke-width='1.5' points='%s'/>",
                    colour(name),
                    points.stream().map(at -> format("%.1f,%.1f", at[0], at[1])).collect(Collectors.joining(" "))));
            points.forEach(at ->
                    svg.append(format("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", at[0], at[1], colour(name))));
            if (!MAIN.contains(name)) {
                double[] last = points.get(points.size() - 1);
                boolean right = last[0] > WIDTH / 2.0;
                svg.append(format(
                        "<text x='%.1f' y='%.1f' fill='%s' text-anchor='%s'>%s</text>",
                        last[0] + (right ? -5 : 5), last[1] - 5, GREY, right ? "end" : "start", name));
            }
            svg.append('\n');
        });
        return svg.toString();
    }

    static String colour(String treatment) {
        return MAIN.contains(treatment) ? COLOURS.get(MAIN.indexOf(treatment)) : GREY;
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
