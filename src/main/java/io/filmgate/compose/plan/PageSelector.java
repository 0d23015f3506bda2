package io.filmgate.compose.plan;

import io.filmgate.compose.image.KeyObjects;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.options.ImageFilter;
import io.filmgate.options.JobOptions;
import io.filmgate.options.NumberRanges;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.options.ScoutChoice;
import io.filmgate.options.SeriesFilter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the pages that a job's options and key objects ask for. */
final class PageSelector {
    private final List<PageRef> all;
    private final JobOptions ticket;
    private final WarningCollector warnings;
    private final Set<String> keyedStudies = new HashSet<>();
    private List<PageRef> left;

    PageSelector(List<PageRef> all, JobOptions ticket, WarningCollector warnings) {
        this.all = all;
        this.ticket = ticket;
        this.warnings = warnings;
        this.left = all;
    }

    List<PageRef> select(List<KeyObjects> keyObjects) throws BadInputException {
        if (all.isEmpty()) {
            return all;
        }
        byKeyObjects(keyObjects);
        bySeries();
        byImages();
        Optional<NumberRanges> frames = ticket.get(OptionTable.FRAMES);
        if (frames.isPresent()) {
            NumberRanges present = NumberRanges.of(left.stream().mapToInt(page -> page.index() + 1));
            keep(
                    OptionTable.FRAMES,
                    page -> frames.get().contains(page.index() + 1),
                    describe("frames", present),
                    meetsAll(frames.get(), present));
        }
        if (!ticket.get(OptionTable.SCREENSHOTS).orElse(true)) {
            leaveOut(OptionTable.SCREENSHOTS, ImageView.Role.SCREENSHOT, "screenshots");
        }
        Optional<ScoutChoice> scout = ticket.get(OptionTable.SCOUT);
        if (scout.filter(ScoutChoice::isOff).isPresent()) {
            leaveOut(OptionTable.SCOUT, ImageView.Role.LOCALIZER, "localizers");
        } else if (scout.isPresent()) {
            addLocalizers();
        }
        return left;
    }

    /** Whether someone picked its study's images out one by one, so that they are to print as they are. */
    boolean isKeyed(PageRef page) {
        return page.identity()
                .filter(identity -> keyedStudies.contains(identity.studyUid()))
                .isPresent();
    }

    /** By default a list selects only in its own study, and gives way to options that name series or images. */
    private void byKeyObjects(List<KeyObjects> keyObjects) throws BadInputException {
        Optional<Boolean> asked = ticket.get(OptionTable.KEY_IMAGES);
        if (!asked.orElse(ticket.get(OptionTable.SERIES).isEmpty()
                && ticket.get(OptionTable.IMAGES).isEmpty())) {
            return;
        }
        List<KeyObjects> lists = keyObjects.stream()
                .filter(asked.isPresent() ? KeyObjects::picksImages : KeyObjects::isForPrinting)
                .toList();
        Predicate<PageRef> named = page -> page.identity()
                .filter(identity ->
                        lists.stream().anyMatch(list -> list.names(identity.instanceUid(), identity.frame())))
                .isPresent();
        left.stream()
                .filter(named)
                .forEach(page -> keyedStudies.add(page.identity().orElseThrow().studyUid()));
        Set<String> missing = lists.stream()
                .flatMap(list -> list.instanceUids().stream())
                .collect(Collectors.toCollection(HashSet::new));
        left.forEach(page -> page.identity().ifPresent(identity -> missing.remove(identity.instanceUid())));
        if (asked.isPresent()) {
            keep(
                    OptionTable.KEY_IMAGES,
                    named,
                    lists.isEmpty() ? "no key object" : "not all that its key objects name",
                    missing.isEmpty());
        } else if (!lists.isEmpty()) {
            left = left.stream().filter(named.or(page -> !isKeyed(page))).toList();
            if (left.size() < all.size()) {
                warnings.add("only " + left.size() + " of " + all.size()
                        + " images are printed, as a key object For Printing says; keyimages off prints all");
            }
            if (!missing.isEmpty()) {
                warnings.add(
                        "the job lacks " + missing.size() + " of the instances that a key object For Printing names");
            }
        }
    }

