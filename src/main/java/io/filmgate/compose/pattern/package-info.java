/** Test films for routine checks, drawn from their published descriptions. */
package io.filmgate.compose.pattern;
