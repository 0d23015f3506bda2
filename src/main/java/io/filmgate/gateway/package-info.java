/** Start-up and shutdown of Camel Main. Internal. */
package io.filmgate.gateway;
