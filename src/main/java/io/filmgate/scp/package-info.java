/** The print and storage SCPs, and the virtual printer. Internal. */
package io.filmgate.scp;
