/** Opens a job's files, and draws the boxes of its plan. Internal. */
package io.filmgate.compose;
