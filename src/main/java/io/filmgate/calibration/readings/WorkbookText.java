package io.filmgate.calibration.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.curve.internal.ChoiceNeededException;
import io.filmgate.curve.internal.ChoiceNeededException.Choice;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import io.filmgate.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheet of an .xlsx file that holds readings, as tab-separated text. Line numbers are the sheet's row numbers. */
final class WorkbookText {
    private static final int MAX_UNPACKED = 16 << 20;
    private static final int MAX_ROWS = 70_000;
    private static final int MAX_COLUMNS = 64;

    private record Table(String sheet, String text, int rowsOfNumbers, int longestRow) {
        /** Readings may run down a column or along a row. */
        boolean hasReadings() {
            return rowsOfNumbers >= 5 || rowsOfNumbers > 1 && longestRow > 16;
        }
    }

    private final String name;
    private final boolean readsUnits;
    private int characters;

    private WorkbookText(String name, boolean readsUnits) {
        this.name = name;
        this.readsUnits = readsUnits;
    }

    /** {@code sheet} is the one that a person chose, or "". Sheets without readings may give the light. */
    static byte[] of(byte[] bytes, String name, String sheet) throws IOException {
        WorkbookText workbook = new WorkbookText(name, true);
        List<Table> tables = workbook.tables(bytes);
        Table chosen = workbook.choose(tables.stream()
                .filter(table -> sheet.isEmpty() || table.sheet().strip().equals(sheet))
                .toList());
        StringBuilder text = new StringBuilder(chosen.text());
        for (Table other : tables) {
            if (!other.equals(chosen) && !other.hasReadings()) {
                String light =
                        CurveFile.lightOf(TextFile.of(other.text(), name + ", sheet " + TextFile.quote(other.sheet())));
                text.append(light.isEmpty() ? "" : "\n" + light);
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    static byte[] asRelease2(byte[] bytes, String name) throws IOException {
        WorkbookText workbook = new WorkbookText(name, false);
        return workbook.choose(workbook.tables(bytes)).text().getBytes(UTF_8);
    }

    private List<Table> tables(byte[] bytes) throws IOException {
        checkArchive(bytes);
        List<Table> tables = new ArrayList<>();
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
            for (Sheet sheet : book.getSheets().toList()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    tables.add(table(sheet));
                }
            }
        } catch (BadInputException tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException damaged) {
            throw unreadable();
        }
        return tables;
    }

    /** The reader keeps shared strings in memory, and checks no checksum, so the archive is tried first. */
    private void checkArchive(byte[] bytes) throws BadInputException {
        long unpacked = 0;
        boolean isWorkbook = false;
        try (ZipFile archive = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            byte[] scrap = new byte[1 << 16];
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                isWorkbook |= entry.getName().startsWith("xl/");
                try (CheckedInputStream in = new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
                    for (int count = 0; count >= 0 && unpacked <= MAX_UNPACKED; count = in.read(scrap)) {
                        unpacked += count;
                    }
                    if (unpacked <= MAX_UNPACKED && in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum");
                    }
                }
            }
        } catch (IOException | RuntimeException cut) {
            throw new IncompleteInputException(name + ": the workbook is cut short or damaged", "save it again");
        }
        if (unpacked > MAX_UNPACKED) {
            throw tooLarge();
        }
        if (!isWorkbook) {
            throw unreadable();
        }
    }

    private Table choose(List<Table> tables) throws BadInputException {
        List<Table> curves = tables.stream().filter(Table::hasReadings).toList();
        if (curves.size() > 1) {
            throw new ChoiceNeededException(
                    name + ": the sheets "
                            + curves.stream()
                                    .limit(5)
                                    .map(table -> TextFile.quote(table.sheet()))
                                    .collect(Collectors.joining(", "))
                            + " all have rows of numbers",
                    "hide or remove all but the one with the readings",
                    ReadingsText.SHEET,
                    curves.stream()
                            .map(table -> new Choice(table.sheet().strip(), table.sheet()))
                            .toList());
        }
        return tables.stream()
                .max(Comparator.comparing(Table::hasReadings).thenComparingInt(Table::rowsOfNumbers))
                .filter(table -> !table.text().isBlank())
                .orElseThrow(() -> new BadInputException(ProblemCode.BAD_CURVE, name + ": the workbook is empty"));
    }

    private Table table(Sheet sheet) throws IOException {
        List<List<String>> lines = new ArrayList<>();
        int rowsOfNumbers = 0;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                List<String> cells = cells(row);
                if (cells.isEmpty()) {
                    continue;
                }
                if (row.getRowNum() > MAX_ROWS || cells.size() > MAX_COLUMNS || characters > CurveFile.MAX_BYTES) {
                    throw tooLarge();
                }
                while (lines.size() < row.getRowNum() - 1) {
                    lines.add(List.of());
                }
                lines.add(cells);
                rowsOfNumbers += String.join(" ", cells).matches("(.*\\s)?\\d[\\d.,]*\\s+\\d.*") ? 1 : 0;
            }
        }
        // Every line gets every column, so that an empty cell is not filled from another one.
        int width = lines.stream().mapToInt(List::size).max().orElse(0);
        StringBuilder text = new StringBuilder();
        for (List<String> cells : lines) {
            text.append(String.join("\t", cells))
                    .append("\t".repeat(cells.isEmpty() ? 0 : width - cells.size()))
                    .append('\n');
        }
        return new Table(sheet.getName(), text.toString(), rowsOfNumbers, readsUnits ? width : 0);
    }

    private List<String> cells(Row row) {
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            characters += text.length();
            if (!text.isEmpty() && characters <= CurveFile.MAX_BYTES + 1100) {
                cells.addAll(Collections.nCopies(Math.max(0, cell.getColumnIndex() - cells.size()), ""));
                cells.add(text);
            }
        }
        return cells;
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) < 40) {
            // A density that Excel took for a date must not pass for a number.
            return isDate(cell)
                    ? cell.asDate().toLocalDate().toString()
                    : number.round(new MathContext(12)).stripTrailingZeros().toPlainString() + unit(cell);
        }
        String text = Objects.toString(cell.getValue(), "");
        return SafeText.truncate(text, 1100).replaceAll("[\\p{Cntrl}\"]", " ").strip();
    }

    /** A format such as 0.00 "fL" shows a unit that the number itself lacks. */
    private String unit(Cell cell) {
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("[\"\\\\]", "");
        return readsUnits && format.matches("(?i)[0#.,]+ ?(fl|ft-?l|lux|lx|mcd/m.)")
                ? " " + format.replaceFirst("[0#.,]+ ?", "")
                : "";
    }

    /** Formats 14 to 22 are the built-in dates and times (ECMA-376 18.8.30). */
    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        return id >= 14 && id <= 22 || format.matches("(?i)[^0#]*[dy][^0#]*");
    }

    private BadInputException unreadable() {
        return new BadInputException(
                ProblemCode.BAD_CURVE, name + ": not a workbook that can be read", "save it as .xlsx or CSV");
    }

    private BadInputException tooLarge() {
        return new BadInputException(
                ProblemCode.TOO_LARGE,
                name + ": the workbook is past the limit of 16 MiB unpacked, " + MAX_ROWS + " rows or " + MAX_COLUMNS
                        + " columns",
                "copy the readings to a new one");
    }
}
