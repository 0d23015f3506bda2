package io.filmgate.compose.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The files of one folder or ZIP, and which of them count. With a DICOMDIR or autorun.inf it is a disc, where only DICOM
 * counts below the top. A file that may be a damaged image is never passed over.
 */
public final class FileListing {
    private static final Pattern DIRECTORY = Pattern.compile("(?is)(.*/)?DICOMDIR\\.?(;1)?");
    private static final Pattern AUTORUN = Pattern.compile("(?is)(.*/)?autorun\\.inf(;1)?");
    private static final Pattern DICOM_ENDING = Pattern.compile("(?is).*\\.(dcm|dicom|ima)");
    /** Such as IM0012, 5A3F09C1 or a UID. */
    private static final Pattern NUMBERED = Pattern.compile("(?=.*\\d)[\\w-]+(\\.[\\d.]+)?");

    private static final Pattern OTHER_ENDING = Pattern.compile("(?is).*\\.[a-z]\\w*");
    private static final Pattern PICTURE_ENDING = Pattern.compile(
            "(?is).*\\.(png|jpe?g|tiff?|pdf|zip|bmp|gif|webp|hei[cf]|avif|jp2|j2[kc]|jxl|jls|p[bgp]m|7z|rar|tar|t?gz|iso)");

    private final Map<String, Path> files = new LinkedHashMap<>();
    /** The folders with a disc's marker, each with its closing slash, but for those inside another. */
    private final List<String> tops = new ArrayList<>();

    private final Map<String, Boolean> holdsDicom = new HashMap<>();
    private final Map<String, DicomFile> images = new HashMap<>();
    private final boolean packed;
    private final boolean insideDisc;

    private FileListing(Map<String, Path> all, boolean packed, boolean insideDisc) {
        this.packed = packed;
        this.insideDisc = insideDisc;
        all.forEach((name, path) -> {
            if (!DIRECTORY.matcher(name).matches()) {
                files.put(name, path);
            }
        });
        all.keySet().stream()
                .filter(DIRECTORY.asMatchPredicate().or(AUTORUN.asMatchPredicate()))
                .map(FileListing::folderOf)
                .sorted()
                .forEach(folder -> {
                    if (tops.stream().noneMatch(folder::startsWith)) {
                        tops.add(folder);
                    }
                });
    }

    /** {@code insideDisc} is for a ZIP that lies on a disc, all of which is below the top. */
    static FileListing ofZip(Map<String, ZipInput.Member> members, boolean insideDisc) {
        Map<String, Path> all = new LinkedHashMap<>();
        members.forEach((name, member) -> all.put(name, member.path()));
        FileListing listing = new FileListing(all, true, insideDisc);
        members.forEach((name, member) -> member.image().ifPresent(image -> listing.images.put(name, image)));
        return listing;
    }

    public static FileListing ofFolder(Path folder, String name) throws IOException {
        Map<String, Path> all = FolderInput.listAll(folder, name);
        FileListing listing = new FileListing(all, false, false);
        List<String> drafts = listing.files.keySet().stream()
                .filter(file -> FolderInput.BEING_COPIED.matcher(ownName(file)).matches())
                .toList();
        listing.files.keySet().removeAll(Set.copyOf(drafts));
        for (String draft : drafts) {
            // A disc's viewer may have left such a file for good.
            boolean viewers = listing.isBelowTop(draft)
                    && !ownName(draft).matches("(?s).*\\d.*")
                    && !listing.holdsDicom(folderOf(draft))
                    && !Files.isDirectory(all.getOrDefault(draft, folder));
            if (!viewers) {
                throw new IncompleteInputException(draft + ": still being copied", "finish the copy or remove it");
            }
        }
        return listing;
    }

    /** By the names that messages use, in natural order, without DICOMDIR. */
    public Map<String, Path> files() {
        return files;
    }

