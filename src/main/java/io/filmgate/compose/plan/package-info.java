/** What a job asks for, and its plan: choosing, ordering and laying out. Internal. */
package io.filmgate.compose.plan;
