package io.filmgate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** The packages of one row may use each other, and those of the rows above. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("text", "support"),
            List.of("dicom"),
            List.of("curve"),
            List.of("config", "options"),
            List.of("film"),
            List.of("dcmtk"),
            List.of("calibration"),
            List.of("compose"),
            List.of("preview"),
            List.of("printer"),
            List.of("scp"),
            List.of("pacs"),
            List.of("access", "queue", "events"),
            List.of("health"),
            List.of("intake", "hotfolder", "gather", "listener", "orders"),
            List.of("hl7"),
            List.of("dispatch", "admin", "archive"),
            List.of("identify"),
            List.of("camel"),
            List.of("gateway"),
            List.of("web", "cli"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.filmgate");

    private static String[] packages(List<List<String>> layers) {
        return layers.stream()
                .flatMap(List::stream)
                .map(layer -> "io.filmgate." + layer + "..")
                .toArray(String[]::new);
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
                .resideOutsideOfPackages(packages(List.of(List.of("camel", "gateway"))))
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

    @Test
    void textWhichShipsWithTheCurveLibraryNeedsOnlyItsCharsetDetector() {
        classes()
                .that()
                .resideInAPackage("io.filmgate.text..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.filmgate.text..", "org.mozilla.universalchardet..", "java..", "org.jspecify..", "")
                .check(MAIN);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(MAIN.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }
}
