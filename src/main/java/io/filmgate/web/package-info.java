/** The console and its API. Internal: {@code openapi.yaml} is the contract, not these classes. */
package io.filmgate.web;
