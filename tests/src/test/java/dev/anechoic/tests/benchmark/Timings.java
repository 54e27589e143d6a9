package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some runs of one command. */
record Timings(List<Figures.Usage> runs) {
    private static final int RUNS = 3;

    /** Runs the commands in turn, as often as each other, after one run of each that fills its caches. */
    static List<Timings> sideBySide(Object[]... commands) {
        Arrays.stream(commands).forEach(Figures::process);
        List<List<Figures.Usage>> rounds = IntStream.range(0, RUNS)
                .mapToObj(round -> Arrays.stream(commands).map(Figures::process).toList())
                .toList();
        return IntStream.range(0, commands.length)
                .mapToObj(i ->
                        new Timings(rounds.stream().map(round -> round.get(i)).toList()))
                .toList();
    }

    /** The median. */
    double seconds() {
        return sorted()[runs.size() / 2];
    }

    double gigabytes() {
        return runs.stream().mapToDouble(Figures.Usage::gigabytes).max().orElseThrow();
    }

    String output() {
        return runs.get(0).output();
    }

    @Override
    public String toString() {
        return Text.format("%.1f s (%.1f to %.1f)", seconds(), sorted()[0], sorted()[runs.size() - 1]);
    }

    private double[] sorted() {
        return runs.stream().mapToDouble(Figures.Usage::seconds).sorted().toArray();
    }
}
