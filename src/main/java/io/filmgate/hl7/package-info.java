/** HL7 v2: orders in, acknowledgements and statuses out. It knows no socket and no route. */
package io.filmgate.hl7;
