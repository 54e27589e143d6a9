package dev.anechoic.tests.architecture;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A search for a class's name finds one class. */
class NamesTest {
    @Test
    void noTwoTopLevelClassesShareAName() {
        Map<String, List<JavaClass>> byName = ArchitectureTest.SOURCE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName));
        assertThat(byName).containsKey("Model");
        assertThat(byName.values().stream()
                        .filter(namesakes ->
                                namesakes.size() > 1 && !namesakes.stream().allMatch(NamesTest::isApi)))
                .as("namesakes, of which one can still be renamed")
                .isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().contains(".internal");
    }
}
