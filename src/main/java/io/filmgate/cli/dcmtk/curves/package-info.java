/** The stand-ins for DCMTK's curve tools. Internal: their arguments are the contract, not these classes. */
package io.filmgate.cli.dcmtk.curves;
