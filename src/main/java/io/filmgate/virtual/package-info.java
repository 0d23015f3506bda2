/** The built-in printer, which turns films into pictures. Internal. */
package io.filmgate.virtual;
