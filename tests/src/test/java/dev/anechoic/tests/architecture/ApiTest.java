package dev.anechoic.tests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What was released stays: every public signature, supertype and plug-in name in {@code released-api.txt} must still exist, and no
 * released interface may gain a method that its implementations lack. {@code -Dupdate=true} adds the new ones to that list.
 */
class ApiTest {
    private static final List<Class<?>> TYPES = ArchitectureTest.SOURCE.stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .<Class<?>>map(JavaClass::reflect)
            .filter(ApiTest::isReachable)
            .toList();

    @Test
    void whatWasReleasedIsKept() throws IOException {
        Path file = Tools.root().resolve("tests/src/test/resources/released-api.txt");
        Set<String> released = new TreeSet<>(Files.readAllLines(file));
        Set<String> current = TYPES.stream().flatMap(ApiTest::linesOf).collect(Collectors.toCollection(TreeSet::new));
        assertThat(released.stream().filter(line -> !current.contains(line)))
                .as("released, and gone")
                .isEmpty();
        assertThat(current.stream()
                        .filter(line -> line.endsWith(" abstract")
                                && !released.contains(line)
                                && released.contains(line.split(" ", -1)[0])))
                .as("new abstract methods of released types")
                .isEmpty();
        if (Boolean.getBoolean("update")) {
            Files.write(file, current);
        }
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(TYPES.stream().flatMap(ApiTest::linesOf).filter(line -> line.contains(".internal.")))
                .isEmpty();
    }

    private static boolean isReachable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    /** Every type that it extends or implements, also through one that is not public. */
    private static Stream<Class<?>> ancestorsOf(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent ->
                        !List.of(Object.class, Record.class, Enum.class).contains(parent))
                .flatMap(parent -> Stream.concat(Stream.of(parent), ancestorsOf(parent)));
    }

    private static Stream<String> linesOf(Class<?> type) {
        Stream<String> members = Stream.of(
                        Stream.of(""),
                        Stream.ofNullable(type.getAnnotation(Plugin.class)).map(plugin -> "is named " + plugin.name()),
                        ancestorsOf(type)
                                .filter(parent ->
                                        isReachable(parent) && !parent.getName().contains(".internal."))
                                .map(parent -> "is a " + parent.getName()),
                        Stream.of(type.getConstructors()).map(constructor -> "new" + parametersOf(constructor)),
                        Stream.of(type.getFields())
                                .filter(field -> field.getDeclaringClass() == type)
                                .map(field -> field.getName() + " "
                                        + field.getGenericType().getTypeName()),
                        Stream.of(type.getMethods())
                                .filter(method -> method.getDeclaringClass() == type
                                        && !method.isSynthetic()
                                        && !method.getName().matches("equals|hashCode|toString|valueOf"))
                                .map(ApiTest::lineOf))
                .flatMap(lines -> lines);
        return members.map(line -> (type.getName() + " " + line)
                .strip()
                .replaceAll("dev\\.anechoic\\.|(java|org\\.hipparchus)\\.([a-z]+\\.)+", ""));
    }

    private static String lineOf(java.lang.reflect.Method method) {
        return method.getName() + parametersOf(method) + " "
                + method.getGenericReturnType().getTypeName()
                + (Modifier.isStatic(method.getModifiers())
                        ? " static"
                        : Modifier.isAbstract(method.getModifiers()) ? " abstract" : "");
    }

    private static String parametersOf(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
