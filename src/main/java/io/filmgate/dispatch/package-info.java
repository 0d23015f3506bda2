/** The printers' lanes and their retry policy. Internal. */
package io.filmgate.dispatch;
