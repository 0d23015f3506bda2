/**
 * The {@code dicom-print:PRINTER} component for Apache Camel, and the headers and exceptions that it shares with a
 * gateway's {@code direct:filmgate-submit} and {@code direct:filmgate-finished}. Sub-packages are internal.
 *
 * <pre>{@code
 * onException(RetryablePrintException.class).maximumRedeliveries(3).redeliveryDelay(10_000);
 * from("direct:film")
 *     .setHeader(FilmgateHeaders.COPIES, constant(2))
 *     .to("dicom-print:FILM1?config=/etc/dcmtk/printers.cfg");
 * }</pre>
 */
package io.filmgate.camel;
