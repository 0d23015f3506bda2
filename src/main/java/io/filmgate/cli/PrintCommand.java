package io.filmgate.cli;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.compose.Ticket;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.film.SessionOption;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;

/** {@code filmgate print}: what dropping files into a printer's folder does, from a shell. */
final class PrintCommand extends Subcommand {
    private static final int LONG_JOB = 10;

    /** The ticket keyword that each flag stands for. */
    private final Map<String, String> keywords = new HashMap<>();

    PrintCommand() {
        super("print FILE... [options]", "Prints DICOM images, pictures, PDFs, folders and ZIP files as one job.");
        option("printer", "NAME", "the printer or preset (default: the first printer)");
        option("preview", "FILE", "draw the films instead of printing: one .pdf, or a numbered .png each");
        option("ticket", "FILE", "take options from a ticket; flags go over it");
        keyword("layout", "COLUMNS ROWS", "image boxes on a film (default: the fewest films that can be read)");
        keyword("filmsize", "ID", "such as 14INX17IN");
        keyword("orientation", "WAY", "portrait or landscape");
        flag("portrait", "the same as --orientation portrait");
        flag("landscape", "the same as --orientation landscape");
        keyword("magnification", "TYPE", "such as REPLICATE, BILINEAR, CUBIC or NONE");
        keyword("window", "WINDOW", "CENTER WIDTH, or a name such as CT_LUNG, instead of each image's own");
        keyword("plut", "NAME", "a Presentation LUT of the configuration, IDENTITY or LINOD");
        keyword("truesize", "on|off", "print at true size, with a scale bar");
        keyword("caption", "on|off|NAME", "label each DICOM image, by the built-in template or etc/captions/NAME.txt");
        keyword("windows", "A,B", "several windows, with commas between them. Each series is printed once in each");
        keyword("series", "NUMBERS", "the series to print, such as 2, 4-6");
        keyword("images", "NUMBERS", "the images to print, by Instance Number");
        keyword("frames", "NUMBERS", "the frames or pages to print");
        keyword("every", "N", "of each series, the first image and every Nth after it");
        keyword("break", "series", "with series, each series starts a film");
        keyword("rotate", "DEGREES", "90, 180 or 270, clockwise");
        keyword("tile", "on|off", "whether a long image is printed at true size over several films");
        keyword("colour", "on|off", "with off, colour images are printed as grey");
        keyword("mindensity", "D", "the density of white, such as 0.20");
        keyword("maxdensity", "D", "the density of black, such as 3.00");
        keyword("border", "TONE", "between the images: black, white or a density");
        keyword("empty", "TONE", "of boxes with no image: black, white or a density");
        keyword("trim", "on|off", "whether each image gets a frame");
        keyword("smoothing", "TYPE", "one of the smoothing types that the printer has");
        keyword("maxfilms", "N", "hold the job for approval if it has more sheets");
        keyword("files", "N", "fail if there are fewer files");
        for (SessionOption option : SessionOption.values()) {
            keyword(option.keyword(), "VALUE", meaning(option));
            if (keywords.putIfAbsent(option.flag(), option.keyword()) == null) {
                option(option.flag(), "VALUE", "the same as --" + option.keyword());
            }
        }
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        List<Input> inputs = new ArrayList<>();
        for (String name : words(line, 1, Integer.MAX_VALUE)) {
            if (Files.notExists(Path.of(name))) {
                throw new NoSuchFileException(name);
            }
            inputs.add(new Input(Path.of(name), Path.of(name).toString()));
        }
        Ticket ticket = ticket(line);
        Home home = home(line);
        Destination destination = home.config().destination(value(line, "printer", ""));
        if (line.hasOption("preview")) {
            PrinterProfile printer = destination.printers().get(0);
            Ticket options = ticket.withDefaults(home.config().presetOptions(printer.name(), destination.name()));
            Composer composer =
                    new Composer(home.config(), home.settings(), DicomFolderIndex.imagesIn(home.database()));
            new PreviewWriter(Path.of(value(line, "preview", "")), inputs, terminal)
                    .write(
                            work -> {
                                try (ProgressLine progress = progress(terminal)) {
                                    return composer.compose(inputs, options, printer, work, progress::show);
                                }
                            },
                            printer,
                            new CalibrationService(home));
            return 0;
        }
        String first =
                String.valueOf(inputs.get(0).path().toAbsolutePath().normalize().getFileName());
        String source = inputs.size() == 1 ? first : first + " and " + (inputs.size() - 1) + " more";
        return ForegroundPrint.print(
                home,
                submitter -> {
                    try (ProgressLine progress = progress(terminal)) {
                        return submitter.submit(destination.name(), source, inputs, ticket, progress::show);
                    }
                },
                terminal);
    }

    /** {@code --window} takes one name, or two numbers. */
    @Override
    protected List<String> prepare(List<String> arguments) {
        List<String> joined = new ArrayList<>(arguments);
        for (int at = 0; at + 2 < joined.size(); at++) {
            if (joined.get(at).equals("--window") && joined.get(at + 1).matches("[-+\u2212\u2013]?[\\d.]\\S*")) {
                joined.set(at, "--window=" + joined.remove(at + 1) + " " + joined.remove(at + 1));
            }
        }
        return joined;
    }

    private void keyword(String keyword, String values, String meaning) {
        keywords.put(keyword, keyword);
        option(keyword, values, meaning);
    }

    private Ticket ticket(CommandLine line) throws IOException {
        List<KeywordLine> lines = new ArrayList<>();
        for (Option given : line.getOptions()) {
            String flag = given.getLongOpt();
            if (keywords.containsKey(flag)) {
                lines.add(new KeywordLine(keywords.get(flag), String.join(" ", given.getValues()), "--" + flag));
            } else if (flag.equals("portrait") || flag.equals("landscape")) {
                lines.add(new KeywordLine("orientation", flag, "--" + flag));
            }
        }
        String file = value(line, "ticket", "");
        if (!file.isEmpty() && Files.isRegularFile(Path.of(file)) && Files.size(Path.of(file)) == 0) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, file + ": the ticket is empty", "save it again, or leave --ticket out");
        }
        return Ticket.of(lines).over(file.isEmpty() ? Ticket.NONE : Ticket.read(Path.of(file), file));
    }

    private static ProgressLine progress(Terminal terminal) {
        return new ProgressLine(terminal, "composed image", LONG_JOB);
    }

    private static String meaning(SessionOption option) {
        return switch (option) {
            case COPIES -> "copies of each film, from 1 to 100";
            case MEDIUM -> "such as \"BLUE FILM\"";
            case DESTINATION -> "such as MAGAZINE or PROCESSOR";
            case LABEL -> "the film session's label";
            case PRIORITY -> "HIGH, MED or LOW";
            case OWNER -> "the film session's owner";
        };
    }
}
