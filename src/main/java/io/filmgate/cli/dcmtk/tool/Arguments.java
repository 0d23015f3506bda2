package io.filmgate.cli.dcmtk.tool;

import io.filmgate.text.CNumberFormat;
import java.util.List;

/** A parsed command line. Options go by their long names, such as {@code --copies}, and the rightmost one counts. */
public final class Arguments {
    record Given(String option, List<String> values) {}

    private final List<Given> given;
    private final List<String> parameters;

    Arguments(List<Given> given, List<String> parameters) {
        this.given = given;
        this.parameters = parameters;
    }

    /** The words that belong to no option. */
    public List<String> parameters() {
        return parameters;
    }

    public boolean has(String option) {
        return !rightmost(option).isEmpty();
    }

    /** Which of these exclusive options counts, or "" if none was given. */
    public String rightmost(String... options) {
        for (int at = given.size() - 1; at >= 0; at--) {
            if (List.of(options).contains(given.get(at).option())) {
                return given.get(at).option();
            }
        }
        return "";
    }

    /** The option's first value. */
    public String text(String option, String byDefault) {
        return has(option) ? values(option).get(0) : byDefault;
    }

    public int integer(String option, int least, int most, int byDefault) throws UsageException {
        if (!has(option)) {
            return byDefault;
        }
        double number = decimal(option, 0, least);
        if (number != Math.rint(number)) {
            throw invalid(option, text(option, ""));
        }
        if (number > most) {
            throw invalid(option, "overflow: " + text(option, ""));
        }
        return (int) number;
    }

    /** One of the values, counted from 0, of an option that was given. */
    public double decimal(String option, int index, double least) throws UsageException {
        String typed = values(option).get(index);
        double number = CNumberFormat.parse(typed);
        if (Double.isNaN(number)) {
            throw invalid(option, typed.contains(",") ? typed + "; write a decimal point, and no commas" : typed);
        }
        if (number < least) {
            throw invalid(option, "underflow: " + typed);
        }
        return number;
    }

    private List<String> values(String option) {
        for (int at = given.size() - 1; at >= 0; at--) {
            if (given.get(at).option().equals(option)) {
                return given.get(at).values();
            }
        }
        throw new IllegalArgumentException(option + " was not given");
    }

    private static UsageException invalid(String option, String cause) {
        return new UsageException("Invalid value for option " + option + " (" + cause + ")");
    }
}
