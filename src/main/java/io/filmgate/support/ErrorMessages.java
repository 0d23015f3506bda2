package io.filmgate.support;

import io.filmgate.text.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Says in words what went wrong with a disk. Java's own messages are often just a path. */
public final class ErrorMessages {
    private ErrorMessages() {}

    /** Fit for a log: it leaves out the file's name, which may be a patient's. */
    public static String cause(Throwable problem) {
        Throwable root = root(problem);
        if (root instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (root instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (root instanceof NotDirectoryException || root instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        if (root instanceof BadInputException bad) {
            return bad.code().word();
        }
        String words = root instanceof FileSystemException named ? named.getReason() : root.getMessage();
        boolean safe = root instanceof IOException && !(root instanceof FileNotFoundException);
        return safe && words != null ? words : root.getClass().getSimpleName();
    }

    /** For trouble in the gateway's own folders. It names the folder, and stops before any name that a user chose. */
    public static String withFolder(Throwable problem) {
        if (root(problem) instanceof FileSystemException named && named.getFile() != null) {
            String folder = named.getFile().replaceFirst("(?s)[/\\\\]\\.?\\d{8}-\\d{6}-\\d{6}-[0-9a-f]{4}.*", "");
            return folder + ": " + cause(problem);
        }
        return cause(problem);
    }

    /** Java has no type for it, so this goes by the system's own text for ENOSPC. */
    public static boolean isDiskFull(IOException problem) {
        return cause(problem).contains("No space left");
    }

    /** Whether the heap ran out, however a decoder or Camel has wrapped that. */
    public static boolean isOutOfMemory(Throwable problem) {
        Throwable inner = problem.getCause();
        return problem instanceof OutOfMemoryError || inner != null && isOutOfMemory(inner);
    }

    /** For the person who named the file. */
    public static String withPath(Throwable problem) {
        Throwable root = root(problem);
        if (root instanceof FileSystemException named) {
            return named.getFile() + ": " + cause(root);
        }
        return root.getMessage() == null ? cause(root) : root.getMessage();
    }

    /** Looks through exceptions that only wrap another. */
    private static Throwable root(Throwable problem) {
        Throwable inner = problem.getCause();
        return inner != null && inner.toString().equals(problem.getMessage()) ? root(inner) : problem;
    }
}
