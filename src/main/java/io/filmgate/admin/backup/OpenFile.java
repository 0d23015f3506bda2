package io.filmgate.admin.backup;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/**
 * A file or a folder as it was when it was opened. It can be read whatever is renamed or deleted afterwards, and what is
 * appended afterwards is not part of it.
 *
 * @param mode its Unix permissions
 */
record OpenFile(Path path, boolean isFolder, int mode, FileTime modified, long size, InputStream content)
        implements Closeable {
    /** A file up to this size is read at once, since it may be one that is rewritten in place, as the audit's head is. */
    private static final int SMALL = 4096;

    static OpenFile folder(Path path) throws IOException {
        return new OpenFile(
                path, true, FileModes.of(path), Files.getLastModifiedTime(path), 0, InputStream.nullInputStream());
    }

    static OpenFile file(Path path, LinkOption... links) throws IOException {
        int mode = FileModes.of(path);
        FileTime modified = Files.getLastModifiedTime(path);
        SeekableByteChannel channel = Files.newByteChannel(path, links);
        long size = channel.size();
        if (size > SMALL) {
            return new OpenFile(path, false, mode, modified, size, Channels.newInputStream(channel));
        }
        try (channel) {
            byte[] bytes = Channels.newInputStream(channel).readNBytes((int) size);
            return new OpenFile(path, false, mode, modified, bytes.length, new ByteArrayInputStream(bytes));
        }
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
