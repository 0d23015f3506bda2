package io.filmgate.compose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * What is said once on a film, and which box says what.
 *
 * @param shares by the index of the film's image; those in the top row have one
 * @param lines how many each box keeps free for that
 * @param raised the images of the top row are not alike, so their shares must be at the top of their boxes
 * @param said which of the template's series fields it has
 * @param captionLines how many the film's longest caption of a slice has
 */
record FilmHeader(
        Map<Integer, Share> shares,
        int lines,
        boolean raised,
        BitSet said,
        int captionLines,
        boolean severalStudies,
        int film,
        int films) {
    /** A large line is as high as two small ones. */
    record Share(List<List<String>> large, List<List<String>> small, boolean first) {
        static final Share NONE = new Share(List.of(), List.of(), false);

        int lines() {
            return 2 * large.size() + small.size();
        }
    }

    /** Deals the lines to that many boxes, in the order of reading and as flat as they go. */
    static List<Share> spread(List<List<String>> large, List<List<String>> small, int boxes) {
        for (int height = 2; ; height++) {
            List<Share> shares = new ArrayList<>();
            int largeDone = 0;
            int smallDone = 0;
            for (int box = 0; box < boxes; box++) {
                int largeEnd = Math.min(large.size(), largeDone + height / 2);
                int room = largeEnd < large.size() ? 0 : height - 2 * (largeEnd - largeDone);
                int smallEnd = Math.min(small.size(), smallDone + room);
                shares.add(new Share(large.subList(largeDone, largeEnd), small.subList(smallDone, smallEnd), box == 0));
                largeDone = largeEnd;
                smallDone = smallEnd;
            }
            if (largeDone == large.size() && smallDone == small.size()) {
                return shares;
            }
        }
    }
}
