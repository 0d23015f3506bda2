package io.filmgate.identify;

import io.filmgate.film.ImageBox;
import io.filmgate.identify.FilmText.Reading;
import io.filmgate.identify.Tesseract.Word;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads one image several times, and lets the readings correct each other. */
final class ImageTextReader {
    /** Tesseract's mistakes depend on the size and the weight of the text, so each image is read in several. */
    private static final List<TextPicture.Style> STYLES = List.of(
            new TextPicture.Style(1, true), new TextPicture.Style(0.72, false), new TextPicture.Style(0.5, true));

    private static final double LEAST_CONFIDENCE = 60;

    private static final int LEAST_DIGITS = 5;

    private ImageTextReader() {}

    /** Empty for a blank image. */
    static Optional<List<Reading>> read(ImageBox box, Tesseract tesseract) throws IOException {
        TextPicture picture = new TextPicture(box);
        if (picture.isBlank()) {
            return Optional.empty();
        }
        List<List<Word>> all = new ArrayList<>();
        for (TextPicture.Style style : STYLES) {
            all.add(tesseract.read(out -> picture.write(style, out)).stream()
                    .map(word -> new Word(word.text(), word.confidence(), picture.locate(style, word.box())))
                    .toList());
        }
        return Optional.of(all.stream()
                .map(words ->
                        readingOf(words.stream().map(word -> voted(word, all)).toList()))
                .toList());
    }

    /** The word that most readings have in its place, if they agree on one. */
    private static Word voted(Word word, List<List<Word>> all) {
        List<Word> there = all.stream()
                .flatMap(List::stream)
                .filter(other -> hasMiddleIn(other, word) && hasMiddleIn(word, other))
                .toList();
        return there.stream()
                .filter(one -> 2
                                * there.stream()
                                        .filter(other -> other.text().equals(one.text()))
                                        .count()
                        > all.size())
                .findFirst()
                .orElse(word);
    }

    private static boolean hasMiddleIn(Word word, Word other) {
        return other.box().contains(word.box().getCenterX(), word.box().getCenterY());
    }

    /** Anatomy yields doubtful words too. A second patient's text stands in line with the first's, as images do on a sheet. */
    private static Reading readingOf(List<Word> words) {
        List<Rectangle2D> numbers = words.stream()
                .filter(word -> word.text().chars().filter(Character::isDigit).count() >= LEAST_DIGITS)
                .map(Word::box)
                .toList();
        return new Reading(
                words.stream().map(Word::text).collect(Collectors.joining(" ")),
                words.stream()
                        .filter(word -> word.confidence() < LEAST_CONFIDENCE
                                && word.text().length() > 1
                                && numbers.stream().anyMatch(number -> isInLine(word.box(), number)))
                        .map(Word::text)
                        .toList());
    }

    private static boolean isInLine(Rectangle2D word, Rectangle2D number) {
        return word.getHeight() < 2 * number.getHeight()
                && (Math.abs(word.getCenterY() - number.getCenterY()) < 2.5 * number.getHeight()
                        || word.getX() < number.getX() + number.getHeight()
                                && word.getX() > number.getX() - 10 * number.getHeight());
    }
}
