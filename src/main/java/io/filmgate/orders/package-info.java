/** Orders: jobs that name a study, which is fetched from a PACS. */
package io.filmgate.orders;
