package io.filmgate.printer.dimse;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.printer.FilmCommitter;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterJob;
import io.filmgate.printer.dimse.SopInstanceClient.Created;
import io.filmgate.printer.dimse.SopInstanceClient.Instance;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One association's worth of Print Management (PS3.4 Annex H): a session, and its films in turn until one needs other SOP classes. */
public final class PrintScuSession {
    private final PrintRequest request;
    private final List<Film> films;
    private final SopInstanceClient objects;
    private final PrintDataSets requests;
    private final FilmCommitter committer;
    private final PrintJobFollower follower;
    private final boolean dryRun;
    private final boolean inColour;
    private final boolean hasLuts;
    private final boolean lutInSession;
    private final boolean annotates;
    private final Map<PresentationLut, Instance> luts = new LinkedHashMap<>();
    private @Nullable Instance session;

    public PrintScuSession(PrintRequest request, SopInstanceClient objects, FilmCommitter committer, boolean dryRun) {
        this.request = request;
        this.films = request.job().films();
        this.objects = objects;
        this.requests = new PrintDataSets(
                request.job(), objects.fallbacks(), objects.statuses().warnings());
        this.committer = committer;
        this.follower = new PrintJobFollower(request.printer(), objects.dimse(), committer);
        this.dryRun = dryRun;
        this.inColour = objects.dimse().printsInColour();
        this.hasLuts =
                !inColour && objects.dimse().context(Uid.PRESENTATION_LUT).isPresent();
        this.lutInSession = hasLuts && request.printer().has(Flag.LUT_IN_FILM_SESSION);
        this.annotates = objects.dimse().context(Uid.ANNOTATION_BOX).isPresent();
    }

    public void run() throws IOException {
        Optional<PrinterJob> earlier = committer.printerJob();
        if (earlier.isPresent()) {
            follower.resume(earlier.get());
            return;
        }
        objects.ask(DimseRequest.printerStatus(), null);
        int first = committer.accepted();
        for (int index = first;
                index < films.size()
                        && (dryRun || !committer.isMarked(index + 1) && goTogether(films.get(first), films.get(index)));
                index++) {
            if (index > first && committer.shouldStop()) {
                throw PrintClient.stopped();
            }
            objects.dimse().printerStatus().requireReady();
            send(index);
        }
        objects.delete(Objects.requireNonNull(session));
        for (Instance lut : luts.values()) {
            objects.delete(lut);
        }
    }

    private boolean goTogether(Film one, Film other) {
        boolean sameMetaClass = !request.printer().has(Flag.COLOR) || one.hasColour() == other.hasColour();
        boolean sameLutClass = !request.printer().has(Flag.PRESENTATION_LUT)
                || ToneMapping.needsLutClass(request, one) == ToneMapping.needsLutClass(request, other);
        return sameMetaClass && sameLutClass;
    }

    private void warnOfLostTones(Film film) {
        WarningCollector warnings = objects.statuses().warnings();
        if (film.hasColour() && !inColour) {
            warnings.add(PrintClient.colourLost(request.printer(), "the printer refused Basic Color Print Management"));
        }
        if (inColour && !film.hasColour()) {
            warnings.add("grey films were sent as 8-bit colour: the printer refused Basic Grayscale Print Management");
        }
        if (inColour && request.correction().isPresent()) {
            warnings.add("films that were sent in colour are not calibrated; the correction holds for grey films");
        }
    }

    private void send(int index) throws IOException {
        Film film = films.get(index);
        String ofFilm = films.size() > 1 ? " of film " + (index + 1) : "";
        ToneMapping tones = inColour ? ToneMapping.inColour(request, film) : ToneMapping.of(request, film, hasLuts);
        warnOfLostTones(film);
        String lut = hasLuts && tones.createsLut() ? lut(tones.printerLut()) : "";
        Instance owner = session(index, lut);
        DataSet attributes = requests.filmBox(film, owner.uid(), annotates);
        Created box = objects.create(
                "film box" + ofFilm,
                Uid.FILM_BOX,
                hasLuts && !lutInSession ? PrintDataSets.withLut(attributes, lut, lightingSent(film)) : attributes,
                film.attributes().optional());
        FilmBoxSender sender = new FilmBoxSender(objects, requests, film, box.attributes(), ofFilm);
        sender.setImages(tones);
        sender.setAnnotations(annotates);
        boolean bySession = request.printer().has(Flag.SESSION_PRINT);
        print(film, bySession ? owner : box.instance());
        // Printing the session again would print this film again, so the rest must wait for a new one.
        if (!objects.delete(box.instance()) && bySession && index + 1 < films.size()) {
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.FILM_NOT_DELETED,
                    "the printer kept a printed film in its session");
        }
    }

    private void print(Film film, Instance target) throws IOException {
        film.verifyUnchanged();
        if (!dryRun) {
            follower.follow(committer.print(target.step(DimseCommand.N_ACTION, new DataSet()), objects));
        }
    }

    private String lut(PresentationLut lut) throws IOException {
        Instance known = luts.get(lut);
        if (known == null) {
            known = objects.create("Presentation LUT", Uid.PRESENTATION_LUT, requests.lut(lut), List.of())
                    .instance();
            luts.put(lut, known);
        }
        return known.uid();
    }

    private Instance session(int index, String lut) throws IOException {
        Film film = films.get(index);
        if (session != null && lutInSession && !sameTones(films.get(index - 1), film)) {
            // Such printers take the LUT and the lighting only when the session is created.
            if (!objects.delete(session)) {
                throw new PrintFailureException(
                        Verdict.UNAVAILABLE, ProblemCode.FILM_NOT_DELETED, "the printer kept a finished film session");
            }
            session = null;
        }
        if (session == null) {
            DataSet attributes = lutInSession
                    ? PrintDataSets.withLut(requests.session(), lut, lightingSent(film))
                    : requests.session();
            session = objects.create("film session", Uid.FILM_SESSION, attributes, List.of(Tag.SPECIFIC_CHARACTER_SET))
                    .instance();
        }
        return session;
    }

    /** A corrected film's table allows for its own lighting, so the printer must get the one it was measured with. */
    private PrintAttributes lightingSent(Film film) {
        return request.correction().isPresent()
                ? request.correction().get().asMeasured(film.attributes())
                : film.attributes();
    }

    private boolean sameTones(Film one, Film other) throws IOException {
        ToneMapping first = ToneMapping.of(request, one, true);
        ToneMapping second = ToneMapping.of(request, other, true);
        return ViewingConditions.of(lightingSent(one)).equals(ViewingConditions.of(lightingSent(other)))
                && first.createsLut() == second.createsLut()
                && first.printerLut().equals(second.printerLut());
    }
}
