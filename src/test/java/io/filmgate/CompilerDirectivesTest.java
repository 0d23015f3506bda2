package io.filmgate;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Only the methods that the directives name are optimised, so moving or renaming one would slow it in silence. */
class CompilerDirectivesTest {
    private static final List<String> METHODS = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("io.filmgate").stream()
                    .flatMap(type -> type.getMethods().stream())
                    .map(method -> method.getOwner().getName().replace('.', '/') + "." + method.getName())
                    .toList();

    static Stream<String> patterns() throws IOException {
        return Pattern.compile("\"([a-z]+/[^\"]+)\"")
                .matcher(Files.readString(Path.of("bin/compiler-directives.json")))
                .results()
                .map(match -> match.group(1));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void everyPatternMatchesAClass(String pattern) throws ClassNotFoundException {
        if (pattern.startsWith("io/filmgate/")) {
            assertThat(METHODS)
                    .anyMatch(Pattern.compile(Pattern.quote(pattern).replace("*", "\\E.*\\Q"))
                            .asMatchPredicate());
        } else if (!pattern.contains("*")) {
            String[] parts = pattern.split("\\.", 2);
            assertThat(Class.forName(parts[0].replace('/', '.')).getDeclaredMethods())
                    .anyMatch(method -> method.getName().equals(parts[1]));
        } else {
            String library = pattern.substring(0, pattern.indexOf("/*"));
            boolean inJdk = ModuleLayer.boot().modules().stream()
                    .flatMap(module -> module.getPackages().stream())
                    .anyMatch(name -> (name + ".").startsWith(library.replace('/', '.') + "."));
            assertThat(inJdk || ClassLoader.getSystemResource(library) != null).isTrue();
        }
    }
}
