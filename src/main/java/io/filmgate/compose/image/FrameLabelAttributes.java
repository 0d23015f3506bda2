package io.filmgate.compose.image;

import io.filmgate.compose.page.PageAttributes;
import io.filmgate.dicom.Attribute;
import io.filmgate.dicom.Tag;

/** A frame's attributes for captions. */
record FrameLabelAttributes(FrameAttributes frame, String syntaxUid, boolean isUnsubtracted) implements PageAttributes {
    @Override
    public String text(Attribute attribute) {
        return new AttributeTexts(frame).of(attribute);
    }

    @Override
    public boolean isAnimal() {
        return ImageViews.isAnimal(frame.file());
    }

    @Override
    public boolean isLossy() {
        String stated = frame.file().data().text(Tag.LOSSY_IMAGE_COMPRESSION);
        return stated.equals("01")
                || PixelCodec.isLossy(syntaxUid)
                || stated.isEmpty() && PixelCodec.mayBeLossy(syntaxUid);
    }
}
