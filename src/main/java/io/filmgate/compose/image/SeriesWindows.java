package io.filmgate.compose.image;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Window;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the series of a job whose window misses every pixel. An ordinary series costs a few rows of one image. */
public final class SeriesWindows {

    /** Reads an image's attributes again, since not all of them can be held. */
    public interface Source {
        DicomFile read() throws IOException;
    }

    private record Member(String name, Source source) {}

    /** An image with no Series Instance UID stands alone. */
    private record Series(Patient patient, String study, String uid) {
        static Series of(DicomFile file) {
            String uid = file.data().text(Tag.SERIES_INSTANCE_UID);
            return new Series(
                    Patient.read(file.data(), file.characterSet()),
                    file.data().text(Tag.STUDY_INSTANCE_UID),
                    uid.isEmpty() ? file.name() : uid);
        }
    }

    private record Trial(Series series, Optional<Window> asked) {}

    private final Map<Series, List<Member>> members = new HashMap<>();
    private final Map<Trial, Optional<Window>> missed = new HashMap<>();

    public void add(DicomFile image, Source source) {
        members.computeIfAbsent(Series.of(image), first -> new ArrayList<>()).add(new Member(image.name(), source));
    }

    /** The range of the series' values, if its window misses them all. */
    synchronized Optional<Window> missedRange(DicomImage image, DicomFile file, ImageContext context)
            throws IOException {
        Series series = Series.of(file);
        Trial trial = new Trial(series, context.window());
        Optional<Window> known = missed.get(trial);
        if (known == null) {
            WindowCheck check = new WindowCheck();
            known = image.showsAnything(check) || anotherShows(series, file, check, context)
                    ? Optional.empty()
                    : check.missedRange();
            missed.put(trial, known);
        }
        return known;
    }

    private boolean anotherShows(Series series, DicomFile first, WindowCheck check, ImageContext context)
            throws IOException {
        for (Member member : members.getOrDefault(series, List.of())) {
            if (member.name().equals(first.name())) {
                continue;
            }
            DecoderErrorTranslator.stopIfInterrupted();
            try (DicomImage other = new DicomImage(member.source().read(), context)) {
                if (other.showsAnything(check)) {
                    return true;
                }
            } catch (BadInputException toldInItsTurn) {
                // The bad image fails the job when it is composed.
            }
        }
        return false;
    }
}
