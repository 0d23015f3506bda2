/** JPEG, JPEG-LS and JPEG 2000 through FFmpeg, whose native code runs in a worker process. Internal. */
package io.filmgate.compose.codec;
