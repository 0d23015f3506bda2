package io.filmgate.hl7;

import static io.filmgate.testing.Ris.field;
import static io.filmgate.testing.Ris.group;
import static io.filmgate.testing.Ris.order;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.options.OptionTable;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From bytes to orders, with no gateway. */
class Hl7ParsingTest {
    private static final OrderReader READER =
            new OrderReader(List.of(FieldPath.of("IPC-1"), FieldPath.of("OBR-18")), "", List.of(), UTF_8, List.of("P"));
    private static final String ORM = order("NW", "1", "A1", "P1");
    private static final String OMI = """
            MSH|^~\\&|RIS|SITE|LAB|XRAY|20260101||OMI^O23^OMI_O23|7|P|2.5.1
            PID|1||N9^^^NHS~P1^^^HOSP&1.2.3&ISO||van Dijk&van^Ann^B^Jr^Dr||197012311015|F
            PV1|1|I|WARD3^12
            ORC|NW|55^CPOE|F55
            TQ1|1||||||||S
            OBR|1|55^CPOE||CTH^CT head
            IPC|A1^RIS|R1|1.2.3.4|S1|CT
            IPC|A1^RIS|R1|1.2.3.5|S2|CT
            IPC|A2|R2|1.2.3.6|S3|MR
            ZPR|theatre^2
            """;

    @TempDir
    Path folder;

    private static List<Hl7Order> read(byte[] message) throws BadInputException {
        return READER.read(Hl7Message.decode(message, UTF_8));
    }

    private static Hl7Order.Study study(OrderReader reader, String message) throws BadInputException {
        return reader.read(Hl7Message.decode(message.getBytes(UTF_8), UTF_8))
                .get(0)
                .studies()
                .get(0);
    }

    private static byte[] named(String name, String declared, String actual) {
        return ORM.replace("2.3.1", "2.3.1||||||" + declared)
                .replace("Private", name)
                .getBytes(Charset.forName(actual));
    }

    private static List<String> accessions(List<Hl7Order> orders) {
        return orders.stream()
                .flatMap(order -> order.studies().stream())
                .map(study -> study.options().get(OptionTable.ACCESSION).orElseThrow())
                .toList();
    }

    private List<String> readFile(byte[] content) throws IOException {
        List<String> found = new ArrayList<>();
        for (Hl7File.Entry entry : Hl7File.read(Files.write(folder.resolve("a"), content), "a.hl7")) {
            found.addAll(accessions(READER.read(entry.message(UTF_8))));
        }
        return found;
    }

    @Test
    void aTestSystemMayTakeTrainingMessagesAndNoOthers() throws Exception {
        OrderReader training = new OrderReader(READER.accession(), "", List.of(), UTF_8, List.of("T"));
        assertThat(study(training, ORM.replace("|P|", "|T|")).headers())
                .containsEntry("FilmgateOrderProcessingId", "T");
        assertThatThrownBy(() -> study(training, ORM)).hasMessageContaining("MSH-11");
    }

    @Test
    void anImagingOrderGivesItsPatientStudiesAndHeaders() throws Exception {
        assertThat(accessions(read(OMI.getBytes(UTF_8)))).containsExactly("A1", "A2");
        Hl7Order.Study first = study(
                new OrderReader(READER.accession(), "hosp", List.of(FieldPath.of("zpr.1.2")), UTF_8, List.of("P")),
                OMI);
        assertThat(first.options().lines())
                .extracting(line -> line.keyword() + " " + line.value())
                .containsExactlyInAnyOrder(
                        "accession A1",
                        "patientid P1",
                        "issuer HOSP",
                        "patientname van Dijk^Ann^B^Dr^Jr",
                        "birthdate 19701231",
                        "priority HIGH");
        assertThat(first.headers())
                .containsAllEntriesOf(Map.of(
                        "FilmgateOrderWard",
                        "WARD3",
                        "FilmgateOrderProcedureCode",
                        "CTH",
                        "FilmgateOrderModality",
                        "CT",
                        "FilmgateOrderPlacerNamespace",
                        "CPOE",
                        "FilmgateOrderZPR_1_2",
                        "2"));
        assertThat(study(READER, OMI).options().get(OptionTable.PATIENT_ID)).hasValue("N9");
    }

    @Test
    void theAccessionLiesWhereTheSiteSaysAndAStudyUidStandsInForIt() throws Exception {
        OrderReader obr3 = new OrderReader(List.of(FieldPath.of("OBR-3")), "", List.of(), UTF_8, List.of("P"));
        assertThat(study(obr3, ORM.replace("OBR|1|1||", "OBR|1|1|F7^RIS|"))
                        .options()
                        .get(OptionTable.ACCESSION))
                .hasValue("F7");
        assertThat(study(obr3, ORM + "ZDS|1.2.3^^Application^DICOM").options().get(OptionTable.STUDY_UID))
                .hasValue("1.2.3");
        assertThatThrownBy(() -> study(obr3, ORM)).hasMessageContaining("no accession number in OBR-3");
    }

