package io.filmgate.config;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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
                            + "OnUnconfirmed MaxFilms Trace SupportsColor SupportsPrintJob PrintJobTimeout Output "
                            + "IppUri IppUser IppPassword IppPasswordFile PrivateKeyPasswordFile LayoutBoxes LandscapeDisplayFormat "
                            + "DefaultFilmSize DefaultMedium DefaultConfiguration Caption Calibrate Archive Virtual MaxImageColumns MaxImageRows")
                    .split(" "));

    /** These only say how to reach the printer and talk to it. */
    private static final List<String> OF_CONNECTION =
            List.of(("TYPE HOSTNAME PORT AETITLE DESCRIPTION MAXPDU TIMEOUT PROTOCOL IMPLICITONLY USETLS "
                            + "CERTIFICATE PRIVATEKEY PRIVATEKEYPASSWORD PEERAUTHENTICATION TLSPROFILE RESPONSETIMEOUT ONUNCONFIRMED "
                            + "SESSIONPRINT MONOCHROME1 SUPPORTS12BIT CALIBRATE ARCHIVE VIRTUAL TRACE SUPPORTSPRINTJOB PRINTJOBTIMEOUT OUTPUT IPPUSER IPPPASSWORD IPPPASSWORDFILE PRIVATEKEYPASSWORDFILE")
                    .split(" "));

    private PrinterKeys() {}

    /** Those of a section's values, by upper-case key, that may affect how a job is composed. */
    static Map<String, String> aboutFilms(Map<String, String> values) {
        Map<String, String> kept = new HashMap<>(values);
        OF_CONNECTION.forEach(kept::remove);
        kept.computeIfPresent("IPPURI", (key, address) -> "paper");
        return kept;
    }

    static boolean isKnown(String key) {
        return key.toUpperCase(Locale.ROOT).startsWith("CONFIGURATION_")
                || ALL.stream().anyMatch(key::equalsIgnoreCase);
    }
}
