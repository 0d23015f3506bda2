package io.filmgate.printer.ipp;

import com.hp.jipp.encoding.AttributeSetType;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Resolution;
import com.hp.jipp.encoding.ResolutionUnit;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Types;
import io.filmgate.film.FilmSize;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.printer.PrinterText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a printer answered to Get-Printer-Attributes: its formats, paper and state. */
public record IppPrinterDescription(IppPacket answer) {
    static final List<String> ATTRIBUTES = List.of(
            "printer-make-and-model",
            "printer-state",
            "printer-state-reasons",
            "printer-is-accepting-jobs",
            "printer-up-time",
            "document-format-supported",
            "media-supported",
            "media-ready",
            "media-default",
            "color-supported",
            "print-color-mode-supported",
            "print-scaling-supported",
            "sides-supported",
            "pwg-raster-document-type-supported",
            "pwg-raster-document-resolution-supported");

    /** Reasons without a severity are errors (RFC 8011 §5.4.12), but servers also send harmless ones of their own that way. */
    private static final Pattern STOPS_PRINTING = Pattern.compile(
            ".*-error|offline.*|paused|shutdown|media-(empty|jam|needed)|(cover|door|interlock)-open|(toner|marker-supply)-empty|(output|spool)-area-full|input-tray-missing");

    private static final int GOOD_RESOLUTION = 300;

    /** The values of a list attribute; empty if the printer gave none. */
    List<String> list(AttributeSetType<?> attribute) {
        return answer.getStrings(Tag.printerAttributes, attribute);
    }

    public String model() {
        return PrinterText.plain(
                Objects.requireNonNullElse(answer.getString(Tag.printerAttributes, Types.printerMakeAndModel), ""));
    }

    public boolean printsColour() {
        return Objects.requireNonNullElse(answer.getValue(Tag.printerAttributes, Types.colorSupported), false);
    }

    /** Seconds since it started; 0 if it does not say. */
    int upTime() {
        return Objects.requireNonNullElse(answer.getValue(Tag.printerAttributes, Types.printerUpTime), 0);
    }

    boolean isStopped() {
        return PrinterState.stopped.equals(answer.getValue(Tag.printerAttributes, Types.printerState));
    }

    /** Such as an empty tray. It may be over: CUPS keeps what a device last said until it sends it another job. */
    boolean reportsObstacle() {
        return list(Types.printerStateReasons).stream().anyMatch(STOPS_PRINTING.asMatchPredicate());
    }

    /** In the terms of a film printer's status. */
    public PrinterStatus status() {
        List<String> reasons = new ArrayList<>(list(Types.printerStateReasons));
        reasons.removeIf(reason -> reason.equals("none") || !reason.matches("[\\w.-]{1,64}"));
        boolean accepts =
                Objects.requireNonNullElse(answer.getValue(Tag.printerAttributes, Types.printerIsAcceptingJobs), true);
        boolean stopped = isStopped();
        boolean failed = stopped || !accepts;
        boolean warned = reportsObstacle() || reasons.stream().anyMatch(reason -> reason.endsWith("-warning"));
        if (failed) {
            reasons.add(0, stopped ? "stopped" : "not accepting jobs");
        }
        return new PrinterStatus(
                failed ? "FAILURE" : warned ? "WARNING" : "NORMAL",
                reasons.stream().limit(8).collect(Collectors.joining(", ")));
    }

    /** A paper of that size that the printer takes, or with {@code loaded} one that it has in a tray. */
    Optional<PaperSize> paper(FilmSize size, boolean loaded) {
        return papers(list(loaded ? Types.mediaReady : Types.mediaSupported))
                .filter(paper -> paper.is(size))
                .findFirst();
    }

    Optional<PaperSize> defaultPaper() {
        return Optional.ofNullable(answer.getString(Tag.printerAttributes, Types.mediaDefault))
                .flatMap(PaperSize::parse)
                .or(() -> papers(list(Types.mediaReady)).findFirst())
                .or(() -> paper(FilmSize.A4, false));
    }

    /** The lowest of at least 300 dpi, or else the highest. */
    Optional<Integer> rasterResolution() {
        return answer.getValues(Tag.printerAttributes, Types.pwgRasterDocumentResolutionSupported).stream()
                .filter(each -> each.getX() == each.getY() && each.getUnit().equals(ResolutionUnit.dotsPerInch))
                .map(Resolution::getX)
                .filter(dots -> dots >= 72 && dots <= 2400)
                .min(Comparator.<Integer, Boolean>comparing(dots -> dots < GOOD_RESOLUTION)
                        .thenComparing(dots -> Math.abs(dots - GOOD_RESOLUTION)));
    }

    private static Stream<PaperSize> papers(List<String> names) {
        return names.stream().flatMap(name -> PaperSize.parse(name).stream());
    }
}
