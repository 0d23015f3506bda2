package io.filmgate.hotfolder;

import java.nio.file.Path;

/**
 * A folder to watch.
 *
 * @param label what logs call it; a stray folder's own name may be a patient's
 * @param expected it is ours and must be there, unlike a stray one that somebody made and may remove
 */
public record FolderSpec(Path folder, String label, InputHandler handler, boolean expected) {}
