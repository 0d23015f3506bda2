package io.filmgate.compose.pdf;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.text.SafeText;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDAppearanceContentStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.fixup.processor.AcroFormDefaultsProcessor;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceDictionary;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceEntry;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;
import org.jspecify.annotations.Nullable;

/** Gives filled form fields the appearances that their file leaves to the viewer (ISO 32000-2 §12.7.4.3). */
final class FormFields {
    private static final int PASSWORD = 1 << 13;
    private static final int PUSH_BUTTON = 1 << 16;
    private static final int MOST_PARENTS = 32;
    private static final int MOST_LETTERS = 8_000;
    private static final double EM = 12;
    private static final double LINE = 1.2;

    private final PDDocument document;
    private final TextRenderer text;
    private final Consumer<String> warning;

    FormFields(PDDocument document, TextRenderer text, Consumer<String> warning) {
        this.document = document;
        this.text = text;
        this.warning = warning;
    }

    /** Changes the page in memory, and gives it back. */
    PDPage show(PDPage page) throws IOException {
        PDAcroForm form = document.getDocumentCatalog().getAcroForm(null);
        if (form != null && form.xfaIsDynamic()) {
            warning.accept("the fields of an XFA form are not printed; save it as a plain PDF");
        }
        for (PDAnnotation widget : page.getAnnotations(PDAnnotationWidget.class::isInstance)) {
            String value = valueOf(widget);
            if (value.isEmpty() || widget.isHidden()) {
                continue;
            }
            boolean button = COSName.BTN.equals(inherited(widget, COSName.FT));
            if (!widget.isPrinted()) {
                warning.accept("a filled form field is marked as not for printing, and was left out");
            } else if (button && widget.getAppearanceState() == null) {
                chooseState(widget, value);
            } else if (widget.getNormalAppearanceStream() == null
                    || !button && form != null && form.getNeedAppearances()) {
                if (button || form == null || !refresh(form, widget)) {
                    draw(widget, value);
                }
            }
        }
        return page;
    }

    /** Of several radio buttons that share a value, only the stored appearances tell which one it means. */
    private void chooseState(PDAnnotation button, String tick) throws IOException {
        PDAppearanceEntry states =
                button.getAppearance() == null ? null : button.getAppearance().getNormalAppearance();
        if (states != null) {
            button.getCOSObject().setItem(COSName.AS, inherited(button, COSName.V));
        } else if (inherited(button, COSName.KIDS) instanceof COSArray kids
                && kids.size() > 1
                && !button.getCOSObject().containsKey(COSName.V)) {
            warning.accept("a form does not say which of its buttons is chosen, so none is marked; check the film");
        } else {
            draw(button, tick);
        }
    }

    /** PDFBox knows fonts, alignment, combs and lists, but fails on a letter that the field's font lacks. */
    private boolean refresh(PDAcroForm form, PDAnnotation widget) {
        COSBase stored = widget.getCOSObject().getItem(COSName.AP);
        try {
            new AcroFormDefaultsProcessor(document).process();
            for (PDField field : form.getFieldTree()) {
                if (field instanceof PDVariableText && field.getWidgets().contains(widget)) {
                    widget.getCOSObject().removeItem(COSName.AP);
                    form.refreshAppearances(List.of(field));
                    return widget.getNormalAppearanceStream() != null;
                }
            }
            return false;
        } catch (IOException | RuntimeException unable) {
            widget.getCOSObject().setItem(COSName.AP, stored);
            return false;
        }
    }

    /** The words to show: a tick for a button that is on, and nothing for a password. */
    private static String valueOf(PDAnnotation widget) {
        COSBase value = inherited(widget, COSName.V);
        int flags = inherited(widget, COSName.FF) instanceof COSInteger number ? number.intValue() : 0;
        if (COSName.BTN.equals(inherited(widget, COSName.FT))) {
            COSBase state = widget.getAppearanceState() == null ? value : widget.getAppearanceState();
            return (flags & PUSH_BUTTON) == 0
                            && state instanceof COSName name
                            && !name.getName().isEmpty()
                            && !name.equals(COSName.Off)
                    ? "\u2713"
                    : "";
        }
        return (flags & PASSWORD) != 0
                ? ""
                : value instanceof COSArray several
                        ? IntStream.range(0, several.size())
                                .mapToObj(at -> words(several.getObject(at)))
                                .collect(Collectors.joining("\n"))
                                .strip()
                        : words(value);
    }

    private static String words(@Nullable COSBase value) {
        return value instanceof COSString string
                ? string.getString().strip()
                : value instanceof COSStream stream ? stream.toTextString().strip() : "";
    }

    private static @Nullable COSBase inherited(PDAnnotation widget, COSName key) {
        COSDictionary field = widget.getCOSObject();
        for (int depth = 0; field != null && !field.containsKey(key) && depth < MOST_PARENTS; depth++) {
            field = field.getCOSDictionary(COSName.PARENT);
        }
        return field == null ? null : field.getDictionaryObject(key);
    }

    /** As outlines in the captions' faces, shrunk to fit. */
    private void draw(PDAnnotation widget, String value) throws IOException {
        PDRectangle box = widget.getRectangle();
        List<String> lines = value.lines().map(line -> SafeText.mask(line, ' ')).toList();
        if (box == null || value.length() > MOST_LETTERS) {
            warning.accept("a filled form field has no place or is too long, and was left out");
            return;
        }
        if (!lines.stream().allMatch(text::canDraw)) {
            warning.accept("no font has some letters of a form field; check the film, and add one with filmgate.fonts");
        }
        double widest =
                lines.stream().mapToDouble(line -> text.width(line, 1)).max().orElse(1);
        double em = Math.min(EM, 0.9 * Math.min(box.getWidth() / widest, box.getHeight() / (lines.size() * LINE)));
        double top = lines.size() == 1 ? (box.getHeight() + em * LINE) / 2 : box.getHeight();
        PDAppearanceStream appearance = new PDAppearanceStream(document);
        appearance.setBBox(new PDRectangle(box.getWidth(), box.getHeight()));
        appearance.setResources(new PDResources());
        try (PDAppearanceContentStream out = new PDAppearanceContentStream(appearance)) {
            out.setNonStrokingColor(0f);
            for (int at = 0; at < lines.size(); at++) {
                AffineTransform place = new AffineTransform(
                        1, 0, 0, -1, Math.min(2, box.getWidth() / 20), top - em * (at * LINE + 0.95));
                trace(text.outline(lines.get(at), em).getPathIterator(place, em / 200), out);
            }
            out.fill();
        }
        PDAppearanceDictionary appearances = new PDAppearanceDictionary();
        appearances.setNormalAppearance(appearance);
        widget.setAppearance(appearances);
    }

    /** The path has been flattened into lines. */
    private static void trace(PathIterator path, PDAppearanceContentStream out) throws IOException {
        for (float[] point = new float[6]; !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> out.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> out.lineTo(point[0], point[1]);
                default -> out.closePath();
            }
        }
    }
}
