package io.filmgate.compose.codec;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import javax.imageio.stream.ImageInputStream;

/** The gateway's end of one {@link CodecWorker}. Not for two threads at once. */
final class WorkerProcess implements AutoCloseable {
    /** The worker ended, or was ended, before it had answered. */
    static final class DiedException extends Exception {
        private static final long serialVersionUID = 1;

        final int exitCode;
        final boolean timedOut;

        DiedException(int exitCode, boolean timedOut) {
            super("exit code " + exitCode);
            this.exitCode = exitCode;
            this.timedOut = timedOut;
        }
    }

    private interface PipeCall<T> {
        T run() throws IOException;
    }

    private static final byte[] END_MARKER = HexFormat.of().parseHex("FFD9");
    /** A run of ones is no Huffman code, so a JPEG that stops in its last block gives an error and not zeros. */
    private static final byte[] JPEG_END = HexFormat.of().parseHex("FF00".repeat(8) + "FFD9");

    private static final long EXIT_WAIT_SECONDS = 2;

    private final Process process;
    private final DataInputStream answers;
    private final DataOutputStream requests;
    private final byte[] buffer = new byte[1 << 16];
    private volatile boolean timedOut;

    WorkerProcess(ProcessBuilder command) throws IOException {
        this.process = command.start();
        this.answers = new DataInputStream(process.getInputStream());
        this.requests = new DataOutputStream(process.getOutputStream());
    }

    /** Empty once FFmpeg is loaded, and otherwise why it is not. */
    String awaitStart() throws DiedException {
        return piped(() -> answers.readUTF());
    }

    /** Empty once the samples are in {@code target}, and otherwise FFmpeg's complaint. An IOException is the disk's. */
    String decode(Codestream stream, ImageInputStream coded, Path target) throws IOException, DiedException {
        byte[] ending = stream.format() == Codestream.Format.JPEG ? JPEG_END : END_MARKER;
        piped(() -> {
            requests.writeUTF(stream.format().ffmpegName);
            for (int number : new int[] {
                stream.columns(),
                stream.rows(),
                stream.components(),
                stream.precision(),
                (int) (stream.end() - stream.start()) + ending.length
            }) {
                requests.writeInt(number);
            }
            return "";
        });
        coded.seek(stream.start());
        for (long left = stream.end() - stream.start(); left > 0; left -= buffer.length) {
            int count = (int) Math.min(buffer.length, left);
            coded.readFully(buffer, 0, count);
            piped(() -> {
                requests.write(buffer, 0, count);
                return "";
            });
        }
        String complaint = piped(() -> {
            requests.write(ending);
            requests.flush();
            return answers.readUTF();
        });
        if (complaint.isEmpty()) {
            receive(2 * stream.samples(), target);
        }
        return complaint;
    }

    /** Kills it from another thread, which frees the thread that waits on its pipes. */
    void timeOut() {
        timedOut = true;
        process.toHandle().destroyForcibly();
    }

    boolean isAlive() {
        return process.isAlive() && !timedOut;
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void receive(long bytes, Path target) throws IOException, DiedException {
        try (OutputStream out = Files.newOutputStream(target)) {
            for (long left = bytes; left > 0; left -= buffer.length) {
                int count = (int) Math.min(buffer.length, left);
                piped(() -> {
                    answers.readFully(buffer, 0, count);
                    return "";
                });
                out.write(buffer, 0, count);
            }
        }
    }

    private <T> T piped(PipeCall<T> call) throws DiedException {
        try {
            return call.run();
        } catch (IOException broken) {
            int exitCode = process.onExit()
                    .thenApply(Process::exitValue)
                    .completeOnTimeout(-1, EXIT_WAIT_SECONDS, TimeUnit.SECONDS)
                    .join();
            throw new DiedException(exitCode, timedOut);
        }
    }
}
