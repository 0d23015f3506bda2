/** Ordinary images and test patterns into films. Internal. */
package io.filmgate.compose;
