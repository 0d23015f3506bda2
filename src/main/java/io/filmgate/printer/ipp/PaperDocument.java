package io.filmgate.printer.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.model.Types;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.preview.FilmGeometry;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.preview.PwgRasterWriter;
import io.filmgate.printer.FilmCommitter;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterText;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A run of films that share a paper size, as one document in a format that the printer takes. */
public final class PaperDocument {
    private static final String PDF = "application/pdf";
    private static final String RASTER = "image/pwg-raster";

    private final PrinterProfile printer;
    private final IppPrinterDescription offers;
    private final WarningCollector warnings;
    private final PaperSize paper;
    private final List<FilmPage> pages = new ArrayList<>();
    private final int copies;
    private final boolean raster;

    /** Takes the next films, until the paper changes or one exists already. Fails if any later film cannot be printed. */
    PaperDocument(
            PrintRequest request, FilmCommitter committer, IppPrinterDescription offers, WarningCollector warnings)
            throws IOException {
        this.printer = request.printer();
        this.offers = offers;
        this.warnings = warnings;
        this.copies = request.job().session().number(Tag.NUMBER_OF_COPIES).orElse(1);
        requireUsable(offers);
        List<Film> films = request.job().films();
        int first = committer.accepted();
        this.paper = paperFor(films.get(first));
        boolean trueSize = false;
        for (int index = first; index < films.size(); index++) {
            PaperSize its = paperFor(films.get(index));
            FilmPage page = FilmPage.onPaper(films.get(index), its.size(), true);
            page.requireTrueSize("film " + (index + 1) + " on " + its.name());
            trueSize |= page.asksForSize();
            if (its.equals(paper) && pages.size() == index - first && !committer.isMarked(index + 1)) {
                pages.add(page);
            }
        }
        // A printer may shrink a PDF page to its margins unless it can be told not to. It never scales raster.
        this.raster = !takesPdf(offers) || trueSize && !canForbidScaling();
        if (raster && !takesRaster(offers)) {
            throw new BadInputException(
                    ProblemCode.NOT_TRUE_SIZE,
                    "the printer offers neither print-scaling \"none\" nor PWG raster, so it might shrink the page",
                    "use another printer, or print without true size");
        }
        chooseColour();
        pages.forEach(page -> page.warnings().forEach(warnings::add));
    }

    public static void requireUsable(IppPrinterDescription offers) throws PrintFailureException {
        if (!takesPdf(offers) && !takesRaster(offers)) {
            throw new PrintFailureException(
                    Verdict.MISCONFIGURED,
                    ProblemCode.NO_DOCUMENT_FORMAT,
                    "the printer takes neither PDF nor 8-bit PWG raster",
                    "put a CUPS queue in front of it");
        }
    }

    List<FilmPage> pages() {
        return pages;
    }

    boolean asksForSize() {
        return pages.stream().anyMatch(FilmPage::asksForSize);
    }

    String format() {
        return raster ? RASTER : PDF;
    }

    /** The job's attributes. Only those that the printer offers are sent. */
    List<Attribute<?>> template() {
        List<Attribute<?>> template = new ArrayList<>();
        template.add(Types.media.of(paper.name()));
        if (offers.list(Types.sidesSupported).contains("one-sided")) {
            template.add(Types.sides.of("one-sided"));
        }
        String mode = isColour() ? "color" : "monochrome";
        if (offers.list(Types.printColorModeSupported).contains(mode)) {
            template.add(Types.printColorMode.of(mode));
        }
        if (canForbidScaling()) {
            template.add(Types.printScaling.of("none"));
        }
        return template;
    }

    /** Copies are repeated pages, since printers that take raster often make none themselves. */
    void writeTo(OutputStream out) throws IOException {
        if (raster) {
            boolean rgb = isColour()
                    || !offers.list(Types.pwgRasterDocumentTypeSupported).contains("sgray_8");
            new PwgRasterWriter(offers.rasterResolution().orElseThrow(), rgb, paper.name()).write(pages, copies, out);
        } else {
            FilmPdfWriter.writeForPrinter(pages, copies, out);
        }
    }

    private boolean isColour() {
        return pages.stream().anyMatch(FilmPage::isColour);
    }

    private void chooseColour() {
        boolean possible = printer.has(Flag.COLOR)
                && offers.printsColour()
                && (!raster || offers.list(Types.pwgRasterDocumentTypeSupported).contains("srgb_8"));
        if (isColour() && !possible) {
            warnings.add(PrintClient.colourLost(printer, "the printer offers no colour"));
            pages.replaceAll(page -> FilmPage.onPaper(page.film(), paper.size(), false));
        }
    }

    /** A scanner names a film size whatever the printer, so that size counts only if such paper is loaded. */
    private PaperSize paperFor(Film film) throws PrintFailureException {
        Optional<FilmSize> named = FilmGeometry.namedSize(film);
        PaperSize chosen = named.flatMap(
                        size -> offers.paper(size, film.attributes().asSent()))
                .or(() -> FilmPage.defaultPaper(printer).flatMap(size -> offers.paper(size, false)))
                .or(offers::defaultPaper)
                .orElseThrow(() -> new PrintFailureException(
                        Verdict.MISCONFIGURED,
                        ProblemCode.NO_PAPER_SIZE,
                        "the printer names no paper size that can be used",
                        "set its default paper"));
        film.attributes()
                .get(Tag.FILM_SIZE_ID)
                .filter(id -> named.filter(chosen::is).isEmpty())
                .ifPresent(id -> warnings.add("the printer has no paper of size " + PrinterText.plain(id)
                        + ", so it was laid out on " + chosen.name()));
        return chosen;
    }

    private boolean canForbidScaling() {
        return offers.list(Types.printScalingSupported).contains("none");
    }

    private static boolean takesPdf(IppPrinterDescription offers) {
        return offers.list(Types.documentFormatSupported).contains(PDF);
    }

    private static boolean takesRaster(IppPrinterDescription offers) {
        return offers.list(Types.documentFormatSupported).contains(RASTER)
                && offers.rasterResolution().isPresent()
                && !Collections.disjoint(
                        offers.list(Types.pwgRasterDocumentTypeSupported), List.of("sgray_8", "srgb_8"));
    }
}
