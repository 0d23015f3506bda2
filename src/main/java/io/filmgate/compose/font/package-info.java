/** Text as outlines, from the bundled faces and a site's own. Internal. */
package io.filmgate.compose.font;
