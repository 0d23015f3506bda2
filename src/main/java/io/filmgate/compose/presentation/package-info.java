/** Grayscale Softcopy Presentation States: which one applies, its displayed area and its annotations. Internal. */
package io.filmgate.compose.presentation;
