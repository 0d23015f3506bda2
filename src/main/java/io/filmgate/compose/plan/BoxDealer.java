package io.filmgate.compose.plan;

import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Deals groups of pages into the boxes of one layout. Slots count from 0, on through the films. */
final class BoxDealer {
    private final List<List<PageRef>> groups;

    /** Which groups are in another window than the one before. Such a group always starts a row. */
    private final BitSet newWindow = new BitSet();

    /** No group is empty. */
    BoxDealer(List<List<PageRef>> groups) {
        this.groups = groups;
        Optional<Window> last = Optional.empty();
        for (int at = 0; at < groups.size(); at++) {
            Optional<Window> own = groups.get(at).stream()
                    .flatMap(item -> item.display().window().stream())
                    .findFirst();
            newWindow.set(at, own.isPresent() && last.isPresent() && !own.equals(last));
            last = own;
        }
    }

    List<PageRef> items() {
        return groups.stream().flatMap(List::stream).toList();
    }

    int films(Layout layout) {
        return roundUp(end(0, 0, layout), layout.format().boxes())
                / layout.format().boxes();
    }

    /** Boxes are left empty for the sake of order only where that takes no further film. */
    List<LayoutPlanner.Sheet> deal(Layout layout) {
        int boxes = layout.format().boxes();
        int room = films(layout) * boxes;
        List<LayoutPlanner.Sheet> sheets = new ArrayList<>();
        int slot = 0;
        for (int index = 0; index < groups.size(); index++) {
            List<PageRef> group = groups.get(index);
            for (int at = 0; at < group.size(); at++) {
                boolean startsWindow = at == 0 && newWindow.get(index);
                int least = startsWindow ? roundUp(slot, layout.columns()) : slot;
                int wish = startsWindow
                        ? roundUp(slot, boxes)
                        : wishedSlot(group.get(at), at == 0, slot, layout.columns());
                int next = wish > least && end(index + 1, wish + group.size() - at, layout) <= room ? wish : least;
                if (slot == 0 || next / boxes > (slot - 1) / boxes) {
                    sheets.add(new LayoutPlanner.Sheet(layout, new ArrayList<>(), new ArrayList<>()));
                }
                sheets.get(sheets.size() - 1).items().add(group.get(at));
                sheets.get(sheets.size() - 1).positions().add(next % boxes + 1);
                slot = next + 1;
            }
        }
        return sheets;
    }

    /** The first free slot once the groups from {@code first} on are packed tightly from {@code slot} on. */
    private int end(int first, int slot, Layout layout) {
        int next = slot;
        for (int index = first; index < groups.size(); index++) {
            next = (newWindow.get(index) ? roundUp(next, layout.columns()) : next)
                    + groups.get(index).size();
        }
        return next;
    }

    /** A series starts a row. A mammogram goes in the column that puts its chest wall against its neighbour's. */
    private static int wishedSlot(PageRef item, boolean startsSeries, int slot, int columns) {
        if (item.identity()
                .filter(identity -> identity.isMammogram() && identity.frames() == 1)
                .isPresent()) {
            Margins.Side wall = Mammograms.chestWall(item.page());
            return columns % 2 == 0 && wall != Margins.Side.NONE && (slot % 2 == 0) != (wall == Margins.Side.RIGHT)
                    ? slot + 1
                    : slot;
        }
        return startsSeries ? roundUp(slot, columns) : slot;
    }

    private static int roundUp(int slot, int unit) {
        return slot + Math.floorMod(-slot, unit);
    }
}
