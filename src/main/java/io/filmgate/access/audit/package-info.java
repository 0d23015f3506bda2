/** The audit log: writing, searching, verifying and forwarding it. Internal. */
package io.filmgate.access.audit;
