package io.filmgate.web.composer;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.NamedWindows;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Decimals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the options that come nearest to a draft. The planner tries each guess on the study, and a guess stays only if it gives
 * what the draft has, so what is said to be left out is measured.
 */
final class PresetProposer {
    /** What the planner makes of the study with those options. */
    interface Trial {
        Draft of(JobOptions options) throws IOException;
    }

    /** One thing that a person can change. Each guess has values by keyword; an empty value takes that option out. */
    private record Aspect(String words, BiPredicate<Draft, Draft> agrees, List<Map<String, String>> guesses) {}

    /** They belong to one job, may name its patient, or would let other jobs past their approval. */
    private static final List<Option<?>> NEVER_KEPT = List.of(
            OptionTable.LABEL,
            OptionTable.OWNER,
            OptionTable.PRIORITY,
            OptionTable.IMAGES,
            OptionTable.FRAMES,
            OptionTable.FILES,
            OptionTable.MAX_FILMS);

    private final Study study;
    private final List<NamedWindows.Choice> named;
    private final Draft draft;
    private final List<Draft.Box> slices;

    PresetProposer(Study study, List<NamedWindows.Choice> named, Draft draft) {
        this.study = study;
        this.named = named;
        this.draft = draft;
        this.slices = draft.boxes().stream()
                .filter(box -> !study.seriesOf(box.image()).keepsOwnWindow())
                .toList();
    }

