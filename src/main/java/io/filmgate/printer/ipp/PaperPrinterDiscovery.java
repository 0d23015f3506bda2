package io.filmgate.printer.ipp;

import io.filmgate.config.NewSection;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.FilmSize;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Asks a paper printer for its attributes, and puts them into its section. */
public final class PaperPrinterDiscovery {
    /** The papers that have a Film Size ID, with the one to prefer as a default first. */
    private static final List<String> PAPERS = List.of("A4", "8_5INX11IN", "A3", "8_5INX14IN", "11INX17IN", "8INX10IN");

    private PaperPrinterDiscovery() {}

    public static void run(PrinterProfile printer, Duration timeout, NewSection section) throws IOException {
        IppPrinterDescription offers;
        try (IppClient ipp = new IppClient(printer, timeout, timeout)) {
            offers = ipp.describePrinter();
        }
        PaperDocument.requireUsable(offers);
        section.introduce("The values are from the printer's own IPP attributes.");
        section.describe(offers.model());
        section.set("SupportsColor", offers.printsColour());
        List<String> taken = PAPERS.stream()
                .filter(id -> offers.paper(sizeOf(id), false).isPresent())
                .toList();
        // No FilmSizeID is set: a film of any size can be put on paper.
        section.comment("Its paper sizes: "
                + (taken.isEmpty() ? "none of " + String.join(", ", PAPERS) : String.join(", ", taken)));
        Optional<String> usual = offers.defaultPaper()
                .flatMap(paper ->
                        PAPERS.stream().filter(id -> paper.is(sizeOf(id))).findFirst())
                .or(() -> taken.stream().findFirst());
        if (usual.isPresent()) {
            section.set("DefaultFilmSize", usual.get());
        }
    }

    private static FilmSize sizeOf(String id) {
        return FilmSize.of(id).orElseThrow();
    }
}
