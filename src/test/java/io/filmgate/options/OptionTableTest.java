package io.filmgate.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultMessage;
import org.junit.jupiter.api.Test;

class OptionTableTest {
    @Test
    void everyOptionHasAPublicHeaderAndIsInTheManual() throws Exception {
        List<Object> constants = new ArrayList<>();
        for (java.lang.reflect.Field field : FilmgateHeaders.class.getFields()) {
            constants.add(field.get(null));
        }
        for (Option<?> option : OptionTable.ALL) {
            assertThat(constants).contains(option.header());
            assertThat(Path.of("docs/options.md")).content().contains("`" + option.keyword() + "`");
            assertThat(Path.of("docs/headers.md")).content().contains("`" + option.header() + "`");
        }
    }

    /** A stored key's digest is of this text, so a change would refuse a repeat that comes after an upgrade. */
    @Test
    void headersMakeTheTicketThatEarlierReleasesMade() {
        JobMessage message = new JobMessage(new DefaultMessage(new DefaultCamelContext()));
        OptionTable.ALL.forEach(option -> message.message().setHeader(option.header(), "1"));

        assertThat(message.options().replace("=1\n", " "))
                .startsWith(
                        "copies mediumtype destination label priority owner_id layout filmsize orientation magnification window plut"
                                + " truesize windows series images frames every break rotate tile colour mindensity maxdensity border empty trim"
                                + " smoothing maxfilms caption ");
    }

    @Provide
    Arbitrary<List<KeywordLine>> lines() {
        return Combinators.combine(
                        Arbitraries.of(OptionTable.ALL).map(Option::keyword).injectNull(0.05),
                        Arbitraries.oneOf(
                                Arbitraries.of(
                                        "on", "2 3", "2", "40 400", "CT_LUNG, 1 2", "0.20", "14x17in", "1-3", ""),
                                Arbitraries.strings()
                                        .withChars("0123456789 ,.-xE\"'#\\\u00e4\t")
                                        .ofMaxLength(8)))
                .as((keyword, value) -> new KeywordLine(keyword == null ? "odd" : keyword, value, "line"))
                .list()
                .ofMaxSize(5);
    }

    @Property(tries = 500, seed = "24")
    void optionsAreStoredAsTheyWereAskedEvenIfWrong(@ForAll("lines") List<KeywordLine> lines) {
        JobOptions asked = JobOptions.of(lines);

        JobOptions stored = Json.parseLine(Json.line(asked), JobOptions.class).orElseThrow();

        assertThat(stored).isEqualTo(asked);
        assertThat(fault(stored)).isEqualTo(fault(asked));
        assertThat(fault(asked).isEmpty())
                .isEqualTo(lines.stream()
                        .allMatch(line -> fault(JobOptions.of(List.of(line))).isEmpty()));
    }

    private static String fault(JobOptions options) {
        try {
            options.checked();
            return "";
        } catch (BadInputException wrong) {
            return wrong.getMessage();
        }
    }
}
