package io.filmgate.listener;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.net.Caller;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AllowListTest {
    private static final String SAMPLE = "CT 1@192.0.2.7, *@198.51.100.0/24 PACS@*; MR@[2001:db8::]/32";

    private static InetAddress address(int bits) throws IOException {
        return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(bits).array());
    }

    @Example
    void bothPartsOfOneEntryMustMatch() throws IOException {
        AllowList list = AllowList.parse(SAMPLE, "allow", PortSettings.Protocol.DICOM);
        for (String caller : List.of(
                "CT 1@192.0.2.7",
                "ANY@198.51.100.255",
                "PACS@2001:db9::1",
                "MR@2001:db8:5::1",
                "CT 1@::ffff:192.0.2.7")) {
            assertThat(list.allows(caller(caller))).as(caller).isTrue();
        }
        for (String caller : List.of(
                "CT 1@192.0.2.8",
                "CT@192.0.2.7",
                "MR@192.0.2.7",
                "*@198.51.101.0",
                "MR@2001:db9::1",
                "MR@32.1.13.184")) {
            assertThat(list.allows(caller(caller))).as(caller).isFalse();
        }
    }

    @Example
    void wrongEntriesAreNamed() {
        for (String wrong : List.of(
                "CT1",
                "192.0.2.7",
                "@192.0.2.7",
                "CT1@",
                "CT1@pacs.example",
                "CT1@192.0.2",
                "CT1@192.0.2.256",
                "CT1@192.0.2.0/33",
                "CT1@192.0.2.0/",
                "CT*@*",
                "SEVENTEEN_LETTERS@*",
                "CT1@1:2")) {
            assertThatThrownBy(() -> AllowList.parse(wrong, "allow", PortSettings.Protocol.DICOM))
                    .as(wrong)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("allow has");
        }
    }

    @Property(tries = 300, seed = "15")
    void aRangeHoldsTheAddressesWithItsPrefix(
            @ForAll int start, @ForAll @IntRange(max = 32) int bits, @ForAll @IntRange(max = 31) int flipped)
            throws IOException {
        AllowList list = AllowList.parse(
                "*@" + address(start).getHostAddress() + "/" + bits, "allow", PortSettings.Protocol.DICOM);
        assertThat(list.allows(new Caller("A", address(start ^ Integer.MIN_VALUE >>> flipped))))
                .isEqualTo(flipped >= bits);
    }

    @Property(tries = 1000, seed = "16")
    void damagedTextGivesOnlyClearErrors(@ForAll long seed) {
        try {
            assertThat(AllowList.parse(
                            new String(Mutations.of(SAMPLE.getBytes(ISO_8859_1), seed), ISO_8859_1),
                            "allow",
                            PortSettings.Protocol.DICOM))
                    .isNotNull();
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith("allow has");
        }
    }

    private static Caller caller(String text) throws IOException {
        String[] parts = text.split("@", 2);
        return new Caller(parts[0], InetAddress.getByName(parts[1]));
    }
}
