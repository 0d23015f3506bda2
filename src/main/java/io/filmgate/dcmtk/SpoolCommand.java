package io.filmgate.dcmtk;

import io.filmgate.dicom.Uid;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The content of a DCMTK {@code .job} file.
 *
 * @param storedPrint empty for {@code terminate}
 * @param lastLineEnded false if the last line may have been cut
 */
public record SpoolCommand(Optional<ObjectId> storedPrint, PrintAttributes session, boolean lastLineEnded) {
    private static final List<String> UIDS = List.of("study", "series", "instance");

    /** {@code name} is what messages call the file. */
    public static SpoolCommand read(Path file, String name) throws IOException {
        return parse(TextFile.read(file, name, KeywordLine.MAX_FILE_BYTES));
    }

    public static SpoolCommand parse(TextFile file) throws BadInputException {
        Map<String, String> uids = new HashMap<>();
        JobOptions session = JobOptions.NONE;
        List<KeywordLine> lines = KeywordLine.checked(file);
        for (int index = 0; index < lines.size(); index++) {
            KeywordLine line = lines.get(index);
            if (line.keyword().equals("terminate")) {
                return new SpoolCommand(Optional.empty(), PrintAttributes.NONE, true);
            }
            try {
                session = apply(line, uids, session);
            } catch (BadInputException wrong) {
                boolean mayBeCut = index == lines.size() - 1 && !file.endsWithNewline();
                throw mayBeCut
                        ? new IncompleteInputException(
                                wrong.problem().cause(), wrong.problem().remedy())
                        : wrong;
            }
        }
        List<String> missing =
                UIDS.stream().filter(key -> !uids.containsKey(key)).toList();
        if (!missing.isEmpty()) {
            throw new IncompleteInputException(
                    file.name() + ": has no line for " + String.join(", ", missing),
                    "a command names its Stored Print by study, series and instance UID");
        }
        ObjectId id = new ObjectId(
                uids.getOrDefault("study", ""), uids.getOrDefault("series", ""), uids.getOrDefault("instance", ""));
        return new SpoolCommand(Optional.of(id), PrintAttributes.of(session), file.endsWithNewline());
    }

    private static JobOptions apply(KeywordLine line, Map<String, String> uids, JobOptions session)
            throws BadInputException {
        if (OptionTable.find(line.keyword())
                .filter(OptionTable.OF_SESSION::contains)
                .isPresent()) {
            return session.then(JobOptions.of(List.of(line)).checked());
        }
        if (!UIDS.contains(line.keyword())) {
            throw new BadInputException(
                    ProblemCode.BAD_COMMAND,
                    line.place() + ": unknown keyword " + TextFile.quote(line.keyword()),
                    "use study, series, instance, copies, mediumtype, destination, label, priority or owner_id");
        }
        if (!Uid.isPlausible(line.value())) {
            throw new BadInputException(
                    ProblemCode.BAD_COMMAND, line.place() + ": " + TextFile.quote(line.value()) + " is not a UID");
        }
        uids.put(line.keyword(), line.value());
        return session;
    }
}
