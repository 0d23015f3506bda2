package io.filmgate.compose.label;

import io.filmgate.compose.font.TextRenderer;
import java.util.ArrayList;
import java.util.List;

/** Breaks paragraphs of fields into lines. Nothing is cut off: a field that is longer than a line goes on in the next. */
public record LineBreaker(TextRenderer text, double widthInEms) {
    /** The space between two fields, in ems. */
    static final double GAP = 1.1;

    public List<List<String>> lines(List<List<String>> paragraphs) {
        List<List<String>> lines = new ArrayList<>();
        for (List<String> fields : paragraphs) {
            double used = Double.POSITIVE_INFINITY;
            for (String field : fields) {
                for (String piece : pieces(field)) {
                    double width = text.width(piece, 1);
                    if (used + GAP + width > widthInEms) {
                        lines.add(new ArrayList<>());
                        used = -GAP;
                    }
                    lines.get(lines.size() - 1).add(piece);
                    used += GAP + width;
                }
            }
        }
        return lines;
    }

    private List<String> pieces(String field) {
        List<String> pieces = new ArrayList<>();
        String rest = field;
        while (!fits(rest) && rest.codePointCount(0, rest.length()) > 1) {
            int end = rest.offsetByCodePoints(0, 1);
            while (fits(rest.substring(0, rest.offsetByCodePoints(end, 1)))) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = space > end / 2 ? space : end;
            pieces.add(rest.substring(0, end).strip());
            rest = rest.substring(end).strip();
        }
        if (!rest.isEmpty()) {
            pieces.add(rest);
        }
        return pieces;
    }

    private boolean fits(String piece) {
        return text.width(piece, 1) <= widthInEms;
    }
}
