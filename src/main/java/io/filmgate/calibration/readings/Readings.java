package io.filmgate.calibration.readings;

import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.DisplayFunction;
import io.filmgate.curve.Gsdf;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A characteristics file or workbook that a report can be made of. */
public final class Readings {
    /** As they came, which is how they are kept. */
    public final byte[] bytes;

    public final CurveFile file;
    public final List<Row> rows;
    public final Characteristics device;

    /** Empty for a display whose black is below the GSDF's range. */
    public final Optional<DisplayFunction> gsdf;

    public final List<String> warnings;

    private final ReadingsText text;

    private Readings(byte[] bytes, ReadingsText text, DeviceType type) throws IOException {
        this.bytes = bytes;
        this.text = text;
        this.file = text.file();
        this.rows = file.usableRows(new ArrayList<>());
        this.warnings = new ArrayList<>(text.warnings());
        Characteristics read = Characteristics.read(new ByteArrayInputStream(text.text()), file.name(), type);
        this.device = includesAmbient(type) ? read.withAmbientLight(0) : read;
        this.gsdf = gsdfOf(device, file, warnings);
    }

    private static Optional<DisplayFunction> gsdfOf(Characteristics device, CurveFile file, List<String> warnings)
            throws BadInputException {
        try {
            return Optional.of(DisplayFunction.gsdf(device));
        } catch (IllegalArgumentException unusable) {
            boolean onlyTooDark = !device.type().isHardcopy()
                    && device.minLuminance() < Gsdf.MIN_LUMINANCE
                    && device.maxLuminance() > 2 * Gsdf.MIN_LUMINANCE
                    && device.maxLuminance() <= Gsdf.MAX_LUMINANCE;
            if (!onlyTooDark) {
                throw new BadInputException(ProblemCode.BAD_CURVE, file.prefix() + unusable.getMessage());
            }
            String cause = file.isTyped()
                    ? "black is below the GSDF's 0.05 cd/m2; measure the ambient light and enter it"
                    : unusable.getMessage();
            warnings.add(cause + ". Until then there is no verdict, and only CIELAB is exported");
            return Optional.empty();
        }
    }

    public static Readings read(InputStream in, String name, DeviceType type) throws IOException {
        byte[] bytes = CurveFile.bytes(in, name);
        return new Readings(bytes, ReadingsText.of(bytes, name, ReadingsText.quantityOf(type)), type);
    }

    public static Readings read(Path file, String name, DeviceType type) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, name, type);
        }
    }

    /** The same rows, as if another kind of device had given them. */
    public Readings as(DeviceType type) throws IOException {
        return type == device.type() ? this : new Readings(bytes, text, type);
    }

    /** The file's name without its extension. */
    public static String stem(String name) {
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The extension that such a file is kept under, with its dot. */
    public static String keptExtension(String name) {
        String extension = name.substring(stem(name).length());
        return extension.matches("\\.\\w{1,8}") ? extension : ".lut";
    }

    /** The text of the comment {@code # key: text}, or "". */
    public String note(String key) {
        return file.note(key);
    }

    public boolean isConfirmed() {
        return note("confirm").equalsIgnoreCase("yes");
    }

    public boolean isFilm() {
        return device.type().isHardcopy();
    }

    public boolean includesAmbient() {
        return includesAmbient(device.type());
    }

    public Row first() {
        return rows.get(0);
    }

    public Row last() {
        return rows.get(rows.size() - 1);
    }

    /** As it was read, with ambient light. */
    public double luminance(Row row) {
        return isFilm() ? device.luminanceOfDensity(row.value()) : row.value() + device.ambientLight();
    }

    /** The reading that a luminance would give. Ambient light alone would be an infinite density. */
    public double reading(double luminance) {
        double own = luminance - device.ambientLight();
        return isFilm() ? Math.min(9, -Math.log10(Math.max(0, own) / device.illumination())) : own;
    }

    public String digest() {
        return Sha256.hex(bytes);
    }

    /** A density cannot include ambient light, so the comment counts only for luminances. */
    private boolean includesAmbient(DeviceType type) {
        return !type.isHardcopy() && note("ambient").toLowerCase(Locale.ROOT).startsWith("included");
    }
}
