/** The text of characteristics files. Internal: it may change in any release. */
package io.filmgate.curve.internal;
