/** The stand-in for DCMTK's dcmprscu. It starts neither Camel nor Jackson. Internal. */
package io.filmgate.cli.dcmtk.prscu;
