package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/** How one film's tones reach the printer: who applies the LUT, at what depth, and through which table. */
public final class ToneMapping {
    /** The only order that gives the right tones. */
    public static final List<ToneStep> STEPS =
            List.of(new PolarityStep(), new PresentationLutStep(), new CalibrationStep(), new EncodingStep());

    private record Recipe(int storedBits, boolean inverted, boolean reversedHere, PresentationLut lutHere) {}

    private record Lit(Recipe recipe, ViewingConditions lighting) {}

    /** The cache key of a table without LUT or correction. There are few of those, and most jobs use one. */
    private record Straight(Recipe recipe, int bits, boolean monochrome1) {}

    private static final Map<Straight, short[]> STRAIGHT_TABLES = new ConcurrentHashMap<>();

    private final PrintRequest request;
    private final ViewingConditions lighting;
    private final Optional<PresentationLut> delegated;
    private final boolean createsLut;
    private final int bits;
    private final boolean inColour;
    private final boolean asSent;
    private final Map<Lit, short[]> tables = new HashMap<>();

    private ToneMapping(PrintRequest request, Film film, boolean mayDelegate, boolean inColour) {
        PrinterProfile printer = request.printer();
        this.inColour = inColour;
        this.request = request;
        this.lighting = ViewingConditions.of(request, film);
        this.delegated =
                mayDelegate && request.correction().isEmpty() ? lutForPrinter(film, printer) : Optional.empty();
        this.asSent = film.attributes().asSent();
        this.createsLut = createsLut(request, film);
        boolean sentAsEight =
                asSent && film.images().stream().allMatch(box -> box.image().bitsStored() == 8);
        boolean forcedToEight = (sentAsEight || printer.has(Flag.LUT_MATCH_REQUIRED))
                && delegated.map(ToneMapping::entries).orElse(0) == 256;
        this.bits = printer.has(Flag.TWELVE_BIT) && !forcedToEight && !inColour ? 12 : 8;
    }

    /** {@code mayDelegate}: the printer accepted the Presentation LUT class, and this film can have a LUT of its own. */
    public static ToneMapping of(PrintRequest request, Film film, boolean mayDelegate) throws BadInputException {
        return checked(new ToneMapping(request, film, mayDelegate, false), film);
    }

    /** For Basic Color Print Management, which has 8 bits and no LUT. A correction was measured in grey, so it is left out. */
    public static ToneMapping inColour(PrintRequest request, Film film) throws BadInputException {
        return checked(new ToneMapping(request.with(request.job(), Optional.empty()), film, false, true), film);
    }

    /**
     * Whether the film has a LUT or lighting to send. If not, the Presentation LUT class must not be proposed: a printer that
     * has accepted it may refuse images without a LUT, as DCMTK's does.
     */
    public static boolean needsLutClass(PrintRequest request, Film film) {
        return createsLut(request, film)
                || film.attributes().get(Tag.ILLUMINATION).isPresent()
                || film.attributes().get(Tag.REFLECTED_AMBIENT_LIGHT).isPresent();
    }

    private static boolean createsLut(PrintRequest request, Film film) {
        return !film.attributes().asSent()
                || request.correction().isPresent()
                || film.images().stream().anyMatch(box -> box.lut().isPresent());
    }

