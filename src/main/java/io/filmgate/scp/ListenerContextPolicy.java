package io.filmgate.scp;

import io.filmgate.compose.image.PixelCodec;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The presentation contexts that the listener accepts: verification, printing, and storage of anything. */
public final class ListenerContextPolicy implements Negotiation.ContextPolicy {
    private static final String STANDARD = "1.2.840.10008.";

    /** PS3.4 tables B.5-1 and GG.3-1, with the retired print objects. Two query classes lie among the protocols. */
    private static final Pattern STORAGE = Pattern.compile("1\\.2\\.840\\.10008\\.5\\.1\\.(1\\.(27|29|30)"
            + "|4\\.(1\\.1\\.(?!200\\.[456]$)[0-9.]+|34\\.(1|7|10)|(38|39|43|44|45)\\.1))");

    private final Negotiation.ContextPolicy printing =
            new Negotiation.FixedPolicy(ScpSession.PRINT_CLASSES, List.of(TransferSyntax.values()));
    private final boolean annotates;
    private final boolean takesPrivateClasses;

    /** A sender that sees annotation refused can draw its text into the images instead. */
    public ListenerContextPolicy(Pdu.Request request, boolean annotates) {
        this.annotates = annotates;
        // From a print client, a private class is a maker's way to print, which it would use if we accepted it.
        this.takesPrivateClasses = request.proposals().stream()
                .noneMatch(proposal ->
                        Set.of(Uid.GRAYSCALE_PRINT_META, Uid.COLOR_PRINT_META).contains(proposal.abstractSyntax()));
    }

    @Override
    public boolean supports(String abstractSyntax) {
        if (printing.supports(abstractSyntax)) {
            return annotates || !abstractSyntax.equals(Uid.ANNOTATION_BOX);
        }
        return Uid.isPlausible(abstractSyntax)
                && (abstractSyntax.startsWith(STANDARD)
                        ? STORAGE.matcher(abstractSyntax).matches()
                        : takesPrivateClasses);
    }

    /**
     * For storage the sender's order counts, since its first choice is usually how it has the file. A syntax that may
     * lose detail is chosen only if it offers nothing else.
     */
    @Override
    public Optional<String> chooseSyntax(Pdu.Proposal proposal) {
        if (printing.supports(proposal.abstractSyntax())) {
            return printing.chooseSyntax(proposal);
        }
        List<String> decodable = proposal.transferSyntaxes().stream()
                .filter(uid -> PixelCodec.of(uid).isPresent())
                .toList();
        return decodable.stream()
                .filter(uid -> !PixelCodec.mayBeLossy(uid))
                .findFirst()
                .or(() -> decodable.stream().findFirst());
    }
}
