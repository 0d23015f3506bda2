package io.filmgate.compose.plan;

import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.film.Patient;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;

/**
 * One page of one file, counted from 0, and how it is to be shown: what fills an image box.
 *
 * @param source as the file gives it
 * @param slab present if the page stands for one
 */
public record PageRef(InputFile file, int index, Page source, Optional<Slab> slab, Display display, Notes notes) {
    /**
     * What is written and drawn on it for the sake of other pages.
     *
     * @param marks what its caption must add, whatever the template
     * @param number what a scout's line calls it; 0 for none
     */
    public record Notes(List<String> marks, int number, List<ScoutLine> lines) {
        static final Notes NONE = new Notes(List.of(), 0, List.of());
    }

    public PageRef(InputFile file, int index, Page source) {
        this(file, index, source, Optional.empty(), Display.PLAIN, Notes.NONE);
    }

    /** As it is shown. */
    public Page page() {
        Page whole = display.turn().equals(PageTransform.NONE) ? source : source.turned(display.turn());
        if (display.area().isEmpty() && display.tile().isEmpty()) {
            return whole;
        }
        Rectangle part = display.shownOf(source);
        return whole.cut(part.width, part.height);
    }

    public Optional<ImageIdentity> identity() {
        return source.identity();
    }

    public Patient patient() {
        return identity().map(ImageIdentity::patient).orElse(Patient.NOBODY);
    }

    /** A slab's plane lies in its middle, and has its thickness. */
    public Optional<ImagePlane> plane() {
        return slab.isPresent()
                ? Optional.of(slab.get().plane())
                : identity().flatMap(identity -> identity.place().plane());
    }

    /** False for what did not come as DICOM. */
    public boolean is(ImageView.Role role) {
        return identity().filter(identity -> identity.view().role() == role).isPresent();
    }

    /** The pages that it shows. */
    public List<PageRef> slices() {
        return slab.map(Slab::slices).orElseGet(() -> List.of(this));
    }

    public FilmPlan.Box inBox(int position) {
        return new FilmPlan.Box(
                position,
                file.name(),
                index + 1,
                patient(),
                slab.map(Slab::asPlanned).orElse(null),
                display.window().orElse(null),
                display.inverted(),
                display.area().orElse(null),
                display.turn(),
                display.tile().orElse(null),
                notes.number(),
                notes.lines().stream().map(ScoutLine::number).distinct().toList());
    }

    public PageRef marked(List<String> words) {
        return with(new Notes(words, notes.number(), notes.lines()));
    }

    PageRef with(Notes other) {
        return new PageRef(file, index, source, slab, display, other);
    }

    PageRef with(Display other) {
        return new PageRef(file, index, source, slab, other, notes);
    }

    PageRef with(Slab joined) {
        return new PageRef(file, index, source, Optional.of(joined), display, notes);
    }

    PageRef turned(PageTransform more) {
        return with(display.turned(more));
    }
}
