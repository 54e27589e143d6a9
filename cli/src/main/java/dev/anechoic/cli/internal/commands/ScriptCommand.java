package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import picocli.CommandLine;

/** {@code anechoic script}. */
@CommandLine.Command(name = "script", description = "Runs a single Java file against the library.")
final class ScriptCommand extends Action {
    @CommandLine.Parameters(index = "0", paramLabel = "FILE.java", description = "A class with a main method.")
    private Path file = Path.of("");

    @CommandLine.Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "What to pass to it.")
    private List<String> arguments = new ArrayList<>();

    @Override
    int perform(Console console) throws IOException {
        String source = TextFiles.read(file);
        Path classes = Files.createTempDirectory("anechoic-script");
        try {
            compile(source, classes);
            return withClasses(List.of(classes), () -> start(classes));
        } finally {
            try (Stream<Path> files = Files.walk(classes)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private void compile(String source, Path classes) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException("Scripts need a JDK, but this Java has no compiler. Point JAVA_HOME at a JDK.");
        }
        String classPath = Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        plugins().stream().map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        var unit = new javax.tools.SimpleJavaFileObject(file.toUri(), javax.tools.JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return true;
            }
        };
        StringWriter messages = new StringWriter();
        if (!compiler.getTask(
                        messages,
                        null,
                        null,
                        List.of("-d", classes.toString(), "-cp", classPath, "-proc:none", "-implicit:none", "-g"),
                        null,
                        List.of(unit))
                .call()) {
            throw InputException.of(
                    "%s does not compile:%n%s", file, messages.toString().strip());
        }
    }

    private int start(Path classes) throws IOException {
        List<String> names;
        try (Stream<Path> files = Files.walk(classes)) {
            names = files.map(path -> classes.relativize(path).toString())
                    .filter(name -> name.endsWith(".class") && !name.contains("$"))
                    .map(name -> name.substring(0, name.lastIndexOf('.')).replace(File.separatorChar, '.'))
                    .sorted()
                    .toList();
        }
        System.setProperty(
                "anechoic.script.folder", String.valueOf(file.toAbsolutePath().getParent()));
        try {
            for (String name : names) {
                for (Method method : Class.forName(
                                name, false, Thread.currentThread().getContextClassLoader())
                        .getDeclaredMethods()) {
                    if (method.getName().equals("main")
                            && Modifier.isStatic(method.getModifiers())
                            && Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class})) {
                        method.setAccessible(true);
                        method.invoke(null, (Object) arguments.toArray(String[]::new));
                        return 0;
                    }
                }
            }
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof InputException || e.getCause() instanceof SolverException) {
                throw (RuntimeException) e.getCause();
            }
            return failed(Objects.requireNonNullElse(e.getCause(), e));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot start " + file, e);
        }
        throw InputException.of("%s has no method 'public static void main(String[] args)'.", file);
    }

    /** Shows a script's own exception, without the frames of this command below it. */
    private int failed(Throwable failure) {
        failure.setStackTrace(Stream.of(failure.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().contains(".reflect."))
                .toArray(StackTraceElement[]::new));
        failure.printStackTrace(commandLine().getErr());
        return 1;
    }
}
