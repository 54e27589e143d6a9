package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.files.Version;
import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.solvers.internal.cluster.Ranks;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;

/** The {@code anechoic} command: its subcommands, and how each kind of failure is told. */
@CommandLine.Command(
        name = "anechoic",
        description = "Finite elements for waves in unbounded and periodic media.",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND")
public final class Commands {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private Commands() {}

    /** Runs a command line, and returns its exit status. */
    public static int execute(Console console, String... arguments) {
        boolean run = isRun(arguments);
        Optional<Ranks> job;
        try {
            job = run ? Ranks.join() : Optional.empty();
        } catch (InputException | SolverException failure) {
            return explain(failure, console);
        }
        if (run) {
            NativeLibraries.preload();
        }
        return job.isEmpty() ? dispatch(console, arguments) : asRank(job.get(), console, arguments);
    }

    private static boolean isRun(String... arguments) {
        return arguments.length > 0 && arguments[0].equals("run");
    }

    /** Rank 0 speaks for the job. Another speaks only if it fails, and any failure ends them all. */
    private static int asRank(Ranks ranks, Console console, String... arguments) {
        StringWriter held = new StringWriter();
        int status = dispatch(
                ranks.rank() == 0 ? console : new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(held)),
                arguments);
        if (status == 0) {
            ranks.finish();
            return 0;
        }
        if (ranks.rank() > 0) {
            // Bad input fails on every rank, and is best told once, by the first.
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofSeconds(2).toNanos());
            console.tell(
                    "Rank %d of %d failed. %s",
                    ranks.rank(),
                    ranks.size(),
                    held.toString()
                            .substring(Math.max(0, held.toString().indexOf("Error: ")))
                            .strip());
        }
        ranks.abort(status);
        return status;
    }

    private static int dispatch(Console console, String... arguments) {
        CommandLine line = new CommandLine(new Commands());
        line.getCommandSpec().version("anechoic " + Version.current());
        List<Object> all = List.of(
                new RunCommand(),
                new CompareCommand(),
                new CheckCommand(),
                new MeshCommand(),
                new DescribeCommand(),
                new InitCommand(),
                new ScriptCommand(),
                new ServeCommand(request -> dispatch(console, request)),
                new SchemaCommand(),
                new CompletionCommand());
        // Reading a command's annotations takes time, so the commonest is set up alone.
        (isRun(arguments) ? all.subList(0, 1) : all).forEach(line::addSubcommand);
        line.setOut(console.out()).setErr(console.err()).setExpandAtFiles(false).setUsageHelpWidth(100);
        line.setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, console));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError | java.util.ServiceConfigurationError | LinkageError failure) {
            return explain(failure, console);
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static int explain(Throwable failure, Console console) {
        if (failure instanceof InputException || failure instanceof SolverException) {
            console.tell("Error: %s", String.valueOf(failure.getMessage()));
            return failure instanceof InputException ? BAD_INPUT : FAILURE;
        }
        if (failure instanceof java.util.ServiceConfigurationError) {
            console.tell(
                    "Error: A plug-in cannot be loaded: %s. It must be a public record with a public constructor that takes no arguments.",
                    String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof UncheckedIOException unchecked) {
            console.tell(
                    "Error: %s: %s.",
                    String.valueOf(failure.getMessage()),
                    String.valueOf(Objects.requireNonNull(unchecked.getCause()).getMessage()));
        } else if (failure instanceof OutOfMemoryError) {
            console.tell(
                    "Error: Java ran out of memory, with a heap of %s GB. Use a coarser mesh or a lower order, or raise the limit, as with ANECHOIC_OPTS=-Xmx32g.",
                    Text.number(Runtime.getRuntime().maxMemory() / 1e9));
        } else {
            console.tell(
                    "Error: Something failed inside Anechoic or a plug-in. Please report it, with the study and these lines:");
            failure.printStackTrace(console.err());
        }
        return FAILURE;
    }
}
