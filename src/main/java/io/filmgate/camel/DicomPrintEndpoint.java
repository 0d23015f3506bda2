package io.filmgate.camel;

import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** Print images, PDFs and Stored Print objects on a DICOM film printer, at once and with no retry. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "dicom-print",
        title = "DICOM Print",
        syntax = "dicom-print:printer",
        producerOnly = true,
        category = Category.DOCUMENT,
        headersClass = FilmgateHeaders.class)
public final class DicomPrintEndpoint extends DefaultEndpoint {
    @UriPath(description = "The name of the printer's section in the configuration, in any case.")
    @Metadata(required = true)
    private String printer;

    @UriParam(description = "A printers.cfg or dcmpstat.cfg. By default, etc/printers.cfg in the home.")
    private @Nullable String config;

    @UriParam(
            description = "The folder where relative paths start, and that has any settings and calibrations."
                    + " By default, the folder of config, or the one above if that is named etc.")
    private @Nullable String home;

    @UriParam(description = "Where a virtual printer writes its pictures. By default, outbox/films in the home.")
    private @Nullable String films;

    @UriParam(description = "Whether a FilmgatePrinter header may choose another printer of the configuration.")
    private boolean printerFromHeader;

    DicomPrintEndpoint(String uri, DicomPrintComponent component, String printer) {
        super(uri, component);
        this.printer = printer;
    }

    @Override
    public Producer createProducer() {
        return new DicomPrintProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw new UnsupportedOperationException("dicom-print only prints; a route cannot start from it");
    }

    public String getPrinter() {
        return printer;
    }

    /** The name of the printer's section in the configuration. */
    public void setPrinter(String printer) {
        this.printer = printer;
    }

    public @Nullable String getConfig() {
        return config;
    }

    /** A {@code printers.cfg} or {@code dcmpstat.cfg}, which is read when the route starts. */
    public void setConfig(@Nullable String config) {
        this.config = config;
    }

    public @Nullable String getHome() {
        return home;
    }

    /** A gateway's home, whose printers, settings and calibrations are used. Its queue is not. */
    public void setHome(@Nullable String home) {
        this.home = home;
    }

    public @Nullable String getFilms() {
        return films;
    }

    /** Where a printer with {@code Virtual = true} writes its pictures. */
    public void setFilms(@Nullable String films) {
        this.films = films;
    }

    public boolean isPrinterFromHeader() {
        return printerFromHeader;
    }

    /** Lets {@link FilmgateHeaders#PRINTER} choose the printer. */
    public void setPrinterFromHeader(boolean printerFromHeader) {
        this.printerFromHeader = printerFromHeader;
    }
}
