/** Stores the films of done jobs in a PACS. Internal. */
package io.filmgate.archive;