    /** {@code inForce} are the options that the draft began with. */
    PresetProposal propose(JobOptions inForce, Trial trial) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        inForce.only(option -> !NEVER_KEPT.contains(option)
                        && (option.scope().isLayout() || option.scope() == Option.Scope.SESSION))
                .lines()
                .forEach(line -> values.put(line.keyword(), line.value().strip()));
        values.put("copies", draft.copies() == 1 ? "" : Integer.toString(draft.copies()));
        Draft planned = trial.of(optionsOf(values));
        List<Aspect> aspects = aspects();
        for (Aspect aspect : aspects) {
            for (Map<String, String> guess : aspect.guesses()) {
                if (aspect.agrees().test(draft, planned)) {
                    break;
                }
                Map<String, String> guessed = new LinkedHashMap<>(values);
                guessed.putAll(guess);
                Optional<Draft> tried =
                        attempt(trial, guessed).filter(other -> aspect.agrees().test(draft, other));
                if (tried.isPresent()) {
                    values.putAll(guess);
                    planned = tried.get();
                }
            }
        }
        List<String> leftOut = new ArrayList<>();
        for (Aspect aspect : aspects) {
            if (!aspect.agrees().test(draft, planned)) {
                leftOut.add(aspect.words());
            }
        }
        if (!placesOf(draft, planned).equals(placesOf(planned, draft))
                || leftOut.isEmpty() && !gridOf(draft).equals(gridOf(planned))) {
            leftOut.add("the order and the places of the boxes");
        }
        Stream<String> lines = optionsOf(values).lines().stream().map(line -> line.keyword() + " " + line.value());
        return new PresetProposal(
                Stream.concat(Stream.of("printer " + draft.printer()), lines).toList(), leftOut);
    }

    private List<Aspect> aspects() {
        return List.of(
                new Aspect("which series print", by(this::seriesOf), seriesGuesses()),
                new Aspect(
                        "whether the scout prints, and its lines",
                        by(this::scoutsOf),
                        Stream.of("off", "lines", "plain")
                                .map(way -> Map.of("scout", way))
                                .toList()),
                new Aspect("which images of a series were picked", by(this::picksOf), everyGuesses()),
                new Aspect(
                        "windows that differ from box to box",
                        byImage(box -> Optional.ofNullable(box.window())),
                        windowGuesses()),
                new Aspect("turns and flips that differ from box to box", byImage(Draft.Box::turn), turnGuesses()),
                new Aspect(
                        "inversion of single boxes",
                        byImage(Draft.Box::inverted),
                        List.of(Map.of("invert", "on"), Map.of("invert", ""))),
                new Aspect("this zoom and pan", PresetProposer::haveLikeAreas, zoomGuesses()),
                new Aspect("layouts that differ from film to film", by(PresetProposer::layoutsOf), layoutGuesses()));
    }

    /** By description, since another study numbers its series otherwise. */
    private List<Map<String, String>> seriesGuesses() {
        String descriptions = seriesOf(draft).stream()
                .sorted()
                .map(first -> study.seriesOf(first).description())
                .distinct()
                .collect(Collectors.joining(", "));
        return List.of(
                Map.of("series", ""),
                Map.of("series", descriptions),
                Map.of("series", descriptions, "reconstruction", ""));
    }

    private List<Map<String, String>> everyGuesses() {
        List<Integer> picked =
                picksOf(draft).stream().flatMap(List::stream).sorted().limit(2).toList();
        String every = picked.size() < 2 ? "" : Integer.toString(picked.get(1) - picked.get(0));
        return List.of(
                Map.of("every", ""),
                Map.of("every", every),
                Map.of("every", "", "slab", "", "fit", ""),
                Map.of("every", every, "slab", "", "fit", ""));
    }

    private List<Map<String, String>> windowGuesses() {
        List<String> windows = slices.stream()
                .map(Draft.Box::window)
                .filter(Objects::nonNull)
                .distinct()
                .map(this::wordsFor)
                .toList();
        String all = String.join(", ", windows);
        return List.of(Map.of("window", windows.size() == 1 ? all : "", "windows", windows.size() == 1 ? "" : all));
    }

    private List<Map<String, String>> turnGuesses() {
        return slices.stream()
                .limit(1)
                .map(Draft.Box::turn)
                .map(turn -> Map.of(
                        "rotate",
                        turn.quarterTurns() == 0 ? "" : Integer.toString(90 * turn.quarterTurns()),
                        "flip",
                        turn.flipped() ? "horizontal" : "",
                        "upright",
                        ""))
                .toList();
    }

    private List<Map<String, String>> zoomGuesses() {
        return slices.stream()
                .limit(1)
                .map(box -> Map.of(
                        "crop",
                        "",
                        "zoom",
                        box.area() == null
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        "%.3f",
                                        (double) study.pages()
                                                        .get(box.image() - 1)
                                                        .source()
                                                        .columns()
                                                / box.area().columns())))
                .toList();
    }

    private List<Map<String, String>> layoutGuesses() {
        Draft.Film first = draft.films().get(0);
        return List.of(Map.of(
                "layout",
                first.columns() + " " + first.rows(),
                "orientation",
                first.orientation().toLowerCase(Locale.ROOT)));
    }

    private String wordsFor(Window window) {
        return named.stream()
                .filter(each -> each.window().equals(window))
                .map(NamedWindows.Choice::name)
                .findFirst()
                .orElse(Decimals.plain(window.center()) + " " + Decimals.plain(window.width()));
    }

    /** Each by its first image. */
    private Set<Integer> seriesOf(Draft some) {
        return some.boxes().stream()
                .map(box -> study.seriesOf(box.image()))
                .filter(series -> !series.keepsOwnWindow())
                .map(series -> series.images().get(0).number())
                .collect(Collectors.toSet());
    }

    private Set<List<Object>> scoutsOf(Draft some) {
        return some.boxes().stream()
                .filter(box -> box.lines() || study.seriesOf(box.image()).keepsOwnWindow())
                .map(box -> List.<Object>of(box.image(), box.lines()))
                .collect(Collectors.toSet());
    }

    private Set<List<Integer>> picksOf(Draft some) {
        return some.boxes().stream()
                .filter(box -> !study.seriesOf(box.image()).keepsOwnWindow())
                .map(Draft.Box::images)
                .collect(Collectors.toSet());
    }

    private static Set<List<Object>> layoutsOf(Draft some) {
        return some.films().stream()
                .map(film -> List.<Object>of(film.columns(), film.rows(), film.orientation()))
                .collect(Collectors.toSet());
    }

    /** The images that the other has too, in the order in which they first appear. */
    private static List<Integer> placesOf(Draft some, Draft other) {
        Set<Integer> shared = valuesByImage(other, Draft.Box::image).keySet();
        return some.boxes().stream()
                .map(Draft.Box::image)
                .filter(shared::contains)
                .distinct()
                .toList();
    }

    private static List<List<List<Integer>>> gridOf(Draft some) {
        return some.films().stream()
                .map(film -> film.boxes().stream()
                        .map(box -> List.of(box.position(), box.image()))
                        .toList())
                .toList();
    }

    /** A zoom that was written as a number may round otherwise. */
    private static boolean haveLikeAreas(Draft one, Draft other) {
        Map<Integer, Draft.Box> theirs = new HashMap<>();
        other.boxes().forEach(box -> theirs.put(box.image(), box));
        return one.boxes().stream()
                .allMatch(box ->
                        isNear(box.area(), theirs.getOrDefault(box.image(), box).area()));
    }

    private static boolean isNear(@Nullable Area one, @Nullable Area other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return IntStream.of(
                        one.left() - other.left(),
                        one.top() - other.top(),
                        one.columns() - other.columns(),
                        one.rows() - other.rows())
                .allMatch(apart -> Math.abs(apart) <= 2);
    }

    private static BiPredicate<Draft, Draft> by(Function<Draft, ?> value) {
        return (one, other) -> value.apply(one).equals(value.apply(other));
    }

    /** For the images that both have. */
    private static BiPredicate<Draft, Draft> byImage(Function<Draft.Box, Object> value) {
        return (one, other) -> {
            Map<Integer, Set<Object>> theirs = valuesByImage(other, value);
            return valuesByImage(one, value).entrySet().stream()
                    .allMatch(own -> own.getValue().equals(theirs.getOrDefault(own.getKey(), own.getValue())));
        };
    }

    private static Map<Integer, Set<Object>> valuesByImage(Draft some, Function<Draft.Box, Object> value) {
        return some.boxes().stream()
                .collect(Collectors.groupingBy(Draft.Box::image, Collectors.mapping(value, Collectors.toSet())));
    }

    private static Optional<Draft> attempt(Trial trial, Map<String, String> values) throws IOException {
        try {
            // A description comes from a file, and must not add a line to the preset.
            boolean oneLine = values.values().stream().noneMatch(value -> value.matches("(?s).*[\\p{Cc}\\v#].*"));
            return oneLine ? Optional.of(trial.of(optionsOf(values))) : Optional.empty();
        } catch (BadInputException wrongGuess) {
            return Optional.empty();
        }
    }

    private static JobOptions optionsOf(Map<String, String> values) {
        Map<String, String> given = new LinkedHashMap<>(values);
        given.values().removeIf(String::isEmpty);
        return JobOptions.of(given, "");
    }
}
