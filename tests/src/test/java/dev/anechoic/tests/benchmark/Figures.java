package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.support.Text;
import dev.anechoic.tests.support.Tools;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the rows of the table of results, and measures for them. */
public final class Figures {
    /** A figure that should be at least its target. */
    public void atLeast(String what, double figure, double target, String format, Object... details) {
        row(
                what,
                Text.format("%.3g", figure),
                "≥ " + Text.number(target),
                figure >= target ? "met" : "missed",
                Text.format(format, details));
    }

    /** A figure that should be at most its target. */
    public void atMost(String what, double figure, double target, String format, Object... details) {
        row(
                what,
                Text.format("%.3g", figure),
                "≤ " + Text.number(target),
                figure <= target ? "met" : "missed",
                Text.format(format, details));
    }

    /** The seconds that some work takes. */
    public static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    /** The least of several timings, which leaves out the compiler's warm-up. */
    public static double bestOf(int runs, Runnable work) {
        return IntStream.range(0, runs).mapToDouble(run -> seconds(work)).min().orElseThrow();
    }

    /** The middle one of several timings. */
    public static double medianOf(int runs, Runnable work) {
        return IntStream.range(0, runs)
                .mapToDouble(run -> seconds(work))
                .sorted()
                .toArray()[runs / 2];
    }

    /** Runs a program under GNU time. */
    public static Usage process(Object... command) {
        String output =
                Tools.run(Stream.concat(Stream.of(Tools.require("time"), "-f", "used %e %M"), Arrays.stream(command))
                        .toArray());
        String[] used = output.substring(output.lastIndexOf("used ")).trim().split("\\s+", -1);
        return new Usage(Double.parseDouble(used[1]), Double.parseDouble(used[2]) * 1024e-9, output);
    }

    /** The first number after a key in some JSON. */
    public static double numberAfter(String key, String json) {
        Matcher number =
                Pattern.compile("\"" + key + "\"\\s*:\\s*([-+.\\deE]+)").matcher(json);
        if (!number.find()) {
            throw new IllegalStateException("No '" + key + "' in " + json);
        }
        return Double.parseDouble(number.group(1));
    }

    void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** What a whole process took: its time, the peak memory of its largest process in GB, and what it printed. */
    public record Usage(double seconds, double gigabytes, String output) {}
}
