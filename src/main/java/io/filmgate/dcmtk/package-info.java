/** DCMTK's spool commands, database folder and folder lock. Internal. */
package io.filmgate.dcmtk;
