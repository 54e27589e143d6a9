package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import picocli.CommandLine;

/** {@code anechoic script}. */
@CommandLine.Command(name = "script", description = "Runs a single Java file against the library.")
final class ScriptCommand extends Action {
    @CommandLine.Parameters(
            index = "0",
            paramLabel = "FILE.java",
            description = "Statements, or a class with a main method. It needs no imports.")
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

    private void compile(String source, Path classes) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException("Scripts need a JDK, but this Java has no compiler. Point JAVA_HOME at a JDK.");
        }
        String classPath = Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        plugins().stream().map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        String whole = new ScriptSource(source).unit(libraryClasses(compiler, classPath));
        var unit = new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return whole;
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return true;
            }
        };
        DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
        List<String> options =
                List.of("-d", classes.toString(), "-cp", classPath, "-proc:none", "-implicit:none", "-g");
        if (!compiler.getTask(null, null, faults, options, null, List.of(unit)).call()) {
            throw InputException.of(
                    "%s does not compile:%n%s",
                    file,
                    faults.getDiagnostics().stream()
                            .filter(fault -> fault.getKind() == Diagnostic.Kind.ERROR)
                            .map(fault -> describe(fault, source.lines().toList()))
                            .collect(Collectors.joining(System.lineSeparator())));
        }
    }

    /** Quotes the line as it was written, without what was added to it. */
    private String describe(Diagnostic<?> fault, List<String> lines) {
        int line = (int) Math.max(1, Math.min(lines.size(), fault.getLineNumber()));
        return Text.format(
                "%s:%d: %s%n    %s",
                file, line, fault.getMessage(Locale.ROOT), lines.get(line - 1).strip());
    }

    private static List<String> libraryClasses(JavaCompiler compiler, String classPath) throws IOException {
        try (JavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            files.handleOption("-cp", List.of(classPath).iterator());
            List<String> names = new ArrayList<>();
            files.list(StandardLocation.CLASS_PATH, "dev.anechoic", Set.of(JavaFileObject.Kind.CLASS), true)
                    .forEach(type -> names.add(files.inferBinaryName(StandardLocation.CLASS_PATH, type)));
            return names.stream()
                    .filter(name -> !name.matches(".*\\.(internal|tests)\\..*"))
                    .toList();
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
        throw InputException.of("%s has no statements, and no method 'public static void main(String[] args)'.", file);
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
