package io.filmgate.compose.image;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.PageAttributes;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A frame's attributes for captions: from its own functional groups, else the shared ones, else the data set. */
record FrameLabelAttributes(FrameAttributes frame, String syntaxUid) implements PageAttributes {

    @Override
    public String text(int tag) {
        DataSet data = frame.file().data();
        List<DataSet> perFrame = data.items(Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE);
        if (perFrame.isEmpty()
                && data.items(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE).isEmpty()) {
            return textIn(data, tag);
        }
        Stream<DataSet> macros = Stream.concat(
                        perFrame.stream().skip(frame.frame()).limit(1),
                        data.items(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE).stream())
                .flatMap(groups -> groups.elements().values().stream())
                .flatMap(macro -> macro instanceof Value.Items sequence
                        ? sequence.items().stream().limit(1)
                        : Stream.empty());
        return Stream.concat(macros, Stream.of(data))
                .map(holder -> textIn(holder, tag))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    @Override
    public OptionalDouble slicePosition() {
        double[] stated = ImageViews.numbers(frame.file().data(), Tag.SLICE_LOCATION, 1);
        double[] at = ImageViews.numbers(frame.group(Tag.PLANE_POSITION_SEQUENCE), Tag.IMAGE_POSITION_PATIENT, 3);
        double[] axes = ImageViews.cosines(frame);
        if (stated.length > 0
                && frame.file().data().number(Tag.NUMBER_OF_FRAMES).orElse(1) == 1) {
            return OptionalDouble.of(stated[0]);
        }
        if (at.length == 0 || EdgeLetters.ofCosines(axes).isEmpty()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(at[0] * (axes[1] * axes[5] - axes[2] * axes[4])
                + at[1] * (axes[2] * axes[3] - axes[0] * axes[5])
                + at[2] * (axes[0] * axes[4] - axes[1] * axes[3]));
    }

    @Override
    public boolean isLossy() {
        String stated = frame.file().data().text(Tag.LOSSY_IMAGE_COMPRESSION);
        return stated.equals("01")
                || PixelCodec.isLossy(syntaxUid)
                || stated.isEmpty() && PixelCodec.mayBeLossy(syntaxUid);
    }

    private String textIn(DataSet data, int tag) {
        if (!(data.elements().get(tag) instanceof Value.Bytes value)) {
            return "";
        }
        Tag known = Tag.of(tag);
        if (known != null) {
            return data.text(known, frame.file().characterSet());
        }
        if (value.vr() == Vr.US && value.bytes().length == 2) {
            return Integer.toString(value.bytes()[0] & 0xFF | (value.bytes()[1] & 0xFF) << 8);
        }
        // Under an implicit syntax the VR is unknown, and then only what looks like text is taken for it.
        String text = value.vr().isText() || value.vr() == Vr.UN
                ? frame.file()
                        .characterSet()
                        .decode(value.bytes(), value.vr().isText() ? value.vr() : Vr.LO)
                        .trim()
                : "";
        return value.vr().isText() || text.chars().noneMatch(Character::isISOControl) ? text : "";
    }
}
