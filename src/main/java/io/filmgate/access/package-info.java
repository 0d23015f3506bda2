/** Who may do what: roles, local accounts, the directory, sign-in links and the slowing of guesses. Internal. */
package io.filmgate.access;
