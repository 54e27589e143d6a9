package dev.anechoic.cli.internal.study;

import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What some of the results must be. */
public record Expectation(
        @Option("The result table to look in, such as probes.") @Nullable
        String table,

        @Option("The entry of the summary to look at, such as error_estimate, in place of a table.") @Nullable
        String summary,

        @Option("The rows to look at: a value, or a list of values, by column. By default all.")
        Map<String, Node> where,

        @Option(
                "A column, or an expression of columns. A pair such as k_re and k_im is also k. By default value, which is re + i im.")
        String column,

        @Option("What each row must have: a number, or an expression of its columns and the parameters.") @Nullable
        String value,

        @Option("What the rows must have in turn: a list, or a CSV file with the column value, or re and im.") @Nullable
        Node values,

        @Option("The error allowed, relative to the value expected.")
        double tolerance,

        @Option("The error allowed besides that, in the value's own unit.")
        double absolute,

        @Option("Whether to compare all the rows at once, by the root of their summed squares.")
        boolean norm,

        @Option("A bound that no row may exceed.") @Nullable Double atMost,

        @Option("A bound that every row must reach.") @Nullable
        Double atLeast,

        @Option("Where the expected value comes from.") String source) {
    public Expectation {

        Require.that("value", value == null || values == null, "and 'values' cannot both be given");

        Require.notNegative("tolerance", tolerance);
        Require.notNegative("absolute", absolute);
    }

    /** Refuses an entry that does not say where to look, or for what. */
    void requireComplete() {
        Require.that("table", (table == null) != (summary == null), "or 'summary' must be given, and not both");
        Require.that(
                "value",
                value != null || values != null || atMost != null || atLeast != null,
                "or 'values', 'at_most' or 'at_least' must be given");
    }

    public Expectation() {
        this(null, null, Map.of(), "value", null, null, 1e-6, 0, false, null, null, "");
    }
}
