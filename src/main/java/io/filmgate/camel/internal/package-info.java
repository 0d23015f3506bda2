/** What the component and the gateway's beans share. Internal. */
package io.filmgate.camel.internal;
