package io.filmgate.identify;

import io.filmgate.text.SearchText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says whether the text of an image accounts for that image as one study's, and as nobody else's. */
final class StudyEvidence {
    private static final Pattern ID_LABEL =
            Pattern.compile("(?i)(?<!(study|exam|series|order|tech|operator|acc|accession)\\W{1,2})"
                    + "\\b((patient|pat|p)?id|mrn)\\b");
    private static final Pattern PERSON_NAME =
            Pattern.compile("\\p{L}{2,} ?[,^*\u201C\u201D\"] ?\\p{L}{2,}|(?i:name)\\W+\\p{L}{2,}");

    /** A few doubtful words in a reading are common. More are a block of text that could not be read. */
    private static final int MOST_DOUBTFUL_WORDS = 3;

    private final String id;
    private final String accession;
    private final List<SearchText.Word> name;

    /** Its dates and its time as plain digits, which can look like an ID. */
    private final Set<String> ownNumbers;

    StudyEvidence(StudyDirectory.Entry study) {
        this.id = study.patient().id();
        this.accession = study.accession();
        String familyAndGiven = Stream.of(
                        study.patient().name().split("=", -1)[0].split("\\^", -1))
                .limit(2)
                .collect(Collectors.joining(" "));
        this.name = SearchText.words(familyAndGiven.replaceAll("[.-]", " "));
        this.ownNumbers = Stream.concat(
                        Stream.of(study.date(), study.patient().birthDate())
                                .filter(date -> date.length() == 8)
                                .flatMap(date -> Stream.of(
                                        date,
                                        date.substring(4) + date.substring(0, 4),
                                        date.substring(6) + date.substring(4, 6) + date.substring(0, 4))),
                        Stream.of(study.time().replaceFirst("\\..*", "")))
                .collect(Collectors.toSet());
    }

    boolean isOwn(String word) {
        return word.equals(id) || word.equals(accession) || ownNumbers.contains(word);
    }

    boolean hasName(String text) {
        return names(text) > 0;
    }

    /** Whether the text has what looks like a name, and no part of this patient's. */
    boolean hasOtherName(String text) {
        return PERSON_NAME.matcher(text).results().anyMatch(found -> !hasPartOfName(found.group()));
    }

    /** What is wrong with the image. It names no patient. */
    Optional<String> doubt(FilmText.Image image) {
        long ids = most(image, text -> count(text, id));
        long accessions = most(image, text -> count(text, accession));
        long names = most(image, this::names);
        if (most(
                        image,
                        text -> Identifiers.words(text).stream()
                                .filter(this::isOtherNumber)
                                .count())
                > 0) {
            return Optional.of("shows another number like the patient's ID or accession");
        }
        // A number that is nearly right may be misread, or a second patient's. Only the two other values can tell.
        long idPlaces = most(image, text -> places(text, id));
        long places = Math.max(1, Math.max(idPlaces, most(image, text -> places(text, accession))));
        if (Stream.of(ids, accessions, names).filter(count -> count >= places).count() < 2
                || names > 0 && names < Math.min(ids, accessions)) {
            return Optional.of("does not show the patient clearly enough");
        }
        if (most(image, text -> ID_LABEL.matcher(text).results().count()) > idPlaces) {
            return Optional.of("has a patient ID that could not be read");
        }
        return image.readings().stream()
                                .mapToLong(reading -> illegibleWords(reading, image))
                                .average()
                                .orElse(0)
                        > MOST_DOUBTFUL_WORDS
                ? Optional.of("has text that could not be read, which may name a second patient")
                : Optional.empty();
    }

    /** Legible text is read alike each time, however unsure Tesseract is of it. */
    private long illegibleWords(FilmText.Reading reading, FilmText.Image image) {
        return reading.doubtful().stream()
                .distinct()
                .filter(word -> image.readings().stream()
                                .filter(other ->
                                        List.of(other.text().split(" ")).contains(word))
                                .count()
                        < 2)
                .filter(word -> !word.contains(id) && !word.contains(accession) && !hasPartOfName(word))
                .count();
    }

    private boolean isOtherNumber(String word) {
        return !isOwn(word)
                && !Identifiers.isNear(word, id)
                && !Identifiers.isNear(word, accession)
                && (Identifiers.hasFormOf(word, id) || Identifiers.hasFormOf(word, accession));
    }

    /** How often the text has that value, or nearly so. */
    private long places(String text, String value) {
        return Identifiers.words(text).stream()
                .filter(word ->
                        word.equals(value) || !isOwn(word) && Identifiers.isNear(word, value) && isNearest(value, word))
                .count();
    }

    private boolean isNearest(String value, String word) {
        return Stream.of(id, accession)
                .filter(other -> Identifiers.isNear(word, other))
                .allMatch(other -> Identifiers.distance(word, value) <= Identifiers.distance(word, other));
    }

    /** How often the family and the given name are there. */
    private long names(String text) {
        String searchable = SearchText.searchable(text);
        return name.stream().mapToLong(word -> count(searchable, word)).min().orElse(0);
    }

    private boolean hasPartOfName(String text) {
        String searchable = SearchText.searchable(text);
        return name.stream().anyMatch(word -> count(searchable, word) > 0);
    }

    /** DICOM's caret between the parts of a name is often read as a letter, so a part may stand inside a word. A short one must then be beside another. */
    private long count(String searchable, SearchText.Word word) {
        String part =
                name.stream().map(other -> Pattern.quote(other.plain())).collect(Collectors.joining("|", "(", ")"));
        return word.forms().stream()
                .map(form -> form.length() > 2
                        ? Pattern.quote(form)
                        : "((?<!\\p{L})|(?<=" + part + ".?))" + Pattern.quote(form) + "((?!\\p{L})|(?=.?" + part + "))")
                .mapToLong(form ->
                        Pattern.compile(form).matcher(searchable).results().count())
                .max()
                .orElse(0);
    }

    private static long count(String text, String value) {
        return Identifiers.words(text).stream().filter(value::equals).count();
    }

    private static long most(FilmText.Image image, ToLongFunction<String> count) {
        return image.readings().stream()
                .map(FilmText.Reading::text)
                .mapToLong(count)
                .max()
                .orElse(0);
    }
}
