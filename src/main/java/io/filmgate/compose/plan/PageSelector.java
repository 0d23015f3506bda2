package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.options.JobOptions;
import io.filmgate.options.NumberRanges;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Keeps the pages that a ticket's {@code series}, {@code images} and {@code frames} ask for. */
final class PageSelector {
    private record Criterion(Option<NumberRanges> key, String noun, Function<PageRef, OptionalInt> number) {}

    private static final List<Criterion> CRITERIA = List.of(
            new Criterion(
                    OptionTable.SERIES,
                    "series",
                    page -> page.identity().map(ImageIdentity::series).orElse(OptionalInt.empty())),
            new Criterion(
                    OptionTable.IMAGES,
                    "images",
                    page -> page.identity().map(ImageIdentity::instance).orElse(OptionalInt.empty())),
            new Criterion(OptionTable.FRAMES, "frames", page -> OptionalInt.of(page.index() + 1)));

    private PageSelector() {}

    static List<PageRef> select(List<PageRef> all, JobOptions ticket, WarningCollector warnings)
            throws BadInputException {
        List<PageRef> left = all;
        for (Criterion criterion : CRITERIA) {
            Optional<NumberRanges> wanted = ticket.get(criterion.key());
            if (wanted.isPresent() && !all.isEmpty()) {
                NumberRanges present =
                        NumberRanges.of(left.stream().flatMapToInt(page -> criterion.number().apply(page).stream()));
                String has = present.ranges().isEmpty()
                        ? "no numbered " + criterion.noun()
                        : criterion.noun() + " " + present;
                String asked = ticket.line(criterion.key()).prefix() + criterion.noun() + " " + wanted.get();
                String among = left.size() < all.size() ? "what is left of the job has " : "the job has ";
                left = left.stream()
                        .filter(page -> criterion.number().apply(page).stream().anyMatch(wanted.get()::contains))
                        .toList();
                if (left.isEmpty()) {
                    throw new BadInputException(
                            ProblemCode.NOTHING_SELECTED, asked + " matches nothing; " + among + has);
                }
                if (wanted.get().ranges().stream()
                        .anyMatch(range -> present.ranges().stream()
                                .noneMatch(own -> own.first() <= range.last() && own.last() >= range.first()))) {
                    warnings.add(asked + " matches only in part; " + among + has);
                }
            }
        }
        return left;
    }
}
