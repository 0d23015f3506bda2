/** Reading files as people type them, and writing files atomically. Internal. */
package io.filmgate.text;
