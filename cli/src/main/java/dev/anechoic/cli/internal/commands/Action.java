package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What every command has: a console, help, and plug-ins from other jars. */
abstract class Action implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @CommandLine.Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar, or a folder of classes, with more plug-ins. May be repeated.")
    private List<Path> plugins = new ArrayList<>();

    /** Does the command's work, and returns its exit status. */
    abstract int perform(Console console) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Console console = new Console(commandLine().getOut(), commandLine().getErr());
        if (plugins.isEmpty()) {
            return perform(console);
        }
        for (Path plugin : plugins) {
            if (!Files.isDirectory(plugin)) {
                try {
                    new java.util.jar.JarFile(plugin.toFile()).close();
                } catch (IOException e) {
                    throw new InputException(
                            "--plugin " + plugin + ": "
                                    + (Files.exists(plugin) ? "this is not a jar." : "there is no such file."),
                            e);
                }
            }
        }
        return withClasses(plugins, () -> perform(console));
    }

    final List<Path> plugins() {
        return plugins;
    }

    final CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }

    /** Does some work with more classes within reach of the thread's context loader. */
    static int withClasses(List<Path> places, Work work) throws IOException {
        URL[] addresses = new URL[places.size()];
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = places.get(i).toUri().toURL();
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(addresses, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.run();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Work that ends in an exit status. */
    interface Work {
        int run() throws IOException;
    }
}
