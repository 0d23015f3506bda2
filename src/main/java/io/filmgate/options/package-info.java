/** The table of print options, and a job's values of them. Internal. */
package io.filmgate.options;
