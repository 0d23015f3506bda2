package io.filmgate.compose.image;

import io.filmgate.compose.page.ImageView;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads an image's view and its modifiers. Those of mammograms have SNOMED's old and new codes, and the ACR's letters. */
final class ViewCodes {
    /** PS3.16 CID 4014. */
    private static final Map<String, String> VIEWS = table("""
            R-10242 399162004 CC
            R-10226 399368009 MLO
            R-10224 399260004 ML
            R-10228 399352003 LM
            R-10230 399099002 LMO
            R-10244 399196006 FB
            R-102D0 399188001 SIO
            R-40AAA 441555000 ISO
            R-1024A 399192008 XCCL
            R-1024B 399101009 XCCM
            """, fields -> fields[2]);

    /** PS3.16 CID 4015. */
    private static final Map<String, ImageView.Modifier> MODIFIERS =
            table("""
            R-102D6 399163009 M* magnification
            R-102D7 399055006 S* spot compression
            R-102D5 399209000 *ID implant displaced
            R-102D3 399197002 *RL rolled lateral
            R-102D4 399226006 *RM rolled medial
            R-102CA 414493004 *RI rolled inferior
            R-102C9 415670009 *RS rolled superior
            R-40AB3 442581004 *NP nipple in profile
            P2-00161 441752004 *AC anterior compression
            R-40ABE 442593008 *IMF infra-mammary fold
            R-40AB2 442580003 *AX axillary tissue
            R-102D2 399161006 CV cleavage
            R-102D1 399011000 AT axillary tail
            R-102C2 399110001 TAN tangential
            """, fields -> new ImageView.Modifier(fields[2], fields[3]));

    private static final int MOST_MODIFIERS = 8;

    private ViewCodes() {}

    static String view(DicomFile file) {
        DataSet code = file.data().item(Tag.VIEW_CODE_SEQUENCE);
        return Stream.of(
                        VIEWS.getOrDefault(code.text(Tag.CODE_VALUE), ""),
                        file.data().text(Tag.VIEW_POSITION).toUpperCase(Locale.ROOT),
                        code.text(Tag.CODE_MEANING, file.characterSet()))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** One that is not known goes by its meaning, and leaves the label as it is. */
    static List<ImageView.Modifier> modifiers(DicomFile file) {
        return file.data().item(Tag.VIEW_CODE_SEQUENCE).items(Tag.VIEW_MODIFIER_CODE_SEQUENCE).stream()
                .map(code -> MODIFIERS.getOrDefault(
                        code.text(Tag.CODE_VALUE),
                        new ImageView.Modifier("*", code.text(Tag.CODE_MEANING, file.characterSet()))))
                .filter(modifier -> !modifier.words().isEmpty())
                .distinct()
                .limit(MOST_MODIFIERS)
                .sorted(Comparator.comparing(ImageView.Modifier::label))
                .toList();
    }

    private static <T> Map<String, T> table(String rows, Function<String[], T> value) {
        Map<String, T> byCode = new HashMap<>();
        for (String row : rows.lines().toList()) {
            String[] fields = row.split(" ", 4);
            byCode.put(fields[0], value.apply(fields));
            byCode.put(fields[1], value.apply(fields));
        }
        return byCode;
    }
}
