/** The print conversation (SCU). Internal. */
package io.filmgate.printer;
