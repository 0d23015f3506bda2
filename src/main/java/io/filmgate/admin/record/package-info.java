/** A device's quality control record of one year, as PDF and CSV. Internal. */
package io.filmgate.admin.record;
