/** JPEG, JPEG-LS and JPEG 2000 through FFmpeg, whose native code runs in a worker process; the JPEG-LS that it lacks. Internal. */
package io.filmgate.compose.codec;
