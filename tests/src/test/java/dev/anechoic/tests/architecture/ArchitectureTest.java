package dev.anechoic.tests.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each module uses only those that the design allows it, and no packages form a cycle. */
class ArchitectureTest {
    static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/dev/anechoic/tests/") && !location.contains("Test"))
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.anechoic");

    @ParameterizedTest
    @CsvSource({
        "solvers,fem elements boundaries meshio studies cli",
        "fem,elements boundaries meshio studies cli",
        "elements,boundaries meshio studies cli",
        "boundaries,meshio studies cli",
        "meshio,boundaries studies cli",
        "studies,cli"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String forbidden) {
        String[] packages = Arrays.stream(forbidden.split(" "))
                .map(name -> "dev.anechoic." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("dev.anechoic." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(SOURCE);
    }

    @Test
    void everyPackageDeclaresItsNullness() {
        assertThat(SOURCE.stream().map(type -> type.reflect().getPackage()).distinct())
                .allMatch(each -> each.isAnnotationPresent(NullMarked.class));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.anechoic.(**)").should().beFreeOfCycles().check(SOURCE);
    }
}
