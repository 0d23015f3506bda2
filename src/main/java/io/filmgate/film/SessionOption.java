package io.filmgate.film;

import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The film session's options, as spool commands, tickets and flags give them. */
public enum SessionOption {
    COPIES("copies", "copies", Tag.NUMBER_OF_COPIES),
    MEDIUM("mediumtype", "medium-type", Tag.MEDIUM_TYPE),
    DESTINATION("destination", "destination", Tag.FILM_DESTINATION),
    LABEL("label", "label", Tag.FILM_SESSION_LABEL),
    PRIORITY("priority", "priority", Tag.PRINT_PRIORITY),
    OWNER("owner_id", "owner", Tag.OWNER_ID);

    private final String keyword;
    private final String flag;
    private final Tag tag;

    SessionOption(String keyword, String flag, Tag tag) {
        this.keyword = keyword;
        this.flag = flag;
        this.tag = tag;
    }

    public static Optional<SessionOption> ofKeyword(String keyword) {
        return Stream.of(values())
                .filter(option -> option.keyword.equals(keyword))
                .findFirst();
    }

    public String keyword() {
        return keyword;
    }

    /** dcmprscu's name for it, without the dashes. */
    public String flag() {
        return flag;
    }

    public Optional<String> in(PrintAttributes session) {
        return session.get(tag);
    }

    /** Checks a value and sets it; {@code place} starts the message if it is wrong. An empty one unsets. */
    public PrintAttributes set(PrintAttributes session, String typed, String place) throws BadInputException {
        String value =
                this == LABEL || this == OWNER ? typed.strip() : typed.strip().toUpperCase(Locale.ROOT);
        String wanted = "";
        if (value.length() > 1024 || value.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
            wanted = "one line of at most 1024 characters";
        } else if (this == COPIES) {
            int copies = value.matches("\\+?\\d{1,6}") ? Integer.parseInt(value) : 0;
            wanted = copies >= 1 && copies <= 100 ? "" : "a whole number from 1 to 100";
            value = Integer.toString(copies);
        } else if (this == MEDIUM || this == DESTINATION) {
            wanted = value.matches("[ -~]*") ? "" : "a code in ASCII letters, as the printer spells it";
        } else if (this == PRIORITY) {
            value = value.equals("MEDIUM") ? "MED" : value;
            wanted = List.of("HIGH", "MED", "LOW", "").contains(value) ? "" : "HIGH, MED or LOW";
        }
        if (!wanted.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    place + ": " + keyword + " must be " + wanted + ", not " + TextFile.quote(typed));
        }
        return session.with(tag, value.replace('\t', ' '));
    }
}
