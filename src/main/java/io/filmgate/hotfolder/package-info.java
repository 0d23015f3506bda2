/** Hot folders: when a dropped file has settled, and how it is claimed. Internal. */
package io.filmgate.hotfolder;
