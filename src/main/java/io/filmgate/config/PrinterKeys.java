package io.filmgate.config;

import java.util.List;
import java.util.Locale;

/** Every key that DCMTK or Filmgate reads in a printer's section. */
final class PrinterKeys {
    static final List<String> ALL =
            List.of(("Type Hostname Port AETitle Description MaxPDU Timeout Protocol Annotation "
                            + "Supports12Bit PresentationLUTMatchRequired ImplicitOnly DisableNewVRs SupportsPresentationLUT "
                            + "PresentationLUTinFilmSession PresentationLUTPreferSCPRendering UseTLS Certificate PrivateKey "
                            + "PrivateKeyPassword DiffieHellmanParameters PeerAuthentication TLSProfile CipherSuites RandomSeed "
                            + "DisplayFormat FilmSizeID MediumType MagnificationType SmoothingType BorderDensity "
                            + "EmptyImageDensity MaxDensity MinDensity FilmDestination ResolutionID SupportsTrim "
                            + "SupportsImageSize SupportsDecimateCrop SessionLabelAnnotation CorrectUIDPadding "
                            + "OmitSOPClassUIDFromCreateResponse BitPreservingMode ResponseTimeout Monochrome1 SessionPrint "
                            + "OnUnconfirmed DefaultFilmSize DefaultMedium DefaultConfiguration Caption Calibrate Virtual MaxImageColumns MaxImageRows")
                    .split(" "));

    private PrinterKeys() {}

    static boolean isKnown(String key) {
        return key.toUpperCase(Locale.ROOT).startsWith("CONFIGURATION_")
                || ALL.stream().anyMatch(key::equalsIgnoreCase);
    }
}