    private void bySeries() throws BadInputException {
        SeriesFilter wanted = ticket.get(OptionTable.SERIES).orElse(null);
        if (wanted != null) {
            NumberRanges present = NumberRanges.of(identities().flatMapToInt(identity -> identity.series().stream()));
            List<String> descriptions = identities()
                    .map(identity -> identity.traits().description())
                    .distinct()
                    .toList();
            // A description is free text, which may name the patient, so messages give none.
            keep(
                    OptionTable.SERIES,
                    page -> page.identity()
                            .filter(identity -> wanted.matches(
                                    identity.series(), identity.traits().description()))
                            .isPresent(),
                    describe("series", present),
                    meetsAll(wanted.numbers(), present)
                            && wanted.phrases().stream()
                                    .allMatch(words ->
                                            descriptions.stream().anyMatch(own -> SeriesFilter.holds(own, words))));
        }
    }

    /** A series that {@code series} asks for, and of which no images are named, is kept whole. */
    private void byImages() throws BadInputException {
        ImageFilter wanted = ticket.get(OptionTable.IMAGES).orElse(null);
        if (wanted != null) {
            boolean seriesAsked = ticket.get(OptionTable.SERIES).isPresent();
            NumberRanges present = instances(identities());
            List<String> has =
                    new ArrayList<>(wanted.bySeries().isEmpty() ? List.of(describe("images", present)) : List.of());
            boolean whole = meetsAll(wanted.ofAny(), present);
            for (Map.Entry<Integer, NumberRanges> one : wanted.bySeries().entrySet()) {
                NumberRanges own = instances(
                        identities().filter(identity -> identity.series().equals(OptionalInt.of(one.getKey()))));
                has.add(describe("images", own) + " in series " + one.getKey());
                whole &= meetsAll(one.getValue(), own);
            }
            keep(
                    OptionTable.IMAGES,
                    page -> page.identity()
                            .filter(identity -> seriesAsked && !wanted.covers(identity.series())
                                    || identity.instance().stream()
                                            .anyMatch(image -> wanted.matches(identity.series(), image)))
                            .isPresent(),
                    String.join(", and ", has),
                    whole);
        }
    }

    private void leaveOut(Option<?> key, ImageView.Role role, String noun) throws BadInputException {
        left = left.stream().filter(page -> !page.is(role)).toList();
        if (left.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.NOTHING_SELECTED,
                    ticket.line(key).prefix() + key.keyword() + " off leaves nothing; the job has only " + noun);
        }
    }

    /** Whoever asks for a scout need not name its series too. Naming it chooses among several. */
    private void addLocalizers() {
        Function<PageRef, List<Object>> frame = page -> List.of(
                page.patient(), page.plane().map(ImagePlane::frameOfReference).orElse(""));
        Set<List<Object>> lacking = left.stream()
                .filter(page -> page.plane().isPresent())
                .map(frame)
                .collect(Collectors.toCollection(HashSet::new));
        left.stream()
                .filter(page -> page.is(ImageView.Role.LOCALIZER))
                .map(frame)
                .forEach(lacking::remove);
        left = Stream.concat(
                        left.stream(),
                        all.stream()
                                .filter(page ->
                                        page.is(ImageView.Role.LOCALIZER) && lacking.contains(frame.apply(page))))
                .toList();
    }

    /** {@code whole} says whether every part of the option met something. */
    private void keep(Option<?> key, Predicate<PageRef> wanted, String has, boolean whole) throws BadInputException {
        Object value = ticket.get(key).orElseThrow();
        String asked = ticket.line(key).prefix() + key.keyword() + " " + (value instanceof Boolean ? "on" : value);
        String among = (left.size() < all.size() ? "what is left of the job has " : "the job has ") + has;
        left = left.stream().filter(wanted).toList();
        if (left.isEmpty()) {
            throw new BadInputException(ProblemCode.NOTHING_SELECTED, asked + " matches nothing; " + among);
        }
        if (!whole) {
            warnings.add(asked + " matches only in part; " + among);
        }
    }

    private Stream<ImageIdentity> identities() {
        return left.stream().flatMap(page -> page.identity().stream());
    }

    private static NumberRanges instances(Stream<ImageIdentity> identities) {
        return NumberRanges.of(identities.flatMapToInt(identity -> identity.instance().stream()));
    }

    private static String describe(String noun, NumberRanges present) {
        return present.ranges().isEmpty() ? "no numbered " + noun : noun + " " + present;
    }

    private static boolean meetsAll(NumberRanges wanted, NumberRanges present) {
        return wanted.ranges().stream()
                .allMatch(range -> present.ranges().stream()
                        .anyMatch(own -> own.first() <= range.last() && own.last() >= range.first()));
    }
}
