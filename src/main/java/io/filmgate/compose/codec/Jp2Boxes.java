package io.filmgate.compose.codec;

import java.io.EOFException;
import java.io.IOException;
import javax.imageio.stream.ImageInputStream;

/**
 * What a JP2 file says around its codestream (ITU-T T.800 Annex I). A bare codestream has no boxes.
 *
 * @param ycc the components are luminance and chrominance
 * @param palette the content of the palette box, or nothing
 * @param channels the content of the channel definition box, or nothing
 */
public record Jp2Boxes(long codestreamStart, boolean ycc, byte[] palette, byte[] channels) {
    private static final long SIGNATURE = 0x0000000C6A502020L;
    private static final int HEADER = 0x6A703268;
    private static final int COLOUR = 0x636F6C72;
    private static final int PALETTE = 0x70636C72;
    private static final int CHANNELS = 0x63646566;
    private static final int CODESTREAM = 0x6A703263;
    private static final int SYCC = 18;
    private static final int LARGEST_BOX = 1 << 14;

    /** An {@link EOFException} if the boxes lead to no codestream. */
    public static Jp2Boxes read(ImageInputStream in) throws IOException {
        boolean ycc = false;
        byte[] palette = {};
        byte[] channels = {};
        in.seek(0);
        if (in.readLong() != SIGNATURE) {
            return new Jp2Boxes(0, ycc, palette, channels);
        }
        for (long at = 0; ; ) {
            in.seek(at);
            long stated = in.readUnsignedInt();
            int type = in.readInt();
            long length = stated == 1 ? in.readLong() : stated;
            long content = in.getStreamPosition();
            if (type == CODESTREAM) {
                return new Jp2Boxes(content, ycc, palette, channels);
            }
            if (length < content - at || length > in.length() - at) {
                throw new EOFException();
            }
            if (type == COLOUR || type == PALETTE || type == CHANNELS) {
                byte[] box = new byte[(int) Math.min(LARGEST_BOX, at + length - content)];
                in.readFully(box);
                ycc |= type == COLOUR && box.length >= 7 && box[0] == 1 && box[6] == SYCC;
                palette = type == PALETTE ? box : palette;
                channels = type == CHANNELS ? box : channels;
            }
            at = type == HEADER ? content : at + length;
        }
    }
}
