package io.filmgate.compose.pdf;

import io.filmgate.compose.page.Guard;
import io.filmgate.compose.page.Warnings;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;

/** PDFBox leaves out what it cannot draw and carries on. A film with a missing picture must not pass for whole. */
final class StrictDrawer extends PageDrawer {
    private final Guard guard;
    private final Warnings warnings;

    StrictDrawer(PageDrawerParameters parameters, Guard guard, Warnings warnings) throws IOException {
        super(parameters);
        this.guard = guard;
        this.warnings = warnings;
    }

    @Override
    protected void operatorException(Operator operator, List<COSBase> operands, IOException problem)
            throws IOException {
        if (operator.getName().equals("Do")) {
            throw problem;
        }
        super.operatorException(operator, operands, problem);
        warnings.add(guard.name(), "a faulty drawing instruction was left out; check the film");
    }
}
