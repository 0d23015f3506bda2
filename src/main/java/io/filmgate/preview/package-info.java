/** Films as pictures. Internal. */
package io.filmgate.preview;
