package io.filmgate.scp;

import io.filmgate.compose.image.PixelCodec;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import java.util.Comparator;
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

    /** GE's, Philips's and Sectra's own syntaxes. Their devices can convert, but may choose these if they are accepted. */
    private static final Set<String> CONVERTED_BY_SENDER =
            Set.of("1.2.840.113619.5.2", "1.3.46.670589.33.1.4.1", "1.2.752.24.3.7.6", "1.2.752.24.3.7.7");

    private final Negotiation.ContextPolicy printing =
            new Negotiation.FixedPolicy(ScpSession.PRINT_CLASSES, List.of(TransferSyntax.values()));
    private final Pdu.Request request;
    private final boolean annotates;
    private final boolean takesPrivateClasses;

    /** A sender that sees annotation refused can draw its text into the images instead. */
    public ListenerContextPolicy(Pdu.Request request, boolean annotates) {
        this.request = request;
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

    /** Whether the sender proposes a storage class. */
    public boolean isForStoring() {
        return request.proposals().stream()
                .map(Pdu.Proposal::abstractSyntax)
                .anyMatch(sopClass -> supports(sopClass) && !printing.supports(sopClass));
    }

    /** For storage, uncompressed pixels come first, since they always decode; then lossless ones. Among equals the sender's order counts. */
    @Override
    public Optional<String> chooseSyntax(Pdu.Proposal proposal) {
        if (printing.supports(proposal.abstractSyntax())) {
            return printing.chooseSyntax(proposal);
        }
        return proposal.transferSyntaxes().stream()
                .filter(ListenerContextPolicy::isDecodable)
                .min(Comparator.comparing((String uid) -> PixelCodec.of(uid).orElseThrow() != PixelCodec.NATIVE)
                        .thenComparing(PixelCodec::mayBeLossy))
                .or(() -> undecodable(proposal));
    }

    /**
     * If a context is refused, its sender leaves those images out without a word. If it is accepted, each is refused by
     * itself and its study is known to be partial, while a syntax that is only listed costs nothing.
     */
    private Optional<String> undecodable(Pdu.Proposal proposal) {
        boolean hasOtherWay = request.proposals().stream()
                .filter(other -> other.abstractSyntax().equals(proposal.abstractSyntax()))
                .anyMatch(other -> other.transferSyntaxes().stream().anyMatch(ListenerContextPolicy::isDecodable));
        return proposal.transferSyntaxes().stream()
                .filter(Uid::isPlausible)
                .filter(uid -> !hasOtherWay || !CONVERTED_BY_SENDER.contains(uid))
                .findFirst();
    }

    private static boolean isDecodable(String syntax) {
        return PixelCodec.of(syntax).isPresent();
    }
}
