/** Finds out whose a film is when its job does not say: from the text on it, or from a person. */
package io.filmgate.identify;
