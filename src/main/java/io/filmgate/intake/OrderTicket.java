package io.filmgate.intake;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A ticket that comes by itself and names a study, which makes it an order. */
public final class OrderTicket {
    private OrderTicket() {}

    /** Goes by the content, so that a ticket may have any name. */
    static boolean isOne(Path file) throws IOException {
        try {
            return Files.isRegularFile(file)
                    && Files.size(file) <= KeywordLine.MAX_FILE_BYTES
                    && lines(file, "").stream().anyMatch(line -> namesStudy(line.keyword()));
        } catch (BadInputException notText) {
            return false;
        }
    }

    /** One that ends within a line may have lost the end of its accession number. */
    public static boolean endsWithLineBreak(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).matches("(?s).*[\\r\\n]\\x00?");
    }

    /** Lines that are wrong stay among them. */
    static List<KeywordLine> lines(Path file, String name) throws IOException {
        return KeywordLine.of(TextFile.read(file, name, KeywordLine.MAX_FILE_BYTES));
    }

    /** Refuses an order, from any source, that could never be fetched. */
    public static void check(JobSpec order, PrintersConfig config) throws BadInputException {
        if (!namesStudy(order.options().checked())) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, "the order names no study", "give it an accession or a studyuid");
        }
        pacsOf(order, config);
    }

    /** The one that the order or its preset names, or else the first. */
    public static PacsProfile pacsOf(JobSpec order, PrintersConfig config) throws BadInputException {
        JobOptions options = config.defaultsOf(order.destination().firstPrinter())
                .then(order.destination().options())
                .then(order.options());
        return config.pacs(options.get(OptionTable.PACS).orElse(""));
    }

    public static boolean namesStudy(JobOptions options) {
        return options.lines().stream().anyMatch(line -> namesStudy(line.keyword()));
    }

    private static boolean namesStudy(String keyword) {
        return keyword.equals(OptionTable.ACCESSION.keyword()) || keyword.equals(OptionTable.STUDY_UID.keyword());
    }
}
