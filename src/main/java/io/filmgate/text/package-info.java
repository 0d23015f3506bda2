/** Reads text files as people type and save them. Internal. */
package io.filmgate.text;
