/** One archive of a running home, and a new home from it. */
package io.filmgate.admin.backup;
