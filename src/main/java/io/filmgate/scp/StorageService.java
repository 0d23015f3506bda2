package io.filmgate.scp;

import io.filmgate.compose.image.PixelCodec;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** C-STORE (PS3.4 Annex B): streams each object into a Part 10 file, unchanged, and hands it to the backend. */
public record StorageService(Association association, IncomingFolder incoming, StorageBackend backend) {
    private static final String NAME = "the object";

    /** For an association that only stores: carries out one request, and answers it. */
    public void answer(DimseMessage request) throws IOException {
        DimseMessage response;
        try {
            if (!request.is(DimseCommand.C_STORE)) {
                association.readDataLeniently(request);
                throw PrintService.unrecognised();
            }
            response = request.response(store(request).status());
        } catch (DimseStatusException failure) {
            response = request.response(failure.status);
            response.command().put(Tag.ERROR_COMMENT, failure.comment);
        }
        association.send(response, new DataSet());
    }

    ScpResponse store(DimseMessage request) throws DimseStatusException, IOException {
        String instance = request.sopInstance();
        byte[] header = DicomFile.header(
                request.context().abstractSyntax(),
                Uid.isPlausible(instance) ? instance : "",
                request.context().syntaxUid());
        backend.arriving();
        Path file = incoming.newFile();
        boolean stored = false;
        try {
            Optional<String> diskTrouble = incoming.receive(
                            association, request, header, DicomFile.MAX_BYTES - header.length, file)
                    .diskTrouble();
            if (diskTrouble.isPresent()) {
                throw new DimseStatusException(DimseStatusException.OUT_OF_RESOURCES, diskTrouble.get());
            }
            handOver(file, request);
            stored = true;
            return ScpResponse.of(ScpResponse.SUCCESS);
        } finally {
            Optional<DicomFile> start = stored ? Optional.empty() : start(file);
            deleteQuietly(file); // First, since noting the loss needs disk space.
            if (!stored) {
                backend.lost(start, instance);
            }
        }
    }

    private void handOver(Path file, DimseMessage request) throws DimseStatusException {
        try {
            storeOrSkip(file, request);
        } catch (BadInputException bad) {
            String syntax = request.context().syntaxUid();
            // Its message may quote the object, and a comment is logged.
            throw new DimseStatusException(
                    DimseStatusException.CANNOT_UNDERSTAND,
                    PixelCodec.of(syntax).isEmpty()
                            ? "cannot print transfer syntax " + syntax
                            : "the object cannot be printed: " + bad.code());
        } catch (IOException problem) {
            throw new DimseStatusException(DimseStatusException.OUT_OF_RESOURCES, ErrorMessages.cause(problem));
        }
    }

    /** A damaged report is not refused, since many senders stop at a refusal and would leave out the images after it. */
    private void storeOrSkip(Path file, DimseMessage request) throws IOException {
        try {
            backend.store(HeaderReadLimit.run(() -> DicomFile.read(file, NAME)), request.sopInstance());
        } catch (BadInputException bad) {
            DataSet meta = new DataSet()
                    .put(Tag.MEDIA_STORAGE_SOP_CLASS_UID, request.context().abstractSyntax());
            DicomFile start = start(file)
                    .orElse(new DicomFile(
                            file, NAME, meta, new DataSet(), request.context().syntaxUid(), 0));
            if (!backend.skipDamaged(start, request.sopInstance())) {
                throw bad;
            }
        }
    }

    private static Optional<DicomFile> start(Path file) {
        try {
            return Optional.of(HeaderReadLimit.run(() -> DicomFile.readThrough(file, NAME, Tag.STUDY_INSTANCE_UID)))
                    .filter(start -> start.data().value(Tag.STUDY_INSTANCE_UID).isPresent());
        } catch (IOException tooLittleCame) {
            return Optional.empty();
        }
    }

    private static void deleteQuietly(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException leftBehind) {
            // The folder is emptied at the next start.
        }
    }
}
