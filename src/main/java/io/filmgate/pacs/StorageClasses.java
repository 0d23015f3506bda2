package io.filmgate.pacs;

import io.filmgate.compose.image.PixelCodec;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The storage classes and transfer syntaxes to propose for a C-GET, which has only 128 presentation contexts. */
final class StorageClasses {
    /** A presentation context without its ID. */
    record Offer(String sopClass, List<String> syntaxes) {}

    private static final String ROOT = "1.2.840.10008.5.1.4.1.1.";
    private static final List<String> UNCOMPRESSED =
            List.of(TransferSyntax.EXPLICIT_LITTLE.uid(), TransferSyntax.IMPLICIT_LITTLE.uid());

    /** The ends of their UIDs (PS3.4 table B.5-1), after the modalities whose series hold them. */
    private static final List<String> BY_MODALITY = List.of(
            "CR,DX,RG,PX: 1 1.1 1.1.1",
            "MG: 1 1.2 1.2.1 13.1.3 13.1.4 13.1.5",
            "IO: 1.3 1.3.1",
            "CT: 2 2.1 2.2 13.1.2",
            "MR: 4 4.1 4.2 4.3 4.4",
            "US,IVUS: 3 3.1 6 6.1 6.2",
            "XA,RF: 12.1 12.1.1 12.2 12.2.1 13.1.1",
            "NM,PT: 5 20 128 128.1 130",
            "ES,GM,SM,XC: 77.1.1 77.1.1.1 77.1.2 77.1.3 77.1.4 77.1.4.1 77.1.6 77.1.7",
            "OP,OPT,OCT,IVOCT: 14.1 14.2 77.1.5.1 77.1.5.2 77.1.5.4",
            "RTIMAGE,RTDOSE,RTSTRUCT,RTPLAN: 481.1 481.2 481.3 481.5",
            "PR: 11.1 11.2 11.3 11.4 11.5",
            "KO,SR: 88.11 88.22 88.33 88.34 88.50 88.59 88.65 88.67 88.68",
            "SEG,REG: 30 66 66.1 66.4 67",
            "ECG: 9.1.1 9.1.2",
            "DOC: 104.1");

    /** A series of any modality may hold these. */
    private static final String CAPTURES = "7 7.1 7.2 7.3 7.4";

    private StorageClasses() {}

    /** Each usual class once. No lossy syntax is offered, since a PACS might then compress an original. */
    static List<Offer> usual() {
        List<String> syntaxes = Stream.concat(
                        UNCOMPRESSED.stream(), otherSyntaxes().filter(uid -> !PixelCodec.mayBeLossy(uid)))
                .toList();
        return classes(BY_MODALITY.stream()).stream()
                .map(sopClass -> new Offer(sopClass, syntaxes))
                .toList();
    }

    /** For a PACS that does not say which classes a series has. */
    static List<String> of(String modality) {
        return classes(BY_MODALITY.stream()
                .filter(row ->
                        List.of(row.substring(0, row.indexOf(':')).split(",")).contains(modality)));
    }

    /** For a PACS that sends each object only as it is stored: a context for each class in each syntax that we decode. */
    static List<Offer> inEachSyntax(Collection<String> classes) {
        return classes.stream()
                .flatMap(sopClass -> Stream.concat(
                                Stream.of(UNCOMPRESSED),
                                Stream.concat(Stream.of(TransferSyntax.IMPLICIT_LITTLE.uid()), otherSyntaxes())
                                        .map(List::of))
                        .map(syntaxes -> new Offer(sopClass, syntaxes)))
                .toList();
    }

    private static Stream<String> otherSyntaxes() {
        return Stream.concat(
                Stream.of(TransferSyntax.EXPLICIT_BIG.uid(), Uid.DEFLATED_EXPLICIT_LITTLE),
                PixelCodec.compressedSyntaxes().stream());
    }

    private static List<String> classes(Stream<String> rows) {
        return Stream.concat(rows.map(row -> row.substring(row.indexOf(':') + 2)), Stream.of(CAPTURES))
                .flatMap(endings -> Stream.of(endings.split(" ")))
                .distinct()
                .map(ending -> ROOT + ending)
                .toList();
    }
}
