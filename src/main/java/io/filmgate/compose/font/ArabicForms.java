package io.filmgate.compose.font;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Arabic letters change shape with their neighbours. Unicode lists the shapes: isolated, final, initial, medial. */
public final class ArabicForms {
    private static final Map<String, List<Integer>> FORMS = IntStream.concat(
                    IntStream.rangeClosed(0xFB50, 0xFBB1),
                    IntStream.concat(IntStream.rangeClosed(0xFBFC, 0xFBFF), IntStream.rangeClosed(0xFE80, 0xFEFC)))
            .boxed()
            .collect(Collectors.groupingBy(
                    form -> Normalizer.normalize(Character.toString(form), Normalizer.Form.NFKC)));

    private ArabicForms() {}

    /** Takes and gives text in reading order. A letter stays as it is if its shape is not {@code available}. */
    public static String joined(String text, IntPredicate available) {
        StringBuilder shaped = new StringBuilder();
        boolean fromBefore = false;
        for (int at = 0; at < text.length(); ) {
            String letter = letterAt(text, at);
            at += letter.length();
            List<Integer> forms = FORMS.getOrDefault(letter, List.of());
            boolean toNext = forms.size() == 4
                    && FORMS.getOrDefault(letterAt(text, at), List.of()).size() > 1;
            int index = (fromBefore ? 1 : 0) + (toNext ? 2 : 0);
            shaped.append(
                    index < forms.size() && available.test(forms.get(index))
                            ? Character.toString(forms.get(index))
                            : letter);
            fromBefore = toNext;
        }
        return shaped.toString();
    }

    /** Lam and alef are written as one. */
    private static String letterAt(String text, int at) {
        String pair = text.substring(at, Math.min(text.length(), at + 2));
        return pair.length() < 2 || FORMS.containsKey(pair) ? pair : pair.substring(0, 1);
    }
}
