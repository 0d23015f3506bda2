package io.filmgate.printer.dimse;

import io.filmgate.config.NewSection;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.DisplayFormat;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks a DICOM printer what it takes, and puts that into its section. It prints nothing. */
public final class FilmPrinterDiscovery {
    private static final List<String> META_CLASSES = List.of(Uid.GRAYSCALE_PRINT_META, Uid.COLOR_PRINT_META);
    private static final List<String> OPTIONAL_CLASSES =
            List.of(Uid.PRESENTATION_LUT, Uid.PRINT_JOB, Uid.ANNOTATION_BOX, Uid.PRINTER_CONFIGURATION);

    /** The standard's terms, with the size to prefer as a default first. */
    private static final List<String> FILM_SIZES = List.of(
            "14INX17IN",
            "14INX14IN",
            "11INX17IN",
            "11INX14IN",
            "10INX14IN",
            "10INX12IN",
            "8_5INX11IN",
            "8INX10IN",
            "24CMX30CM",
            "24CMX24CM",
            "A3",
            "A4");

    private static final List<String> MEDIA =
            List.of("BLUE FILM", "CLEAR FILM", "MAMMO BLUE FILM", "MAMMO CLEAR FILM", "PAPER");
    private static final List<String> MAGNIFICATIONS = List.of("CUBIC", "BILINEAR", "REPLICATE", "NONE");
    private static final int MOST_IN_A_LINE = 7;

    /** No printer has this, so one that takes it does not check. */
    private static final String NONSENSE = "NO_SUCH_VALUE";

    private interface Trial {
        boolean takes(String value) throws PrintFailureException;
    }

    private final AssociationOpener opener;
    private final NewSection section;

    public FilmPrinterDiscovery(AssociationOpener opener, NewSection section) {
        this.opener = opener;
        this.section = section;
    }

    public void run() throws IOException {
        List<String> offered =
                Stream.concat(META_CLASSES.stream(), OPTIONAL_CLASSES.stream()).toList();
        List<String> accepted;
        Optional<PrinterConfiguration> told = Optional.empty();
        try (PrinterDimseClient dimse = new PrinterDimseClient(
                opener.open(offered), META_CLASSES, DimseListener.NONE, new WarningCollector())) {
            if (dimse.printContext().isEmpty()) {
                throw opener.printClassRefused();
            }
            accepted = offered.stream()
                    .filter(each -> dimse.context(each).isPresent())
                    .toList();
            DataSet printer = dimse.ask(DimseRequest.printerStatus()).data();
            section.describe(printer.text(Tag.MANUFACTURER) + " " + printer.text(Tag.MANUFACTURER_MODEL_NAME));
            if (accepted.contains(Uid.PRINTER_CONFIGURATION)) {
                told = retrieve(dimse, accepted.get(0));
            }
        }
        if (told.isPresent()) {
            section.introduce("The values are the printer's own answer to Printer Configuration Retrieval.");
            told.get().addTo(section);
        } else {
            section.introduce("The values are those that the printer took in trial film boxes. It may take more.");
            try (TrialFilms trials = new TrialFilms(opener, accepted.get(0))) {
                tryFilms(trials);
                if (accepted.contains(Uid.GRAYSCALE_PRINT_META)) {
                    tryImages(trials);
                }
            }
        }
        addClasses(accepted);
    }

    /** Empty if the printer accepts the class but cannot answer it. Trials will tell whether it is there at all. */
    private static Optional<PrinterConfiguration> retrieve(PrinterDimseClient dimse, String metaClass) {
        try {
            Answer answer = dimse.ask(new DimseRequest(
                    DimseCommand.N_GET,
                    "printer configuration",
                    Uid.PRINTER_CONFIGURATION,
                    Uid.PRINTER_CONFIGURATION_INSTANCE,
                    new DataSet()));
            return PrinterConfiguration.of(answer.data(), metaClass);
        } catch (PrintFailureException unanswered) {
            return Optional.empty();
        }
    }

