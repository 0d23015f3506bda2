package io.filmgate.web.composer;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.PageSorter;
import io.filmgate.film.Patient;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The images that a person can choose from, numbered from 1, series after series. */
public final class Study {
    /**
     * What is not known is empty.
     *
     * @param owner series may share a film only if this is the same
     * @param keepsOwnWindow a localizer or a screenshot, which a window for all the others passes over
     */
    public record Series(
            int owner,
            String patientName,
            String patientId,
            String studyDate,
            String modality,
            String number,
            String description,
            boolean keepsOwnWindow,
            List<Image> images) {}

    /** Its size is in pixels, before any turn. */
    public record Image(int number, int columns, int rows) {}

    private final List<PageRef> pages = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();
    private final List<Series> seriesOfPages = new ArrayList<>();
    private final Map<FilmPlan.Slice, Integer> numbers = new HashMap<>();

    Study(List<PageRef> all) {
        Map<Patient, Patient> people =
                Patient.identities(all.stream().map(PageRef::patient).distinct().toList());
        Map<Object, Integer> owners = new HashMap<>();
        for (List<PageRef> stack : PageSorter.series(all)) {
            List<Image> images = new ArrayList<>();
            PageRef first = stack.get(0);
            Series described =
                    describe(first, owners.computeIfAbsent(ownerOf(first, people), next -> owners.size() + 1), images);
            series.add(described);
            for (PageRef page : stack) {
                pages.add(page);
                seriesOfPages.add(described);
                numbers.put(sliceOf(page), pages.size());
                images.add(new Image(
                        pages.size(), page.source().columns(), page.source().rows()));
            }
        }
    }

    static BadInputException laidOut() {
        return new BadInputException(
                ProblemCode.WRONG_STATE,
                "its films came laid out already, so they cannot be composed",
                "send the images themselves");
    }

    static FilmPlan.Slice sliceOf(PageRef page) {
        return new FilmPlan.Slice(page.file().name(), page.index() + 1);
    }

    List<Series> series() {
        return series;
    }

    List<PageRef> pages() {
        return pages;
    }

    PageRef page(int number) throws BadInputException {
        if (number < 1 || number > pages.size()) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "there is no image " + number, "the study has 1 to " + pages.size());
        }
        return pages.get(number - 1);
    }

    /** The image must exist. */
    Series seriesOf(int number) {
        return seriesOfPages.get(number - 1);
    }

    /** Empty for an image that has been rejected since a plan named it. */
    Optional<Integer> numberOf(FilmPlan.Slice slice) {
        return Optional.ofNullable(numbers.get(slice));
    }

    /** An image that names nobody could be anyone's, so it goes only with its own study, and a document with its own pages. */
    private static Object ownerOf(PageRef page, Map<Patient, Patient> people) {
        Patient patient = page.patient();
        if (!patient.id().isEmpty() || !patient.name().isEmpty()) {
            return people.getOrDefault(patient, patient);
        }
        return page.identity()
                .<Object>map(identity -> List.of(identity.studyUid()))
                .orElse(page.source().document() ? page.file() : "pictures");
    }

    private static Series describe(PageRef page, int owner, List<Image> images) {
        if (page.identity().isEmpty()) {
            return new Series(
                    owner,
                    "",
                    "",
                    "",
                    "",
                    "",
                    page.source().document() ? page.file().name() : "Pictures",
                    true,
                    images);
        }
        ImageIdentity identity = page.identity().get();
        return new Series(
                owner,
                identity.patient().name(),
                identity.patient().id(),
                identity.studyDate(),
                identity.view().modality(),
                identity.series().isPresent()
                        ? Integer.toString(identity.series().getAsInt())
                        : "",
                identity.traits().description(),
                page.is(ImageView.Role.LOCALIZER)
                        || page.is(ImageView.Role.SCREENSHOT)
                        || page.source().document(),
                images);
    }
}
