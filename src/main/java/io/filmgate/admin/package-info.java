/** Operator actions, job search and retention. Internal. */
package io.filmgate.admin;
