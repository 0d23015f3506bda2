/** What every kind of input becomes on its way to a film: pages of grey rows. Internal. */
package io.filmgate.compose.page;
