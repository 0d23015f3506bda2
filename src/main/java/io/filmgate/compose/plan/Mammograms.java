package io.filmgate.compose.plan;

import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.text.WarningCollector;
import java.util.List;
import java.util.stream.Collectors;

/** How mammograms are hung: right and left back to back, each with its chest wall at the film's edge. */
public final class Mammograms {
    private Mammograms() {}

    /** The right breast has its chest wall at the right. The head is up, or else the outer side of the breast. */
    static PageRef hang(PageRef item, WarningCollector warnings) {
        ImageIdentity identity =
                item.identity().filter(ImageIdentity::isMammogram).orElse(null);
        // A mammogram that a presentation state has turned stays that way.
        if (identity == null || !item.source().transform().equals(PageTransform.NONE)) {
            return item;
        }
        boolean right = identity.laterality().equals("R");
        for (int way = 0; way < 8 && (right || identity.laterality().equals("L")); way++) {
            PageTransform turn = new PageTransform(way % 4, way >= 4);
            EdgeLetters edges =
                    identity.view().edges().map(stored -> stored.after(turn)).orElse(null);
            if (edges != null
                    && edges.right().startsWith(right ? "P" : "A")
                    && isUpright(edges, identity.view().view(), right)) {
                return item.turned(turn);
            }
        }
        warnings.add(
                item.file().name(),
                "a mammogram without a usable orientation and side, so it is printed as it is stored");
        return item;
    }

    public static Margins.Side chestWall(Page page) {
        if (page.identity().filter(ImageIdentity::isMammogram).isEmpty()) {
            return Margins.Side.NONE;
        }
        String right = page.edges().map(EdgeLetters::right).orElse("");
        return right.startsWith("P")
                ? Margins.Side.RIGHT
                : right.startsWith("A") ? Margins.Side.LEFT : Margins.Side.NONE;
    }

    /** Sorts as text: RCC, LCC, RMLO, LMLO and the other views; then those of each modifier; then tomosynthesis. Empty for other images. */
    static String rank(ImageIdentity identity) {
        if (!identity.isMammogram()) {
            return "";
        }
        int view = List.of("CC", "MLO", "ML", "LM").indexOf(identity.view().view());
        return String.join(
                " ",
                identity.frames() > 1 ? "3D" : "2D",
                identity.view().modifiers().stream()
                        .map(ImageView.Modifier::label)
                        .collect(Collectors.joining()),
                view < 0 ? "4" + identity.view().view() : Integer.toString(view),
                identity.laterality().equals("R") ? "0" : "1");
    }

    private static boolean isUpright(EdgeLetters edges, String view, boolean right) {
        boolean seenFromAbove = !edges.bottom().matches(".*[HF].*")
                || view.contains("CC") && edges.bottom().matches("[LR].*");
        return edges.bottom().contains(seenFromAbove ? right ? "L" : "R" : "F");
    }
}
