package io.filmgate.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemCodeTest {
    /** A table's cell that holds nothing but codes. */
    private static final Pattern CODES = Pattern.compile("(?<=\\| )`[a-z0-9-]+`(, `[a-z0-9-]+`)*(?= \\|)");

    @Test
    void theReceiptsPageListsEveryCodeOnceAndNoOther() throws IOException {
        String page = Files.readString(Path.of("docs/receipts.md"));
        List<String> documented = CODES.matcher(page.substring(page.indexOf("## Codes")))
                .results()
                .flatMap(cell -> Stream.of(cell.group().replace("`", "").split(", ")))
                .toList();

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(ProblemCode.values()).map(ProblemCode::word).toList());
    }
}
