package io.filmgate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "text",
            "dicom",
            "curve",
            "config",
            "film",
            "calibration",
            "compose",
            "printer",
            "virtual",
            "spool",
            "jobs",
            "camel",
            "gateway",
            "web",
            "cli");
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.filmgate");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.filmgate." + layer + "..").toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(MAIN);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
                    .check(MAIN);
        }
    }

    @Test
    void onlyCamelAndGatewayImportCamel() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("camel", "gateway")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.camel..")
                .check(MAIN);
    }

    @Test
    void theCurveLibraryNeedsOnlyTextAndCommonsMath() {
        classes()
                .that()
                .resideInAPackage("io.filmgate.curve..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.filmgate.curve..",
                        "io.filmgate.text..",
                        "org.apache.commons.math3..",
                        "java..",
                        "org.jspecify..",
                        "")
                .check(MAIN);
    }
}
