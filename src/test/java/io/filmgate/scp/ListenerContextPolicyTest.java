package io.filmgate.scp;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.net.Pdu;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenerContextPolicyTest {
    private static final String ROOT = "1.2.840.10008.1.2";

    /** Each row has the contexts that are proposed for one class, and the choice for the first. A leading dot stands for the root. */
    @ParameterizedTest
    @CsvSource({
        ".4.80 .1, .1",
        ".4.50 .4.80 .4.70, .4.80",
        ".4.92 .4.50, .4.50",
        ".4.92; .1, .4.92",
        ".4.94; .1, .4.94",
        "2.25.9; .1, 2.25.9",
        "1.2.752.24.3.7.7; .1, refused",
        "1.2.840.113619.5.2; .1, refused",
        "1.2.840.113619.5.2, 1.2.840.113619.5.2"
    })
    void choosesASyntax(String contexts, String chosen) {
        List<Pdu.Proposal> proposals = new ArrayList<>();
        for (String context : contexts.split("; ")) {
            proposals.add(new Pdu.Proposal(
                    2 * proposals.size() + 1,
                    "1.2.840.10008.5.1.4.1.1.2",
                    Stream.of(context.split(" "))
                            .map(uid -> uid.startsWith(".") ? ROOT + uid : uid)
                            .toList()));
        }
        ListenerContextPolicy policy =
                new ListenerContextPolicy(new Pdu.Request("LAB", "CT1", proposals, 16384), false);
        assertThat(policy.chooseSyntax(proposals.get(0)).orElse("refused").replace(ROOT, ""))
                .isEqualTo(chosen);
    }
}