    private static ToneMapping checked(ToneMapping mapping, Film film) throws BadInputException {
        mapping.checkSteps(film);
        if (film.images().stream()
                .anyMatch(box -> mapping.lutHere(box) == PresentationLut.Shape.LIN_OD
                        && !mapping.lighting.within(box).hasRange())) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, "LIN OD needs a Min Density below the Max Density", "correct the job");
        }
        return mapping;
    }

    /** The LUT to create on a printer that accepts the class. */
    public PresentationLut printerLut() {
        return delegated.orElse(PresentationLut.Shape.IDENTITY);
    }

    /** False if its sender left the tone curve to the printer. IDENTITY would ask for another one, the GSDF. */
    public boolean createsLut() {
        return createsLut;
    }

    /** 8 or 12. */
    public int bits() {
        return bits;
    }

    public boolean monochrome1() {
        return !inColour && request.printer().has(Flag.MONOCHROME1);
    }

    /** Whether every image goes as RGB. If not, a colour image goes as its luma. */
    public boolean isColour() {
        return inColour;
    }

    /** The box's attributes as they are sent: a polarity applied here goes as NORMAL. */
    public PrintAttributes attributesSent(ImageBox box) {
        PrintAttributes sent = reversedHere(box) ? box.attributes().with(Tag.POLARITY, "NORMAL") : box.attributes();
        if (asSent && !request.printer().has(Flag.DECIMATE_CROP)) {
            // The job keeps the attribute, since it says which of the printer's answers its sender can accept.
            sent = sent.with(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, "");
        }
        // A colour image box has no densities (PS3.4 H.4.3.2).
        return inColour ? sent.with(Tag.MIN_DENSITY, "").with(Tag.MAX_DENSITY, "") : sent;
    }

    /** The value to send for each stored value. Boxes that are treated alike share one array; do not change it. */
    public short[] table(ImageBox box) {
        HardcopyImage image = box.image();
        int storedBits = inColour ? image.bitsStored() : SampleRows.greyBits(image);
        Recipe recipe = new Recipe(storedBits, image.inverted(), reversedHere(box), lutHere(box));
        if (recipe.lutHere() == PresentationLut.Shape.IDENTITY
                && request.correction().isEmpty()) {
            return STRAIGHT_TABLES.computeIfAbsent(
                    new Straight(recipe, bits, monochrome1()), any -> fold(recipe, lighting));
        }
        return tables.computeIfAbsent(new Lit(recipe, lighting.within(box)), key -> fold(recipe, key.lighting()));
    }

    private short[] fold(Recipe recipe, ViewingConditions seenIn) {
        DoubleUnaryOperator tone = value -> recipe.inverted() ? 1 - value : value;
        ToneContext context = new ToneContext(
                recipe.storedBits(),
                recipe.reversedHere(),
                recipe.lutHere(),
                seenIn,
                request.correction(),
                bits,
                monochrome1());
        for (ToneStep step : request.steps()) {
            tone = tone.andThen(step.function(context));
        }
        short[] table = new short[1 << recipe.storedBits()];
        for (int stored = 0; stored < table.length; stored++) {
            table[stored] = (short) tone.applyAsDouble(stored / (table.length - 1.0));
        }
        return table;
    }

    private PresentationLut lutHere(ImageBox box) {
        return delegated.isPresent()
                ? PresentationLut.Shape.IDENTITY
                : box.lut().orElse(PresentationLut.Shape.IDENTITY);
    }

    /** Polarity comes before the LUT (PS3.4 H.2.1.2), so where we apply a LUT or a correction we must reverse too. */
    private boolean reversedHere(ImageBox box) {
        return box.reversed()
                && (lutHere(box) != PresentationLut.Shape.IDENTITY
                        || request.correction().isPresent());
    }

    private void checkSteps(Film film) throws BadInputException {
        List<ToneStep> steps = request.steps();
        if (!steps.equals(STEPS.stream().filter(steps::contains).toList())) {
            throw badRoute("runs its tone steps twice or out of order");
        }
        for (ToneStep step : STEPS) {
            if (step.isNeeded(film, request.printer()) && !steps.contains(step)) {
                throw badRoute("skipped the " + step.name() + " step, which this job needs");
            }
        }
    }

    private static BadInputException badRoute(String cause) {
        return new BadInputException(
                ProblemCode.BAD_ROUTE,
                "the print route " + cause,
                "it must run polarity, presentationLut, calibration and encoding before printScu. Mend it and retry");
    }

    /** DCMTK's rule: a film-wide LUT goes to a printer that prefers it or has only 8 bits, if its size will do. So does the LUT of a film that is forwarded as it was sent. */
    private static Optional<PresentationLut> lutForPrinter(Film film, PrinterProfile printer) {
        boolean twelve = printer.has(Flag.TWELVE_BIT);
        if (twelve
                        && !printer.has(Flag.PRINTER_RENDERS_LUT)
                        && !film.attributes().asSent()
                || film.images().stream().map(ImageBox::lut).distinct().count() != 1) {
            return Optional.empty();
        }
        return film.images()
                .get(0)
                .lut()
                .filter(PresentationLut::isSendable)
                .filter(lut -> !printer.has(Flag.LUT_MATCH_REQUIRED)
                        || entries(lut) == 0
                        || entries(lut) == 256
                        || twelve && entries(lut) == 4096);
    }

    private static int entries(PresentationLut lut) {
        return lut instanceof PresentationLut.Table table ? table.entries().length : 0;
    }
}
