/** The event log, and the readers that take its events onward. Internal. */
package io.filmgate.events;
