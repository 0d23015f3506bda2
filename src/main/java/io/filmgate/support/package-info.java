/** Files, JSON, threads and time, for every other package. Internal. */
package io.filmgate.support;
