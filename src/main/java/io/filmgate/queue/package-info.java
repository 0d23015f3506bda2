/** The durable queue and its receipts. Internal. */
package io.filmgate.queue;
