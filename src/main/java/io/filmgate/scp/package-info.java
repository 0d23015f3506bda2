/** The print SCP and the virtual printer. Internal. */
package io.filmgate.scp;
