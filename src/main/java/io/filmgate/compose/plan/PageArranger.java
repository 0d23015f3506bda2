package io.filmgate.compose.plan;

import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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
        Set<PageRef> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        chosen.addAll(PageSelector.select(all, options.asked(), warnings));
        // A job of nothing but localizers can only mean the window for them.
        boolean spare = chosen.stream().anyMatch(item -> item.identity().isPresent() && !keepsOwnWindow(item));
        int every = options.get(OptionTable.EVERY).orElse(1);
        List<Run> runs = new ArrayList<>();
        PageRef last = null;
        int count = 0;
        // All pages are sorted, since only a whole series shows how it is made up.
        for (List<PageRef> whole : PageSorter.series(all)) {
            List<PageRef> series = whole.stream().filter(chosen::contains).toList();
            if (series.isEmpty()) {
                continue;
            }
            if (last == null || !PageSorter.mayShare(last, series.get(0))) {
                runs.add(new Run(new ArrayList<>()));
            }
            last = series.get(0);
            List<List<PageRef>> groups = inEachWindow(
                    IntStream.iterate(0, at -> at < series.size(), at -> at + every)
                            .mapToObj(at ->
                                    Mammograms.hang(series.get(at), warnings).turned(rotation))
                            .toList(),
                    spare);
            runs.get(runs.size() - 1).groups().addAll(groups);
            count += groups.stream().mapToInt(List::size).sum();
            Page.checkCount(last.file().name(), count);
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
