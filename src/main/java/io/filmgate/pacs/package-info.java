/** Asks a PACS for studies, fetches them and stores in it, by DIMSE or DICOMweb. Internal. */
package io.filmgate.pacs;
