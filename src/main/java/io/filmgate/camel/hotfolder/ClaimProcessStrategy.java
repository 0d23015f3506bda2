package io.filmgate.camel.hotfolder;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.hotfolder.ClaimStrategy;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.support.PollingThread;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.GenericFileProcessStrategy;

/**
 * Claims an input before its route, and settles the claim afterwards. Camel counts a filtered exchange or a handled
 * exception as success, so commit and rollback both go by what became of the input, not by how the route ended.
 */
final class ClaimProcessStrategy implements GenericFileProcessStrategy<File> {
    private final ClaimStrategy claims;
    private final BooleanSupplier stopping;

    ClaimProcessStrategy(ClaimStrategy claims, BooleanSupplier stopping) {
        this.claims = claims;
        this.stopping = stopping;
    }

    @Override
    public void prepareOnStartup(GenericFileOperations<File> operations, GenericFileEndpoint<File> endpoint) {
        // Claims that a crash left are found by polling, like any input.
    }

    @Override
    public boolean begin(
            GenericFileOperations<File> operations,
            GenericFileEndpoint<File> endpoint,
            Exchange exchange,
            GenericFile<File> file) {
        DroppedFile dropped = (DroppedFile) file;
        Optional<IntakeTransaction> transaction =
                stopping.getAsBoolean() ? Optional.empty() : claims.begin(dropped.settled());
        if (transaction.isPresent()) {
            SettledInput input = dropped.settled();
            dropped.setDirectory(Files.isDirectory(input.claim()));
            exchange.getMessage().setHeader(FilmgateHeaders.NAME, input.name());
            exchange.getMessage()
                    .setHeader(FilmgateHeaders.FOLDER, input.address().folder());
            dropped.attach(exchange, transaction.get());
        }
        return transaction.isPresent();
    }

    @Override
    public void abort(
            GenericFileOperations<File> operations,
            GenericFileEndpoint<File> endpoint,
            Exchange exchange,
            GenericFile<File> file) {
        ((DroppedFile) file).settled().end(Optional.empty());
    }

    @Override
    public void commit(
            GenericFileOperations<File> operations,
            GenericFileEndpoint<File> endpoint,
            Exchange exchange,
            GenericFile<File> file) {
        finish(exchange, (DroppedFile) file);
    }

    @Override
    public void rollback(
            GenericFileOperations<File> operations,
            GenericFileEndpoint<File> endpoint,
            Exchange exchange,
            GenericFile<File> file) {
        finish(exchange, (DroppedFile) file);
    }

    @Override
    public String toString() {
        return "hot folder claims";
    }

    private void finish(Exchange exchange, DroppedFile file) {
        IntakeTransaction transaction = file.transaction();
        try {
            file.intake().finish(exchange, stopping.getAsBoolean());
            claims.commit(file.settled(), transaction);
        } catch (IOException problem) {
            claims.rollback(file.settled(), transaction, problem);
        } catch (RuntimeException | Error bug) {
            PollingThread.logBug(bug);
            claims.rollback(file.settled(), transaction, new IOException("internal error"));
        }
    }
}
