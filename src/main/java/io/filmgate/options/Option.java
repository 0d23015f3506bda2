package io.filmgate.options;

import io.filmgate.dicom.Tag;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One row of the {@link OptionTable}.
 *
 * @param header the Camel header that sets it
 * @param argument what stands for its value in a command's help
 * @param tag the DICOM attribute that it sets; null if it only steers composing
 * @param printerKey the key of a printer's section that must allow its value; empty if none
 */
public record Option<T>(
        String keyword,
        String header,
        Scope scope,
        String argument,
        String help,
        ValueParser<T> parser,
        @Nullable Tag tag,
        String printerKey) {

    /** What an option acts on, which decides whether it can apply to films that are laid out already. */
    public enum Scope {
        SESSION,
        FILM_BOX,
        COMPOSING,
        /** Says what the gateway does with the job, whatever its films are. */
        HANDLING,
        /** Says whose job it is. */
        SUBJECT,
        /** Says where an order's study is. */
        ORDER;

        /** Whether it says how films are laid out or drawn. */
        public boolean isLayout() {
            return this == FILM_BOX || this == COMPOSING;
        }

        /** Whether it names a patient or a study, and so belongs to one job. */
        public boolean identifies() {
            return this == SUBJECT || this == ORDER;
        }
    }

    /** What a form calls it, such as "Medium type". */
    public String label() {
        String words = header.substring("Filmgate".length()).replaceAll("(?<=.)(?=[A-Z])", " ");
        return words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT);
    }

    /** dcmprscu's name for it, without the dashes. */
    public String dcmtkFlag() {
        return switch (keyword) {
            case "mediumtype" -> "medium-type";
            case "owner_id" -> "owner";
            default -> keyword;
        };
    }
}
