/** Settings and printer profiles. Internal. */
package io.filmgate.config;
