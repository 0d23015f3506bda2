/** The gateway's MLLP endpoints, on camel-mllp. */
package io.filmgate.camel.hl7;
