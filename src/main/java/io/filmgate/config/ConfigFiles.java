package io.filmgate.config;

import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A home's files that can change while it runs: {@code etc/printers.cfg}, the presets and the caption templates. */
record ConfigFiles(Path root) {
    private static final String CAPTION_ENDING = ".txt";

    Path printersFile() {
        return root.resolve(Home.PRINTERS_FILE);
    }

    /** By name. */
    Map<String, Preset> presets() throws IOException {
        Map<String, Preset> presets = new TreeMap<>();
        for (Path file : presetFiles()) {
            Preset preset = Preset.read(file);
            presets.merge(
                    preset.name(),
                    preset,
                    (first, second) -> Preset.broken(
                            first.name(),
                            file + ": another preset's name differs only in case or in .txt; remove one"));
        }
        return presets;
    }

    /** By name, in upper case. */
    Map<String, CaptionFile> captions() throws IOException {
        Map<String, CaptionFile> captions = new TreeMap<>();
        for (Path file : list("captions", CAPTION_ENDING)) {
            String name = FileOperations.name(file);
            captions.put(
                    name.substring(0, name.length() - CAPTION_ENDING.length()).toUpperCase(Locale.ROOT),
                    CaptionFile.read(file));
        }
        return captions;
    }

    /** Changes whenever any of the files does, a template's logo too. */
    Map<Path, FileStamp> stamps() throws IOException {
        List<Path> files = new ArrayList<>(List.of(printersFile()));
        files.addAll(presetFiles());
        files.addAll(list("captions", ""));
        Map<Path, FileStamp> stamps = new HashMap<>();
        for (Path file : files) {
            try {
                stamps.put(file, FileStamp.of(file));
            } catch (NoSuchFileException beingReplaced) {
                // Its absence is a change too.
            }
        }
        return stamps;
    }

    private List<Path> presetFiles() throws IOException {
        return list("presets", "").stream()
                .filter(file -> Preset.isPreset(FileOperations.name(file)))
                .toList();
    }

    private List<Path> list(String folder, String ending) throws IOException {
        Path parent = root.resolve("etc").resolve(folder);
        return FileOperations.names(parent).stream()
                .filter(name -> !IgnoredFileNames.is(name)
                        && name.toLowerCase(Locale.ROOT).endsWith(ending))
                .sorted()
                .map(parent::resolve)
                .toList();
    }
}
