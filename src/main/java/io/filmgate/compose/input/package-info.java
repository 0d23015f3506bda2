/** What was dropped: its kind, whether it is all there, and the files in a folder or ZIP. Internal. */
package io.filmgate.compose.input;
