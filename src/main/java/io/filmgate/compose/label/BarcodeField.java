package io.filmgate.compose.label;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A template's {@code {Barcode:…}} or {@code {QR:…}}.
 *
 * @param onFilm it stands under {@code [film]}, and not below each image
 */
public record BarcodeField(String source, boolean qr, boolean onFilm, CaptionTemplate.Field content) {
    /** Empty if one of its values is, since half a link or number would scan as something else. */
    Optional<Barcode> fill(UnaryOperator<String> valueOf) {
        if (content.placeholders().stream().map(valueOf).anyMatch(String::isEmpty)) {
            return Optional.empty();
        }
        boolean link = content.texts().get(0).contains("://");
        return Optional.of(new Barcode(
                source,
                qr,
                content.fill(name -> link
                        ? URLEncoder.encode(valueOf.apply(name), UTF_8).replace("+", "%20")
                        : valueOf.apply(name))));
    }
}
