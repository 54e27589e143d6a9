package dev.anechoic.cli;

import dev.anechoic.cli.internal.commands.Commands;
import dev.anechoic.cli.internal.run.Console;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of the {@code anechoic} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs a command in this process. Returns 0 for success, 2 for bad input, and 1 for any other failure. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return Commands.execute(new Console(out, err), arguments);
    }
}
