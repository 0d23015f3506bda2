package io.filmgate.cli.dcmtk.curves;

import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.curve.internal.CurveFile.Setting;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Turns the densities of a printer or scanner into the luminances of a monitor or camera. */
public final class Dcod2lum extends Converter {
    public Dcod2lum() {
        super("dcod2lum", "Convert hardcopy characteristic curve file to softcopy format", """
                in-file out-file

                  in-file   characteristics in optical density, with a lum line
                  out-file  the characteristics in luminance to write""", 2);
    }

    @Override
    String convert(TextFile input, List<String> more, List<String> warnings) throws BadInputException {
        CurveFile file = CurveFile.parse(input);
        warnings.addAll(file.warnings());
        if (file.value(Keyword.LUM) == 0) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE,
                    input.name() + ": densities need an illumination: add a line such as \"lum 2000\"");
        }
        Characteristics film = Characteristics.ofRange(DeviceType.PRINTER, 0, 1, 2)
                .withIllumination(file.value(Keyword.LUM))
                .withAmbientLight(file.value(Keyword.AMB));
        StringBuilder text =
                new StringBuilder("# Softcopy characteristic curve file (converted from hardcopy format)\n");
        Deque<Setting> settings = new ArrayDeque<>(file.settings());
        appendUpTo(file.rows().get(0).line(), settings, text);
        text.append("\n# DDL   LumVal\n");
        for (Row row : file.rows()) {
            appendUpTo(row.line(), settings, text);
            if (row.ddl() > file.maxDdl()) {
                throw file.error(ProblemCode.BAD_CURVE, row, "above max " + file.maxDdl(), "correct one of them");
            }
            if (row.value() < 0) {
                warnings.add(row.place() + ": a negative density has no luminance, so -1 is written");
            }
            double luminance = row.value() < 0 ? -1 : film.luminanceOfDensity(row.value());
            text.append(row.ddl())
                    .append('\t')
                    .append(CNumberFormat.fixed(luminance, 6))
                    .append('\n');
        }
        appendUpTo(Integer.MAX_VALUE, settings, text);
        return text.append("\n# end of file\n").toString();
    }

    private static void appendUpTo(int line, Deque<Setting> settings, StringBuilder text) {
        while (!settings.isEmpty() && settings.getFirst().line() <= line) {
            Setting setting = settings.removeFirst();
            String block = switch (setting.keyword()) {
                case MAX -> "maximum DDL value\nmax ";
                case LUM -> "illumination (already included)\n# lum ";
                case AMB -> "reflected ambient light (already included)\n# amb ";
                case ORD -> "order of the polynomial curve fitting algorithm (optional)\nord ";
            };
            text.append("\n# ")
                    .append(block)
                    .append(CNumberFormat.brief(setting.value()))
                    .append('\n');
        }
    }
}