    private void tryFilms(TrialFilms trials) throws IOException {
        TrialFilms.Defaults defaults = trials.plainFilm();
        List<String> portrait = layouts(trials, "PORTRAIT");
        List<String> landscape = layouts(trials, "LANDSCAPE");
        section.set("DisplayFormat", portrait.isEmpty() ? List.of("1,1") : portrait);
        section.set("LandscapeDisplayFormat", landscape.isEmpty() ? List.of("none") : landscape);

        List<String> sizes = list("FilmSizeID", FILM_SIZES, size -> trials.takes(Tag.FILM_SIZE_ID, size));
        // Films are laid out for this size, so it must be the one that they are printed on.
        Optional<String> usual = Optional.of(defaults.filmSize())
                .filter(FILM_SIZES::contains)
                .or(() -> sizes.stream().findFirst());
        if (usual.isPresent()) {
            section.set("DefaultFilmSize", usual.get());
        } else {
            section.suggest(
                    "DefaultFilmSize",
                    FILM_SIZES.get(0),
                    "Name the size that is loaded, so that films are laid out for it.");
        }
        list("MagnificationType", MAGNIFICATIONS, type -> trials.takes(Tag.MAGNIFICATION_TYPE, type));
        section.set("SupportsTrim", trials.takes(Tag.TRIM, "YES"));
        if (list("MediumType", MEDIA, trials::takesMedium).contains(defaults.medium())) {
            section.set("DefaultMedium", defaults.medium());
        }
    }

    private static List<String> layouts(TrialFilms trials, String orientation) throws IOException {
        List<String> layouts = new ArrayList<>();
        for (int columns = 1; columns <= MOST_IN_A_LINE; columns++) {
            for (int rows = 1; rows <= MOST_IN_A_LINE; rows++) {
                if (trials.takes(DisplayFormat.standard(columns, rows), orientation)) {
                    layouts.add(columns + "," + rows);
                }
            }
        }
        return layouts;
    }

    private void tryImages(TrialFilms trials) throws IOException {
        int bits = trials.takesImage(12, new DataSet()) || !trials.takesImage(8, new DataSet()) ? 12 : 8;
        section.set("Supports12Bit", bits == 12);
        section.set(
                "SupportsDecimateCrop",
                trials.takesImage(bits, new DataSet().put(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, "DECIMATE")));
        if (trials.takesImage(bits, new DataSet().put(Tag.REQUESTED_IMAGE_SIZE, "100"))) {
            section.suggest(
                    "SupportsImageSize",
                    "true",
                    "It takes an image size, and may ignore it. For true size, set this and measure: filmgate pattern "
                            + section.name() + " grid");
        }
    }

    /** Sets the key to those that the printer takes, and gives them. With none, the key is left out, which allows any. */
    private List<String> list(String key, List<String> candidates, Trial trial) throws IOException {
        List<String> taken = new ArrayList<>();
        if (trial.takes(NONSENSE)) {
            section.suggest(
                    key,
                    candidates.get(0),
                    "It takes any " + key + " without checking. Its conformance statement lists the real ones.");
            return taken;
        }
        for (String candidate : candidates) {
            if (trial.takes(candidate)) {
                taken.add(candidate);
            }
        }
        section.set(key, taken);
        return taken;
    }

    private void addClasses(List<String> accepted) throws IOException {
        section.set("SupportsPresentationLUT", accepted.contains(Uid.PRESENTATION_LUT));
        if (!accepted.contains(Uid.GRAYSCALE_PRINT_META)) {
            section.set("SupportsColor", true);
        } else if (accepted.contains(Uid.COLOR_PRINT_META)) {
            section.suggest(
                    "SupportsColor", "true", "It takes colour images. Set this if it also prints them in colour.");
        }
        if (accepted.contains(Uid.PRINT_JOB)) {
            section.suggest(
                    "SupportsPrintJob",
                    "true",
                    "It offers to say when a film has come out. Set this to wait for that.");
        }
        if (accepted.contains(Uid.ANNOTATION_BOX)) {
            section.suggest(
                    "Annotation", "1\\FORMAT", "It takes annotations. Its conformance statement names the formats.");
        }
    }
}
