package io.filmgate.hotfolder;

/**
 * Whom an input is for, going by where it was dropped.
 *
 * @param folder the name of its folder; empty for the spool folder, and beside the folders
 * @param printer as the folder or the command names it; may be unknown or empty
 * @param fault why this names no printer or device; empty if it does
 */
public record FolderAddress(String folder, String printer, String fault) {}
