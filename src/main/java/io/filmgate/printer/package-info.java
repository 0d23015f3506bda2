/** One attempt at a job, on a film printer, a paper printer or a PDF file. Internal. */
package io.filmgate.printer;
