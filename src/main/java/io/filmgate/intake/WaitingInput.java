package io.filmgate.intake;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * Something that has arrived and is no job yet.
 *
 * @param id holds for as long as the gateway runs
 * @param place the printer, preset or folder that it is for
 * @param name may be a patient's, as may the three texts
 * @param reason the cause and the remedy as one text
 * @param remedy empty if there is nothing to do
 * @param since when it was first seen
 * @param removable false once it is being made into a job
 * @param composed how many of its images have been composed
 * @param images how many it has to compose; 0 until the first is done
 */
public record WaitingInput(
        String id,
        String place,
        String name,
        String reason,
        String cause,
        String remedy,
        String since,
        boolean removable,
        int composed,
        int images) {
    /** For one that is not being composed, and has no remedy. */
    public WaitingInput(String id, String place, String name, String cause, String since, boolean removable) {
        this(id, place, name, cause, cause, "", since, removable, 0, 0);
    }

    public WaitingInput withRemedy(String advice) {
        return new WaitingInput(
                id, place, name, Problem.message(cause, advice), cause, advice, since, removable, composed, images);
    }

    /** Where inputs wait. */
    public interface Source {
        List<WaitingInput> waiting();

        /** Makes that input a failed job, soon, if it is one of these. */
        void remove(String id);
    }

    /** Why an input that an operator removed has failed. */
    public static BadInputException removed(String name) {
        return new BadInputException(ProblemCode.CANCELLED, name + ": an operator removed it while it was waiting");
    }

    /** Keeps the name out of logs. */
    @Override
    public String toString() {
        return "input " + id;
    }
}