    @Test
    void eachGroupKeepsItsOwnFields() throws Exception {
        List<Hl7Order> orders =
                read((ORM + group("CA", "2", "") + group("XO", "3", "A3") + group("NW", "1", "A4")).getBytes(UTF_8));
        assertThat(orders)
                .extracting(order -> order.control() + order.placer().number())
                .containsExactly("NW1", "CA2", "XO3");
        assertThat(accessions(orders)).containsExactly("A1", "A4", "A3");
        assertThatThrownBy(() -> read((ORM + group("NW", "2", "")).getBytes(UTF_8)))
                .hasMessageContaining("no accession");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"A\\F\\1;A|1", "A\\E\\F\\E\\;A\\F\\", "A\\1*;A\\1*", "\\X41C3A9\\;Aé", "A #1;A #1", "A\\X0D\\B;A B"
            })
    void anAccessionIsTextOnceItIsUnescaped(String sent, String meant) throws Exception {
        assertThat(accessions(read(order("NW", "1", sent, "P1").getBytes(UTF_8))))
                .containsExactly(meant);
    }

    @ParameterizedTest
    @CsvSource({
        "Müller,8859/1,ISO-8859-1", "Müller,UNICODE UTF-8,UTF-8", "Müller,'',UTF-8", "Иванов,8859/5,ISO-8859-5",
        "Šimon,windows-1252,windows-1252", "王東,GB 18030-2000,GB18030", "联通,GB 18030-2000,GB18030", "許會,BIG-5,Big5",
        "홍길동,KS X 1001,EUC-KR", "山本万,~ISO IR87,ISO-2022-JP"
    })
    void aNameIsReadInTheSetThatMsh18Names(String name, String declared, String actual) throws Exception {
        assertThat(read(named(name, declared, actual))
                        .get(0)
                        .studies()
                        .get(0)
                        .options()
                        .get(OptionTable.PATIENT_NAME))
                .hasValue(name + "^Person");
    }

    @ParameterizedTest
    @CsvSource({
        "Müller,8859/1,UTF-8", "Müller,UNICODE UTF-8,ISO-8859-1", "Müller,'',ISO-8859-1", "Müller,ASCII,UTF-8",
        "Šimon,8859/1,windows-1252", "王東,GB 18030-2000,UTF-8", "Müller,GB 18030-2000,UTF-8", "山田,'',ISO-2022-JP",
        "Smith,KLINGON,UTF-8", "Smith,UNICODE UTF-16,UTF-8"
    })
    void bytesThatContradictMsh18AreRefused(String name, String declared, String actual) {
        assertThatThrownBy(() -> read(named(name, declared, actual)))
                .isInstanceOf(Hl7Error.Refusal.class)
                .hasMessageContaining("MSH-18");
    }

    @Test
    void aFileGivesTheSameOrdersHoweverItWasSaved() throws Exception {
        String second = order("NW", "2", "Ä2", "P2");
        String two = ORM + second;
        for (byte[] saved : List.of(
                two.getBytes(UTF_8),
                two.replace("\r", "\n").strip().getBytes(UTF_8),
                ("\uFEFF# today\n\n" + two.replace("\r", " \r\n\r\n  ") + "\u001A").getBytes(UTF_8),
                two.replace("2.3.1", "2.3.1||||||8859/1").getBytes(ISO_8859_1),
                two.replace("2.3.1", "2.3.1||||||8859/1").getBytes(UTF_16),
                ("\u000B" + ORM + "\u001C\r\u000B" + second + "\u001C\r").getBytes(UTF_8),
                ("FHS|^~\\&|RIS\rBHS|^~\\&\r" + ORM + "BTS|1\rBHS|^~\\&\r" + second + "BTS\rFTS|2").getBytes(UTF_8))) {
            assertThat(readFile(saved)).containsExactly("A1", "Ä2");
        }
        Map.of(
                        "BHS|^~\\&\r" + two,
                        "no BTS",
                        "BHS|^~\\&\r" + two + "BTS|3",
                        "line 10: BTS-1 counts 3 messages, and the batch has 2",
                        "Orders\r" + two,
                        "line 1: \"Orders\" is outside any message",
                        two.replace("||FILM", "\n||FILM"),
                        "keep each segment on one line",
                        "",
                        "no message")
                .forEach((text, cause) ->
                        assertThatThrownBy(() -> readFile(text.getBytes(UTF_8))).hasMessageContaining(cause));
    }

    @Test
    void anyTextComesBackFromWhatIsWritten() throws Exception {
        Random random = new Random(29);
        for (int round = 0; round < 300; round++) {
            StringBuilder text = new StringBuilder("a");
            random.ints(12, 0, 14).forEach(at -> text.append("|^~\\&XFE.Z0Dé王".charAt(at)));
            byte[] written = new Hl7Writer(Instant.EPOCH, "1")
                    .segment("NTE")
                    .set(3, text.toString(), "b")
                    .encode(new Hl7Charset(List.of("8859/1"), ISO_8859_1));
            Hl7Message read = Hl7Message.decode(written, UTF_8);
            assertThat(List.of(read.get("NTE-3.1"), read.get("NTE-3.2"), read.get("NTE-4")))
                    .containsExactly(text.toString(), "b", "");
        }
    }

    @Test
    void aDamagedMessageOrFileIsReadOrRefusedAndCanBeAnswered() throws Exception {
        int refused = 0;
        for (long seed = 0; seed < 2000; seed++) {
            byte[] damaged = Mutations.of((seed % 2 == 0 ? OMI : ORM).getBytes(UTF_8), seed);
            Hl7Message message = Hl7Message.NONE;
            try {
                message = Hl7Message.header(damaged);
                assertThat(seed % 5 == 0 ? readFile(damaged) : read(damaged)).isNotNull();
            } catch (BadInputException bad) {
                refused++;
                String ack = new String(
                        new Acknowledgement(message).refuse(Instant.EPOCH, Hl7Error.of(bad), bad.getMessage()), UTF_8);
                assertThat(ack.lines()).as("seed " + seed).hasSize(3);
                assertThat(field(ack, "MSA", 1)).isIn("AE", "AR");
            }
        }
        assertThat(refused).isBetween(200, 1999);
    }
}
