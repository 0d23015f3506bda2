/** The beans and endpoints that the gateway's routes name. Their names are the contract; the classes are internal. */
package io.filmgate.gateway.beans;
