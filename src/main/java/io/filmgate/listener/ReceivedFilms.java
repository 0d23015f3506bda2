package io.filmgate.listener;

import io.filmgate.compose.plan.JobContent;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyCopier;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.intake.Classification;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.IntakeInput;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.queue.JobDraft;
import io.filmgate.support.Sha256;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Films that came by DICOM Print, with their images written once, into their job's draft. A route sees that folder. */
public final class ReceivedFilms extends IntakeInput {
    private final List<String> facts = new ArrayList<>();
    private final PrintJob job;
    private final PrintAttributes sentSession;

    /** A modality is hard to set up, so the options of the preset that it {@code called} replace its own values. */
    public ReceivedFilms(PrintJob sent, JobOptions called, JobDraft draft) throws IOException {
        // Its sender is waiting and nothing is composed, so it must not queue behind large studies.
        super(draft, draft.workFolder(), Classification.of(InputKind.FOLDER, WorkloadClass.SLIGHT));
        sentSession = sent.session();
        String study = Uid.create();
        String series = Uid.create();
        List<Film> films = new ArrayList<>();
        PrintAttributes filmBox = PrintAttributes.of(called.only(Option.Scope.FILM_BOX));
        for (Film asSent : sent.films()) {
            Film film = asSent.overriddenBy(filmBox);
            facts.add(film.format().text()
                    + film.attributes().values()
                    + film.annotations().stream().map(ReceivedFilms::describe).toList());
            List<ImageBox> boxes = new ArrayList<>();
            for (ImageBox box : film.images()) {
                boxes.add(copy(box, new ObjectId(study, series, Uid.create())));
            }
            films.add(new Film(
                    film.format(), film.attributes().markedAsSent(), boxes, film.annotations(), film.characterSet()));
        }
        job = new PrintJob(
                PrintAttributes.of(
                        JobOptions.of(sent.session().byKeyword(), "").then(called.only(Option.Scope.SESSION))),
                films,
                sent.purpose(),
                sent.warnings());
    }

    /** The same for the same films, whatever their UIDs, their transfer syntax and their session. */
    public String digest() {
        return Sha256.hex(facts);
    }

    /** As the modality sent it, whatever a preset has put in its place. */
    public String sessionText(Tag tag) {
        return sentSession.get(tag).orElse("");
    }

    /** A line for each film. */
    public String annotationText() {
        return job.films().stream()
                .map(film -> film.annotations().stream()
                        .map(line -> SafeText.mask(line.text(), ' '))
                        .collect(Collectors.joining(" | ")))
                .collect(Collectors.joining("\n"));
    }

    public PrintJob job() {
        return job;
    }

    @Override
    protected JobContent read(InputKind kind, String name, ContentReader reader) throws IOException {
        return wasReplaced() ? super.read(kind, name, reader) : new JobContent.Films(job);
    }

    /** The films are all there is to keep. */
    @Override
    protected void keepAs(String name, boolean copy) throws IOException {
        if (wasReplaced()) {
            super.keepAs(name, copy);
        }
    }

    @Override
    protected Optional<PrintJob> keepForRetry(String name) throws IOException {
        return wasReplaced() ? super.keepForRetry(name) : Optional.of(job);
    }

    private ImageBox copy(ImageBox box, ObjectId id) throws IOException {
        Checksum pixels = new CRC32C();
        HardcopyImage image =
                HardcopyCopier.copy(box.image(), id, path().resolve("image-" + facts.size() + ".dcm"), pixels);
        facts.add(List.of(
                        box.position(),
                        box.attributes().values(),
                        box.lut().map(ReceivedFilms::describe).orElse(""),
                        image.columns(),
                        image.rows(),
                        image.bitsStored(),
                        image.inverted(),
                        image.aspectRatio(),
                        pixels.getValue())
                .toString());
        return new ImageBox(box.position(), image, box.attributes(), box.lut());
    }

    /** Stored fingerprints depend on this form. */
    private static String describe(Annotation line) {
        return "Annotation[position=" + line.position() + ", text=" + line.text() + "]";
    }

    private static String describe(PresentationLut lut) {
        return lut instanceof PresentationLut.Table table
                ? table.bits() + " bits " + Arrays.hashCode(table.entries())
                : lut.toString();
    }
}
