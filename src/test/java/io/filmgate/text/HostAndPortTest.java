package io.filmgate.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HostAndPortTest {
    @Test
    void readsNamesAndBracketedAddresses() {
        assertThat(HostAndPort.parse("ris.example:2575")).contains(new HostAndPort("ris.example", 2575));
        assertThat(HostAndPort.parse("[::1]:65535", 6514)).contains(new HostAndPort("::1", 65535));
    }

    @Test
    void needsAPortUnlessThereIsAUsualOne() {
        assertThat(HostAndPort.parse("[::1]")).isEmpty();
        assertThat(HostAndPort.parse("[::1]", 6514)).contains(new HostAndPort("::1", 6514));
    }

    @Test
    void refusesWhatIsNoAddress() {
        for (String typed : List.of("", ":1", "ris:", "ris:0", "ris:65536", "ris:99999999999", "::1", "tcp://ris:1")) {
            assertThat(HostAndPort.parse(typed)).as(typed).isEmpty();
            assertThat(HostAndPort.parse(typed, 6514)).as(typed).isEmpty();
        }
    }
}
