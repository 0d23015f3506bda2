/** The command line and the logging that DCMTK's tools share. Internal, and written to load few classes. */
package io.filmgate.cli.dcmtk.tool;
