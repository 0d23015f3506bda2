package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.List;

/**
 * What a hardcopy image shows. Its file says so, since a job's input may be gone or replaced when that is needed.
 *
 * @param instanceUids the SOP instances, by which a later rejection note finds it
 * @param pdfPage it is a page of a PDF
 */
public record ImageOrigin(List<String> instanceUids, SourceStudy study, boolean pdfPage) {
    public static final ImageOrigin UNKNOWN = new ImageOrigin(List.of(), SourceStudy.UNKNOWN, false);
    public static final String PDF = "application/pdf";

    /** From a hardcopy image or an image box. */
    public static ImageOrigin read(DataSet data, CharacterSet characterSet) {
        DataSet original = data.item(Tag.ORIGINAL_IMAGE_SEQUENCE);
        return new ImageOrigin(
                data.items(Tag.SOURCE_IMAGE_SEQUENCE).stream()
                        .map(item -> item.text(Tag.REFERENCED_SOP_INSTANCE_UID))
                        .toList(),
                SourceStudy.read(original, characterSet),
                original.text(Tag.MIME_TYPE_OF_ENCAPSULATED_DOCUMENT).equals(PDF));
    }

    /** The data set is in UTF-8. */
    public DataSet putInto(DataSet data) {
        if (!instanceUids.isEmpty()) {
            data.put(
                    Tag.SOURCE_IMAGE_SEQUENCE,
                    instanceUids.stream()
                            .map(uid -> new DataSet().put(Tag.REFERENCED_SOP_INSTANCE_UID, uid))
                            .toList());
        }
        if (pdfPage || !study.uid().isEmpty()) {
            DataSet original = new DataSet().put(Tag.MIME_TYPE_OF_ENCAPSULATED_DOCUMENT, pdfPage ? PDF : "");
            data.put(Tag.ORIGINAL_IMAGE_SEQUENCE, List.of(study.putInto(original, CharacterSet.UNICODE)));
        }
        return data;
    }
}
