package io.filmgate.compose.plan;

import io.filmgate.compose.image.KeyObjects;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Page;
import io.filmgate.options.OptionTable;
import io.filmgate.options.Reconstruction;
import io.filmgate.options.ScoutChoice;
import io.filmgate.options.SlabChoice;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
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
    private final SlabPlanner slabs;
    private final Framing framing;

    PageArranger(ResolvedOptions options, SlabChoice slab, BodyBounds bodies, WarningCollector warnings) {
        this.options = options;
        this.warnings = warnings;
        this.slabs = new SlabPlanner(slab, warnings);
        this.framing = new Framing(options, bodies, warnings);
    }

    List<Run> arrange(List<PageRef> all, List<KeyObjects> keyObjects) throws IOException {
        PageSelector selector = new PageSelector(all, options.asked(), warnings);
        Set<PageRef> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        chosen.addAll(selector.select(keyObjects));
        // A job of nothing but localizers can only mean the window for them.
        boolean hasSlices = chosen.stream().anyMatch(item -> item.is(ImageView.Role.IMAGE));
        // All pages are sorted, since only a whole series shows how it is made up.
        List<List<PageRef>> stacks = PageSorter.series(all).stream()
                .map(whole -> whole.stream().filter(chosen::contains).toList())
                .filter(stack -> !stack.isEmpty())
                .toList();
        Reconstructions reconstructions = new Reconstructions(
                options.get(OptionTable.RECONSTRUCTION).orElse(Reconstruction.ALL),
                stacks.stream().filter(stack -> !selector.isKeyed(stack.get(0))).toList());
        List<List<PageRef>> framed = new ArrayList<>();
        int count = 0;
        for (List<List<PageRef>> ofPatient : split(stacks, PageSorter::haveOneOwner)) {
            Scouts scouts = new Scouts(
                    options.get(OptionTable.SCOUT).orElse(ScoutChoice.DEFAULT),
                    options.template().isPresent());
            for (List<List<PageRef>> study :
                    split(ofPatient, (one, next) -> studyOf(one).equals(studyOf(next)))) {
                List<List<PageRef>> groups = new ArrayList<>();
                for (List<PageRef> stack : study) {
                    groups.addAll(inEachWindow(stack, selector.isKeyed(stack.get(0)), reconstructions, hasSlices));
                }
                for (List<PageRef> group : scouts.arrange(groups)) {
                    count += group.size();
                    Page.checkCount(group.get(0).file().name(), count);
                    framed.add(framing.frame(group));
                }
            }
        }
        return split(framed, PageSorter::mayShare).stream().map(Run::new).toList();
    }

    /** Into lists of neighbours that belong together. */
    private static List<List<List<PageRef>>> split(List<List<PageRef>> stacks, BiPredicate<PageRef, PageRef> together) {
        List<List<List<PageRef>>> parts = new ArrayList<>();
        for (int at = 0; at < stacks.size(); at++) {
            if (at == 0
                    || !together.test(stacks.get(at - 1).get(0), stacks.get(at).get(0))) {
                parts.add(new ArrayList<>());
            }
            parts.get(parts.size() - 1).add(stacks.get(at));
        }
        return parts;
    }

    private static String studyOf(PageRef item) {
        return item.identity().map(ImageIdentity::studyUid).orElse("");
    }

    /** A page that no window suits is printed once, with its own. */
    private List<List<PageRef>> inEachWindow(
            List<PageRef> stack, boolean keyed, Reconstructions reconstructions, boolean hasSlices) {
        List<NamedWindows.Choice> windows = options.windows().stream()
                .filter(choice -> reconstructions.prints(stack, Optional.of(choice.window())))
                .toList();
        if (options.windows().isEmpty() ? !reconstructions.prints(stack, Optional.empty()) : windows.isEmpty()) {
            return List.of();
        }
        List<PageRef> joined = keyed ? stack : slabs.join(stack);
        int every = options.get(OptionTable.EVERY).orElse(1);
        List<PageRef> series = IntStream.iterate(0, at -> at < joined.size(), at -> at + every)
                .mapToObj(joined::get)
                .toList();
        List<List<PageRef>> groups = new ArrayList<>(windows.isEmpty() ? List.of(series) : List.of());
        for (NamedWindows.Choice choice : windows) {
            List<PageRef> group = new ArrayList<>();
            for (PageRef item : series) {
                boolean spared = hasSlices && keepsOwnWindow(item);
                if (!spared && suits(choice, item)) {
                    group.add(item.with(item.display().with(choice.window())));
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
        return item.is(ImageView.Role.LOCALIZER) || item.is(ImageView.Role.SCREENSHOT);
    }
}
