package io.filmgate.compose.plan;

import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Decides which pages are printed, in which order, which way up and with which window. */
final class PageArranger {
    /** Pages that may share a film, in groups that each want to start a row: a series, in one window. */
    record Run(List<List<PageRef>> groups) {
        List<PageRef> pages() {
            return groups.stream().flatMap(List::stream).toList();
        }
    }

    private final ResolvedOptions options;
    private final WarningCollector warnings;

    PageArranger(ResolvedOptions options, WarningCollector warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    List<Run> arrange(List<PageRef> all) throws BadInputException {
        PageTransform rotation =
                new PageTransform(options.get(OptionTable.ROTATE).orElse(0), false);
        List<PageRef> chosen = PageSelector.select(all, options.asked(), warnings).stream()
                .map(item -> Mammograms.hang(item, warnings).turned(rotation))
                .toList();
        // A job of nothing but localizers can only mean the window for them.
        boolean spare = chosen.stream().anyMatch(item -> item.identity().isPresent() && !keepsOwnWindow(item));
        int every = options.get(OptionTable.EVERY).orElse(1);
        List<Run> runs = new ArrayList<>();
        int count = 0;
        for (List<PageRef> run : PageSorter.runs(chosen)) {
            List<List<PageRef>> groups = new ArrayList<>();
            for (List<PageRef> series : PageSorter.series(run)) {
                groups.addAll(inEachWindow(
                        IntStream.iterate(0, at -> at < series.size(), at -> at + every)
                                .mapToObj(series::get)
                                .toList(),
                        spare));
            }
            count += groups.stream().mapToInt(List::size).sum();
            Page.checkCount(run.get(0).file().name(), count);
            runs.add(new Run(groups));
        }
        return runs;
    }

    /** A page that no window suits is printed once, with its own. */
    private List<List<PageRef>> inEachWindow(List<PageRef> series, boolean spare) {
        List<NamedWindows.Choice> windows = options.windows();
        List<List<PageRef>> groups = new ArrayList<>(windows.isEmpty() ? List.of(series) : List.of());
        for (NamedWindows.Choice choice : windows) {
            List<PageRef> group = new ArrayList<>();
            for (PageRef item : series) {
                boolean spared = spare && keepsOwnWindow(item);
                if (!spared && suits(choice, item)) {
                    group.add(item.with(choice.window()));
                } else if (groups.isEmpty() && (spared || windows.stream().noneMatch(other -> suits(other, item)))) {
                    group.add(item);
                    if (!spared) {
                        warnings.add(
                                item.file().name(),
                                isImage(item)
                                        ? "the named window is for another modality, so the image's own was used"
                                        : "not a grey DICOM image, so the window was not applied");
                    }
                }
            }
            groups.add(group);
        }
        return groups.stream().filter(group -> !group.isEmpty()).toList();
    }

    private static boolean suits(NamedWindows.Choice choice, PageRef item) {
        return isImage(item)
                && (choice.modality().isEmpty()
                        || choice.modality()
                                .equals(item.identity().orElseThrow().view().modality()));
    }

    private static boolean isImage(PageRef item) {
        return item.identity().isPresent() && !item.source().document();
    }

    private static boolean keepsOwnWindow(PageRef item) {
        return item.identity()
                .filter(identity -> identity.view().keepsOwnWindow())
                .isPresent();
    }
}
