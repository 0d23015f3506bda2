package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/**
 * Sets the patient's headers from the text that a modality sent, by the named groups of a regular expression. It sets
 * none if the text gives two values for one, or leaves out some of the films.
 */
final class FindPatientBean implements Processor {
    private static final List<Option<String>> OPTIONS = List.of(
            OptionTable.PATIENT_ID,
            OptionTable.ISSUER,
            OptionTable.PATIENT_NAME,
            OptionTable.BIRTH_DATE,
            OptionTable.ACCESSION);

    @Override
    public void process(Exchange exchange) {
        JobMessage message = new JobMessage(exchange.getMessage());
        Pattern pattern = Pattern.compile(message.text(FilmgateHeaders.PATIENT_PATTERN));
        List<Option<String>> wanted = OPTIONS.stream()
                .filter(option -> pattern.pattern().contains("(?<" + option.keyword() + ">"))
                .toList();
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException(
                    FilmgateHeaders.PATIENT_PATTERN + " needs a group such as (?<patientid>...)");
        }
        String session =
                message.text(FilmgateHeaders.SESSION_LABEL) + " | " + message.text(FilmgateHeaders.SESSION_OWNER);
        String annotations = Objects.requireNonNullElse(
                exchange.getMessage().getHeader(FilmgateHeaders.ANNOTATION_TEXT, String.class), "");
        List<Map<String, String>> films = new ArrayList<>();
        for (String film : annotations.split("\n", -1)) {
            Map<String, String> values = new HashMap<>();
            for (Matcher match = pattern.matcher(session + " | " + film); match.find(); ) {
                for (Option<String> option : wanted) {
                    String value = Objects.requireNonNullElse(match.group(option.keyword()), "")
                            .strip();
                    if (!value.isEmpty()
                            && !values.computeIfAbsent(option.header(), first -> value)
                                    .equals(value)) {
                        return;
                    }
                }
            }
            films.add(values);
        }
        if (films.stream().distinct().count() == 1 && isValid(films.get(0))) {
            films.get(0).forEach(exchange.getMessage()::setHeader);
        }
    }

    /** A modality's odd text, such as a birth date that is no date, must not cost it its film. */
    private static boolean isValid(Map<String, String> headers) {
        Map<String, String> options = new HashMap<>();
        OPTIONS.stream()
                .filter(option -> headers.containsKey(option.header()))
                .forEach(option -> options.put(option.keyword(), headers.get(option.header())));
        try {
            JobOptions.of(options, "").checked();
            return true;
        } catch (BadInputException odd) {
            return false;
        }
    }
}
