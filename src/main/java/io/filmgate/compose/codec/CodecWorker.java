package io.filmgate.compose.codec;

import io.filmgate.text.SafeText;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.javacpp.Pointer;

/**
 * The worker process. It opens no file of a job: it reads requests from standard input until that ends, and answers on
 * standard output.
 *
 * <p>A request is the decoder's name, columns, rows, components, precision, length and the coded bytes. An answer is a
 * text, which is empty for success and then followed by the samples. The first answer says whether FFmpeg loaded.
 */
public final class CodecWorker {
    static final int EXIT_OUT_OF_MEMORY = 86;

    private static final long WATCH_MILLIS = 20;

    private CodecWorker() {}

    /** The one argument is the limit on resident memory, in bytes. */
    public static void main(String[] arguments) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));
        System.setOut(System.err);
        FfmpegDecoder decoder;
        try {
            decoder = new FfmpegDecoder();
        } catch (LinkageError | RuntimeException unloadable) {
            out.writeUTF(describe(unloadable));
            out.flush();
            return;
        }
        watch(Long.parseLong(arguments[0]));
        out.writeUTF("");
        while (true) {
            out.flush();
            String name;
            try {
                name = in.readUTF();
            } catch (EOFException dismissed) {
                return;
            }
            decoder.decode(
                    name, new FfmpegDecoder.Expected(in.readInt(), in.readInt(), in.readInt(), in.readInt()), in, out);
        }
    }

    /** The deepest cause names the missing library. */
    private static String describe(Throwable problem) {
        Throwable root = problem;
        for (Throwable cause = root.getCause(); cause != null; cause = cause.getCause()) {
            root = cause;
        }
        String text = root.toString();
        return SafeText.truncate(text, 400);
    }

    /** Ends the process when it grows past its limit, or when the gateway has gone and left it decoding. */
    private static void watch(long limit) {
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        Thread watchdog = new Thread(
                () -> {
                    while (Pointer.physicalBytes() <= limit) {
                        if (!parent.map(ProcessHandle::isAlive).orElse(true)) {
                            Runtime.getRuntime().halt(1);
                        }
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
                    }
                    Runtime.getRuntime().halt(EXIT_OUT_OF_MEMORY);
                },
                "watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
    }
}
