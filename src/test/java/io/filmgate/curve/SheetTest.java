package io.filmgate.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Quantity;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sheets as physicists lay them out. In the cases, ~ ends a line, and a line with a code stands for six rows: {d} is the
 * level, {m} the reading, {f} that in fL, {t} a target, {a} and {b} repeats, {n} a counter, and {2:text} is in row 2 only.
 */
class SheetTest {
    private static final double[] READINGS = {0.81, 13.5, 58.25, 146.7, 275.4, 450.2};

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DDL,Luminance target,Measured~{d},{t},{m}|0
            DDL,Measured (cd/m2),GSDF,Deviation %,Result~{d},{m},{t},{1:#DIV/0!}{2:3.5},PASS|0
            Step;Grey level;Expected;Actual;Notes~{n};{d};{t};{m};{3:read twice}|0
            `#,DDL,Luminance~{n},{d},{m}`|0
            Pattern,p-value,L,JND,dL/L~TG18-LN8-0{n},{d},{m},{t},{1:#N/A}{2:0.1}|0
            DDL,Reading 1,Reading 2,Average~{d},{a},{b},{m}|0
            DDL,Reading #1,Reading #2,Mean,SD~{d},{a},{b},{m},0.1|0
            DDL,Reading 1,Reading 2~{d},{a},{b}~# column: average|0
            DDL,Before,After~{d},{t},{m}~# column: C|0
            DDL,Before,After~{d},{t},{m}~# column: after|0
            DDL,Reading 1,Reading 2~{d},{m},|0
            DDL,Luminance,x,y~{d},{m},0.31{n},0.32{n}|0
            Level,Luminance (fL)~{d},{f}|0
            Level,Luminance~,ft-L~{d},{f}|0
            Level,Luminance,Unit~{d},{f},fL|0
            Level,Luminance~{d},{f} fL|0
            Units:,foot-lamberts~~Level,Luminance~{d},{f}|0
            All readings in fL~{d} {f}|0
            Graustufe;Leuchtdichte [fL]~{d};{f}|0
            Nivå;Luminans~{d};{m}|0
            DDL Luminance (fL)~{d} {f}|0
            DDL Target Measured~{d} {t} {m}|0
            Grey level   Luminance target   Measured~{d}   {t}   {m}|0
            ,Target,Measured~DDL,cd/m2,cd/m2~{d},{t},{m}|0
            DDL,Luminance,~,Target,Measured~{d},{t},{m}|0
            DDL,"Target~(cd/m2)","Measured~(fL)"~{d},{t},{f}|0
            max,255~Level (%),Luminance~{p},{m}|0
            Level %,DDL,Luminance~{p},{d},{m}|0
            DDL,Luminance~{d},{m}~Max,450.2~Min,0.81~Ratio,556~~Tested by,A. N. Other~Room,3|0
            DDL,0,51,102,153,204,255~Target,1,2,3,4,5,6~Measured,0.81,13.5,58.25,146.7,275.4,450.2|0
            DDL,Lum,,DDL,Lum~0,0.81,,153,146.7~51,13.5,,204,275.4~102,58.25,,255,450.2|0
            Level,Luminance,,,~{d},{m},,{2:Ambient},{2:0.5}|0.5
            Level,Luminance,,Ambient,0.5~{d},{m}|0.5
            Level,Luminance,,~{d},{m},,{2:Ambient}{3:0.5}|0.5
            Level,Luminance,Ambient~{d},{m},0.5|0.5
            Level,Luminance,Lamb (cd/m2)~{d},{m},{1:0.5}|0.5
            Ambient,Level,Luminance~0.5,{d},{m}|0.5
            Ambient~0.5~Level,Luminance~{d},{m}|0.5
            Level,Luminance~{d},{m}~~Ambient~0.5|0.5
            Level,Luminance~{d},{m}~Ambient,0.5|0.5
            Step,Level,Luminance~{n},{d},{m}~Ambient,0.5|0.5
            Room,Ambient light,Max DDL~3,0.5,255~~Level,Luminance~{d},{m}|0.5
            Monitor,Eizo RX350,,Ambient:,0.5,cd/m2~Level,Luminance~{d},{m}|0.5
            Level,Luminance,Note~{d},{m},{1:ambient = 0.5}|0.5
            Illuminance (lux),25~Rd,0.02~Lamb,0.5~Level,Luminance~{d},{m}|0.5
            Ambient,0.14593,fL~Level,Luminance (fL)~{d},{f}|0.5
            amb 0.5~Level,Luminance (fL)~{d},{f}|0.5
            {d},{m},,{1:Ambient}{2:0.5}|0.5
            Ambient light~0.5~{d},{m}|0.5
            {d},{m},ok|0
            R,G,B,Y~{d},{d},{d},{m}|0
            General Hospital,Tampa FL~Room 12 3rd fl~Spec: at least 100 fL~Level,Luminance~{d},{m}|0
            Backlight hours,1200~Light meter,LS-100~White (cd/m2),450~Level,Luminance~{d},{m}|0
            Ambient temperature,21~Max deviation,10%~Level,Luminance~{d},{m}|0
            """)
    void theReadingsAndTheLightAreFound(String sheet, double ambient) throws BadInputException {
        CurveFile file = parse(sheet);
        assertThat(file.rows()).map(Row::ddl).containsExactly(0, 51, 102, 153, 204, 255);
        assertThat(file.rows().stream().mapToDouble(Row::value).toArray()).containsExactly(READINGS, within(0.001));
        assertThat(file.value(Keyword.AMB)).isCloseTo(ambient, within(0.001));
        assertThat(file.maxDdl()).isEqualTo(255);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DDL,Reading 1,Reading 2~{d},{a},{b}|"Reading 1" (column B) and "Reading 2" (column C) could each be
            DDL,Luminance,Measured~{d},{t},{m}|"Luminance" (column B) and "Measured" (column C)
            DDL,2025,2026~{d},{t},{m}|"2025" (column B) and "2026" (column C)
            DDL,Luminance~{d},{t},{m}|"Luminance" (column B) and column C
            DDL,Luminance,Remeasured~{d},{m},{3:60.1}|"Remeasured" (column C)
            DDL,Left,Right,Average~{d},{a},{b},{m}|"Average" (column D) could each be
            DDL,Reading 1,Reading 2,Average~{d},{a},{b},{t}|could each be
            DDL,Lum,,DDL,Lum~{d},{m},,{d},{t}|"Lum" (column B) and "Lum" (column E)
            DDL,Target~{d},{t}|there is only "Target" (column B)
            DDL,Density~{d},{m}|no column is headed as the measured luminance
            DDL,Target,Measured~{d},{t},|line 2: "0" has no value in cell C2
            DDL,Luminance~{d},{m}~# column: Z|"Z" does not name one column
            DDL,Luminance~0,n/a~128,50~255,400|line 2: "n/a" in cell B2 is not a number
            DDL,Luminance~0,1~128,50~255,#DIV/0!|line 4: "#DIV/0!" in cell B4 is not a number
            DDL,Target,Measured~0,1,1~64,9,-~128,50,51~255,400,401|"-" in cell C3
            0,n/a~128,50~255,400|line 1: "n/a" is not a number
            0,1~128,#N/A~255,400|line 2: "#N/A" is not a number
            0,1.1,1.2,1.15~255,400,401,400.5|line 1: a row is a DDL and one value
            DDL,Luminance~0,1~l28,50~200,200~255,400|"l28" in cell A3 is no level
            DDL,Luminance~0,1~,50~200,200~255,400|cell A3 has no level
            DDL,Luminance~0,1~128,50~200,200~White,400|"White" in cell A5 is no level
            DDL,Luminance~0,0,5~128,50~255,400,5|with decimal commas separate by semicolons
            DDL,Luminance~{d},{m}~~DDL,Luminance~{d},{t}|two sets of readings
            DDL,Luminance~0,1~51,9~~DDL,Target~128,50~255,400|line 5: a second table
            Step,Luminance~{n},{m}|"Step" (column A) only numbers the rows
            Level (%),Luminance~{p},{m}|the levels are percentages
            DDL,Reading (lux)~{d},{m}|is in lux
            DDL,Luminance x100~{d},{m}|a multiple
            DDL Luminance target Measured~{d} {t} {m}|4 headings over 3 columns
            DDL,Luminance,Ambient~{d},{m},0.{n}|amb has another value on line 2
            DDL,Luminance,Ambient (lux)~{d},{m},25|"Ambient (lux)" in cell C1 names the ambient light
            DDL,Luminance,Ambient~0,1,0.5~64,9,0.5~128,50,n/a~255,400,0.9|amb has another value
            Omgevingslicht (cd/m2),0.5~DDL,Luminance~{d},{m}|in cell A1 names the ambient light
            Anbient light,0.5~DDL,Luminance~{d},{m}|in cell A1 names the ambient light
            0,n/a,ok~64,9,ok~128,50,ok~255,400,ok|"n/a" in cell B1 is not a number
            Ambient,25,lx~DDL,Luminance~{d},{m}|names the ambient light
            Ambient,n/a~DDL,Luminance~{d},{m}|"Ambient" in cell A1 names the ambient light
            Ambient,0,5~DDL,Luminance~{d},{m}|amb has another value
            Background luminance,0.5~DDL,Luminance~{d},{m}|"Background luminance" in cell A1
            DDL,Luminance,Note~{d},{m},{2:ambient was about 0.5}|in cell C3 names the ambient light
            Ambient,0.15~DDL,Luminance (fL)~{d},{f}|"0.15" in cell B1 has no unit
            """)
    void whatCouldChangeTheResultIsNamed(String sheet, String message) {
        assertThatThrownBy(() -> parse(sheet))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DDL,Luminance incl. ambient~{d},{m}|included
            Lamb,0.5~DDL,L'~{d},{m}|included
            Ambient included,yes~DDL,Luminance~{d},{m}|included
            Readings include ambient light~DDL,Luminance~{d},{m}|included
            Ambient included,no~Ambient,0.5~DDL,Luminance~{d},{m}|''
            Ambient,0.5~DDL,Luminance without ambient~{d},{m}|''
            """)
    void aSheetMaySayThatAmbientLightIsIncluded(String sheet, String note) throws BadInputException {
        assertThat(parse(sheet.replace("L'", "L\u2032")).note("ambient")).isEqualTo(note);
    }

    @Test
    void theSourceAccountsForEveryNumber() throws BadInputException {
        CurveFile file = parse(
                "Serial,4711,,Date,2026-03-01~DDL,Target,Measured (fL),,~{d},{t},{f},,{1:Ambient (cd/m2)}{2:0.5}");
        assertThat(file.source())
                .isEqualTo(new CurveFile.Source(
                        "\"DDL\" (column A)",
                        "\"Measured (fL)\" (column C)",
                        "fL",
                        3.4262591,
                        Map.of(Keyword.AMB, "cell E4"),
                        List.of("\"Target\" (column B)", "\"Serial 4711\" (cell B1)")));
        assertThat(file.note("measured")).isEqualTo("2026-03-01");
    }

    @Property(tries = 600, seed = "9")
    void aDamagedSheetNeverGivesItsTargets(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(expand("Ambient,0.5~Step,DDL,Target,Measured~{n},{d},{t},{m}"));
        int body = text.indexOf("Measured") + "Measured\n".length();
        for (int edit = random.nextInt(3); edit >= 0; edit--) {
            int at = body + random.nextInt(text.length() - body);
            text.insert(at, List.of("\n", "\"", "#", "n/a", " ", ";", "e", "%").get(random.nextInt(8)));
        }
        try {
            assertThat(CurveFile.parse(TextFile.of(text.toString(), "a.csv"), Quantity.LUMINANCE)
                            .source()
                            .readings())
                    .contains("Measured");
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith("a.csv");
        }
    }

    private static CurveFile parse(String sheet) throws BadInputException {
        return CurveFile.parse(TextFile.of(expand(sheet), "a.csv"), Quantity.LUMINANCE);
    }

    private static String expand(String sheet) {
        return Pattern.compile("~")
                .splitAsStream(sheet)
                .flatMap(line -> IntStream.range(0, line.contains("{") ? READINGS.length : 1)
                        .mapToObj(row -> fill(line, row)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String fill(String line, int row) {
        return line.replace("{d}", "" + 51 * row)
                .replace("{p}", "" + 20 * row)
                .replace("{n}", "" + (row + 1))
                .replace("{m}", "" + READINGS[row])
                .replace("{t}", "" + (1.5 + 70 * row))
                .replace("{a}", String.format(Locale.ROOT, "%.2f", READINGS[row] + 0.1))
                .replace("{b}", String.format(Locale.ROOT, "%.2f", READINGS[row] - 0.1))
                .replace("{f}", String.format(Locale.ROOT, "%.5f", READINGS[row] / 3.4262591))
                .replaceAll("\\{" + (row + 1) + ":([^}]*)}", "$1")
                .replaceAll("\\{\\d:[^}]*}", "");
    }
}