    /** What is no image comes as a {@link FileKind#COMPANION}. */
    public InputFile member(String name, Path path) throws IOException {
        if (images.containsKey(name)) {
            return new InputFile(path, name, FileKind.DICOM, packed, Optional.of(images.get(name)));
        }
        try {
            FileKind kind = FileKind.of(path, name);
            return new InputFile(
                    path, name, kind == FileKind.DICOM && isViewerData(name, path) ? FileKind.COMPANION : kind, packed);
        } catch (BadInputException unknown) {
            if (mayBeAnImage(name, path, unknown instanceof IncompleteInputException)) {
                throw unknown;
            }
            return new InputFile(path, name, FileKind.COMPANION, packed);
        }
    }

    /** The kind that the warning counts it under, if it is to be skipped. */
    public Optional<String> skippedAs(InputFile file) {
        boolean below = isBelowTop(file.name());
        return switch (file.kind()) {
            case DICOM, TICKET -> Optional.empty();
            case COMPANION -> Optional.of(SkippedFiles.OTHER);
            case PNG, JPEG, TIFF -> below ? Optional.of(SkippedFiles.OTHER) : Optional.empty();
            case PDF -> below ? Optional.of(SkippedFiles.DISC_PDF) : Optional.empty();
            case ZIP -> below || isDisc() && packed ? Optional.of(SkippedFiles.DISC_ZIP) : Optional.empty();
        };
    }

    boolean isDisc() {
        return insideDisc || !tops.isEmpty();
    }

    boolean packed() {
        return packed;
    }

    /** The folders that only wrap a disc's top count as its top. */
    private boolean isBelowTop(String name) {
        return insideDisc || isDisc() && tops.stream().noneMatch(top -> top.startsWith(folderOf(name)));
    }

    private boolean mayBeAnImage(String name, Path path, boolean unfilled) throws IOException {
        String own = ownName(name);
        boolean numbered = NUMBERED.matcher(own).matches();
        if (DICOM_ENDING.matcher(own).matches()) {
            return true;
        }
        if (isBelowTop(name)) {
            return numbered && holdsDicom(unfilled ? branchOf(name) : folderOf(name));
        }
        if (isDisc()) {
            return numbered && (unfilled || !isText(path))
                    || unfilled && PICTURE_ENDING.matcher(own).matches();
        }
        return numbered || PICTURE_ENDING.matcher(own).matches() || !own.contains(".") && (unfilled || !isText(path));
    }

    /** DICOM without a preamble is told by four bytes, which a viewer's data file may start with by chance. */
    private boolean isViewerData(String name, Path path) throws IOException {
        if (!isDisc()
                || !OTHER_ENDING.matcher(name).matches()
                || DICOM_ENDING.matcher(name).matches()
                || new String(start(path), ISO_8859_1).endsWith("DICM")) {
            return false;
        }
        try {
            return DicomFile.readThrough(path, name, Tag.SOP_CLASS_UID)
                    .sopClass()
                    .isEmpty();
        } catch (BadInputException noDicom) {
            return true;
        }
    }

    /** The first folder below the disc's top that leads to the file. */
    private String branchOf(String name) {
        int end = name.indexOf('/');
        while (end >= 0 && !isBelowTop(name.substring(0, end + 1))) {
            end = name.indexOf('/', end + 1);
        }
        return end < 0 ? folderOf(name) : name.substring(0, end + 1);
    }

    /** At any depth. */
    private boolean holdsDicom(String folder) throws IOException {
        if (!holdsDicom.containsKey(folder)) {
            boolean found = false;
            for (Map.Entry<String, Path> file : files.entrySet()) {
                found = found || file.getKey().startsWith(folder) && isDicom(file.getKey(), file.getValue());
            }
            holdsDicom.put(folder, found);
        }
        return holdsDicom.getOrDefault(folder, false);
    }

    private boolean isDicom(String name, Path path) throws IOException {
        return images.containsKey(name) || DicomFile.looksLikeDicom(start(path)) && !isViewerData(name, path);
    }

    private static boolean isText(Path file) throws IOException {
        return !new String(start(file), ISO_8859_1).matches("(?s).*[\\x00-\\x08].*");
    }

    private static byte[] start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(DicomFile.SIGNATURE_BYTES);
        }
    }

    private static String ownName(String name) {
        return name.substring(folderOf(name).length());
    }

    private static String folderOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
