/** Finds the body in slices, for {@code crop auto}. */
package io.filmgate.compose.body;
