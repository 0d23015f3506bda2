/** The composer's side in the gateway: a study that is kept open while a person arranges its films. It knows no HTTP. */
package io.filmgate.web.composer;
