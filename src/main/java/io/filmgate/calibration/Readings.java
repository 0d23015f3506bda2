package io.filmgate.calibration;

import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.DisplayFunction;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** A characteristics file that the GSDF can be applied to. */
final class Readings {
    final byte[] bytes;
    final CurveFile file;
    final List<Row> rows;
    final Characteristics device;
    final DisplayFunction gsdf;

    private Readings(byte[] bytes, String name, DeviceType type) throws IOException {
        this.bytes = bytes;
        this.file = CurveFile.read(new ByteArrayInputStream(bytes), name);
        this.rows = file.usableRows(new ArrayList<>());
        Characteristics read = Characteristics.read(new ByteArrayInputStream(bytes), name, type);
        this.device = includesAmbient(type) ? read.withAmbientLight(0) : read;
        try {
            this.gsdf = DisplayFunction.gsdf(device);
        } catch (IllegalArgumentException unusable) {
            throw new BadInputException(CurveFile.CODE, name + ": " + unusable.getMessage());
        }
    }

    static Readings read(InputStream in, String name, DeviceType type) throws IOException {
        return new Readings(CurveFile.bytes(in, name), name, type);
    }

    static Readings read(Path file, String name, DeviceType type) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, name, type);
        }
    }

    /** The same rows, as if another kind of device had given them. */
    Readings as(DeviceType type) throws IOException {
        return type == device.type() ? this : new Readings(bytes, file.name(), type);
    }

    /** The file's name without its extension. */
    static String stem(String name) {
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    String stem() {
        return stem(file.name());
    }

    /** The text of the comment {@code # key: text}, or "". */
    String note(String key) {
        return file.notes().getOrDefault(key, "");
    }

    boolean isFilm() {
        return device.type().isHardcopy();
    }

    boolean includesAmbient() {
        return includesAmbient(device.type());
    }

    Row first() {
        return rows.get(0);
    }

    Row last() {
        return rows.get(rows.size() - 1);
    }

    /** As it was read, with ambient light. */
    double luminance(Row row) {
        return isFilm() ? device.luminanceOfDensity(row.value()) : row.value() + device.ambientLight();
    }

    /** The reading that a luminance would give. Ambient light alone would be an infinite density. */
    double reading(double luminance) {
        double own = luminance - device.ambientLight();
        return isFilm() ? Math.min(9, -Math.log10(Math.max(0, own) / device.illumination())) : own;
    }

    String digest() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException requiredOfEveryJava) {
            throw new IllegalStateException(requiredOfEveryJava);
        }
    }

    /** A density cannot include ambient light, so the comment counts only for luminances. */
    private boolean includesAmbient(DeviceType type) {
        return !type.isHardcopy() && note("ambient").toLowerCase(Locale.ROOT).startsWith("included");
    }
}
