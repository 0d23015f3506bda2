package io.filmgate.camel.hotfolder;

import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.support.FileOperations;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileBinding;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;

/** The body of a hot folder's exchange. Its names are those that it was dropped under; its file is the claim. */
public final class DroppedFile extends GenericFile<File> {
    private final @Nullable SettledInput settled;
    private volatile @Nullable IntakeTransaction transaction;
    private volatile @Nullable ExchangeIntake intake;

    /** For the selection options, before the entry has settled. */
    DroppedFile(Path entry) {
        this(null, entry, FileOperations.name(entry));
    }

    DroppedFile(SettledInput settled) {
        this(settled, settled.claim(), settled.name());
    }

    private DroppedFile(@Nullable SettledInput settled, Path path, String name) {
        this.settled = settled;
        setBinding(new FileBinding());
        setFile(path.toFile());
        setAbsolute(true);
        setAbsoluteFilePath(path.toString());
        setEndpointPath(String.valueOf(path.getParent()));
        setFileName(name);
        setFileNameOnly(name);
        setRelativeFilePath(name);
    }

    /** The dropped name, which may be a patient's. Routes can read it as {@code ${body.name}}. */
    public String name() {
        return getFileNameOnly();
    }

    /** Camel logs this, so it must not have the name. */
    @Override
    public String toString() {
        return settled == null ? "an entry of a hot folder" : settled.toString();
    }

    /** A backslash is an ordinary character of a Unix name. */
    @Override
    protected String normalizePathToProtocol(String path) {
        return path;
    }

    SettledInput settled() {
        return Objects.requireNonNull(settled);
    }

    IntakeTransaction transaction() {
        return Objects.requireNonNull(transaction);
    }

    ExchangeIntake intake() {
        return Objects.requireNonNull(intake);
    }

    void attach(Exchange exchange, IntakeTransaction begun) {
        transaction = begun;
        intake = ExchangeIntake.attach(exchange, begun);
    }
}
