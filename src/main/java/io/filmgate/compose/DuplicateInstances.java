package io.filmgate.compose;

import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the files that repeat an instance. They have the SOP Instance UID of an earlier file and would print just like it,
 * whatever their transfer syntax. Only files that share a UID are decoded for this.
 */
final class DuplicateInstances {
    private final Map<String, List<InputFile>> byUid = new LinkedHashMap<>();

    private final Map<InputFile, String> uids = new IdentityHashMap<>();

    void add(String uid, InputFile file) {
        if (!uid.isEmpty()) {
            byUid.computeIfAbsent(uid, first -> new ArrayList<>()).add(file);
            uids.put(file, uid);
        }
    }

    /** Empty for a file that was not added. */
    String uidOf(InputFile file) {
        return uids.getOrDefault(file, "");
    }

    /** Gives the repeats, as the very objects that were added, and warns of different images under one UID. */
    Set<InputFile> find(SourceOpener jobSources, WarningCollector warnings) throws IOException {
        Set<InputFile> repeats = Collections.newSetFromMap(new IdentityHashMap<>());
        try (SourceOpener sources = jobSources.another(new WarningCollector())) {
            for (List<InputFile> files : byUid.values()) {
                Map<Object, InputFile> different = new LinkedHashMap<>();
                for (InputFile file : files.size() > 1 ? files : List.<InputFile>of()) {
                    if (different.putIfAbsent(contentOf(file, sources), file) != null) {
                        repeats.add(file);
                    }
                }
                if (different.size() > 1) {
                    different
                            .values()
                            .forEach(
                                    file -> warnings.add(
                                            file.name(),
                                            "different images have one SOP Instance UID, and none of them was dropped for that; check the films"));
                }
            }
        }
        return repeats;
    }

    /** Its pages, and a digest of their pixels. A file that cannot be read is like no other, and fails the job in its turn. */
    private static Object contentOf(InputFile file, SourceOpener sources) throws IOException {
        MessageDigest digest = Sha256.newDigest();
        try {
            List<PageRef> items = sources.items(file);
            for (PageRef item : items) {
                DecoderErrorTranslator.stopIfInterrupted();
                ColourChannel luma = ColourChannel.luma();
                addPixels(item, luma, sources, digest);
                for (ColourChannel channel : luma.sawColour() ? ColourChannel.rgb() : List.<ColourChannel>of()) {
                    addPixels(item, channel, sources, digest);
                }
            }
            return List.of(items.stream().map(PageRef::source).toList(), ByteBuffer.wrap(digest.digest()));
        } catch (BadInputException unreadable) {
            return new Object();
        }
    }

    private static void addPixels(PageRef item, ColourChannel channel, SourceOpener sources, MessageDigest digest)
            throws IOException {
        short[] values = new short[item.source().columns()];
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        try (Bitmap bitmap = sources.render(item, channel)) {
            for (int row = 0; row < item.source().rows(); row++) {
                bitmap.fill(row, values);
                bytes.asShortBuffer().put(values);
                digest.update(bytes.array());
            }
        }
    }
}
