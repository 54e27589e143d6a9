package dev.anechoic.tests.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.ReferencedClassObject;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.export.Matrices;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** The analyses take one road to a solution, and treat a user's plug-in as they treat a built-in one. */
class EqualPluginsTest {
    private static final JavaClasses SOURCE = ArchitectureTest.SOURCE;
    private static final String ANALYSES = "dev.anechoic.studies..";
    private static final String TREATMENTS = "dev.anechoic.boundaries..";
    /** Lower it as the count falls; never raise it. */
    private static final int MOST_USES_OF_FOREIGN_INTERNALS = 90;

    /** An export writes the matrix, and a forecast only sizes its factors. */
    @Test
    void onlyTheFrequencySystemFormsAndOrdersAProblemsMatrix() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(FrequencySystem.class, Matrices.class)
                .should()
                .callMethod(Problem.class, "matrix", Complex.class)
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAPackage(ANALYSES)
                .and()
                .doNotBelongToAnyOf(FrequencySystem.class, Forecast.class)
                .should()
                .callMethod(SparseSolver.class, "analyse", SparsePattern.class)
                .check(SOURCE);
    }

    @Test
    void noAnalysisNamesATreatment() {
        assertThat(analyses().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .noneMatch(use -> !use.getTargetClass().isInterface()
                        && use.getTargetClass().isAssignableTo(Exterior.class));
    }

    @Test
    void noAnalysisTestsForAPluginsClass() {
        assertThat(analyses()
                        .flatMap(type -> Stream.concat(
                                        type.getInstanceofChecks().stream().map(InstanceofCheck::getRawType),
                                        type.getReferencedClassObjects().stream()
                                                .map(ReferencedClassObject::getRawType))
                                .filter(tested -> !tested.equals(type))))
                .noneMatch(tested -> tested.isAnnotatedWith(Plugin.class)
                        || (!tested.isInterface() && tested.isAssignableTo(Factor.class)));
    }

    @Test
    void noAnalysisNamesAField() {
        assertThat(analyses().flatMap(type -> type.getFieldAccessesFromSelf().stream()))
                .noneMatch(access -> access.getTarget().getRawType().isEquivalentTo(Field.class)
                        && !moduleOf(access.getTargetOwner()).equals("studies"));
        noClasses()
                .that()
                .resideInAPackage(ANALYSES)
                .should()
                .callConstructor(Field.class, String.class, int.class)
                .check(SOURCE);
    }

    /** Two analyses hand on the warnings of their inner runs. */
    @Test
    void noAnalysisReadsTheLog() {
        noClasses()
                .that()
                .resideInAPackage(ANALYSES)
                .should()
                .callMethod(Log.class, "resolved")
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAPackage(ANALYSES)
                .and()
                .haveNameNotMatching(".*\\.(Runner|Wavenumbers)")
                .should()
                .callMethod(Log.class, "warnings")
                .check(SOURCE);
    }

    /** A port's mode is a source, and its warning is not about the treatment. */
    @Test
    void treatmentsWarnWithTheirValidity() {
        noClasses()
                .that()
                .resideInAPackage(TREATMENTS)
                .and()
                .doNotBelongToAnyOf(PortMode.class)
                .should()
                .callMethod(Log.class, "warn", String.class, Object[].class)
                .because("automatic choices see only Assembly.warn")
                .check(SOURCE);
    }

    @Test
    void noNameIsSplitIntoGroups() {
        noClasses()
                .that()
                .resideInAnyPackage(ANALYSES, TREATMENTS)
                .should()
                .callMethod(String.class, "split", String.class, int.class)
                .orShould()
                .callMethod(String.class, "split", String.class)
                .check(SOURCE);
    }

    @Test
    void noAnalysisKeepsAFrequencyOfItsOwn() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage(ANALYSES)
                .and()
                .areStatic()
                .should()
                .haveRawType(Complex.class)
                .check(SOURCE);
    }

    /** A use is a pair of source files, so a fully qualified name counts as an import does. */
    @Test
    void modulesSeldomReachIntoEachOthersInternals() {
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use ->
                                use.getTargetClass().getPackageName().matches("dev\\.anechoic\\..*\\binternal\\b.*")
                                        && !moduleOf(use.getTargetClass()).equals(moduleOf(use.getOriginClass())))
                        .map(use -> fileOf(use.getOriginClass()) + " uses " + fileOf(use.getTargetClass()))
                        .distinct()
                        .sorted())
                .hasSizeLessThanOrEqualTo(MOST_USES_OF_FOREIGN_INTERNALS);
    }

    private static Stream<JavaClass> analyses() {
        return SOURCE.stream().filter(type -> moduleOf(type).equals("studies"));
    }

    private static String moduleOf(JavaClass type) {
        return type.getPackageName().replaceFirst("dev\\.anechoic\\.(\\w+).*", "$1");
    }

    private static String fileOf(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
    }
}
