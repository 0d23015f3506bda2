/** The commands, which wire the rest together. Internal: their arguments are the contract, not these classes. */
package io.filmgate.cli;
