/** PDF documents into pages, through PDFBox. Internal. */
package io.filmgate.compose.pdf;
