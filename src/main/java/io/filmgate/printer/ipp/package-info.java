/** Printing on paper over IPP. Internal. */
package io.filmgate.printer.ipp;
