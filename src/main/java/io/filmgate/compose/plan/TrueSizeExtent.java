package io.filmgate.compose.plan;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.Locale;

/** The millimetres of film that an image and its margin take at true size. */
public record TrueSizeExtent(String name, double width, double height) {
    public boolean fits(Layout layout) {
        return width <= layout.boxWidth() && height <= layout.boxHeight();
    }

    public BadInputException tooLargeFor(Layout layout) {
        return new BadInputException(
                ProblemCode.NO_TRUE_SIZE,
                String.format(
                        Locale.ROOT,
                        "%s: at true size it takes %.0f x %.0f mm with its margin, but a box has %.0f x %.0f mm",
                        name,
                        width,
                        height,
                        layout.boxWidth(),
                        layout.boxHeight()),
                "name a larger filmsize or a layout with fewer boxes, turn tile on, or turn truesize off");
    }
}
