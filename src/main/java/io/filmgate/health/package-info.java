/** What is wrong now. Internal. */
package io.filmgate.health;
