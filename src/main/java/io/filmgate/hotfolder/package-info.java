/** Hot folders: when a dropped file is ready, and how it becomes a job. Internal. */
package io.filmgate.hotfolder;
