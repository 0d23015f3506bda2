package io.filmgate.calibration.readings;

import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.readings.TypoFinder.Suspect;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the one row that looks mistyped, and says why. Luminances are judged by their logarithms, as densities are. */
public final class DoubtfulRow {
    static final double HIGHEST_DENSITY = 5;

    private static final double LEAST_TURN = 0.04;

    /** Among more rows, each inner one has close neighbours. */
    private static final int MOST_SPARSE_ROWS = 65;

    private static final int MOST_NEIGHBOURS = 8;

    /** @param turnsBack whether the curve changes direction there, which no correction can follow */
    public record Doubt(Row row, String cause, boolean turnsBack) {
        public Question question() {
            return new Question(row, cause);
        }
    }

    private final CurveFile file;
    private final Settings settings;
    private final @Nullable KnownResponse known;
    private final List<Row> rows;
    private final boolean film;
    private final double ambient;
    private final double leastSlip;
    private final double[] y;
    private final @Nullable TypoFinder finder;

    /** The rows are in order of level. */
    public DoubtfulRow(
            CurveFile file, List<Row> rows, DeviceType type, Settings settings, @Nullable KnownResponse known) {
        this.file = file;
        this.settings = settings;
        this.known = known;
        this.rows = rows;
        this.film = type.isHardcopy();
        this.ambient = file.value(Keyword.AMB) + 1; // A meter's last digit must not count for much near black.
        // Rounding and the neighbours' own errors hide a part of each slip, so the limit is below the tolerance.
        this.leastSlip = film ? Math.max(0.01, 0.8 * settings.number(Setting.DENSITY_TOLERANCE)) : LEAST_TURN;
        this.y = rows.stream()
                .mapToDouble(row -> film ? row.value() : -Math.log10(Math.max(0, row.value()) + ambient))
                .toArray();
        double[] x = rows.stream()
                .mapToDouble(row -> row.ddl() / (double) file.maxDdl())
                .toArray();
        this.finder = rows.size() < TypoFinder.FEWEST_READINGS || rows.size() > ReadingsValidator.MOST_READINGS
                ? null
                : new TypoFinder(x, y, known, leastSlip);
    }

    public DoubtfulRow(Readings readings, Settings settings, @Nullable KnownResponse known) {
        this(readings.file, readings.rows, readings.device.type(), settings, known);
    }

    public Optional<Doubt> find() {
        for (Row row : rows) {
            if (film && row.value() > HIGHEST_DENSITY) {
                return Optional.of(
                        new Doubt(row, brief(row.value()) + " is no optical density, which is from 0 to 5", true));
            }
        }
        Optional<Doubt> turn = turn();
        Optional<Doubt> outlier = worst().filter(suspect -> suspect.excess() > 1)
                .filter(suspect -> turn.isEmpty() || turnWithout(suspect.index()) < 0)
                .map(suspect -> outOfLine(suspect, turn.isPresent()));
        return outlier.or(() -> turn);
    }

    /** What a calibration asks about: the row that looks mistyped, and each that the other rows cannot vouch for. */
    public List<Doubt> toReadAgain() {
        Optional<Doubt> slip = find().filter(doubt -> doubt.turnsBack()
                || worst().filter(Suspect::byKnown).isPresent()
                || !isVouchedFor(rows.indexOf(doubt.row())));
        if (slip.isPresent()) {
            return slip.get().turnsBack()
                    ? List.of(slip.get())
                    : Stream.concat(slip.stream(), without(slip.get().row()).unvouched().stream())
                            .toList();
        }
        // One slip leaves its neighbours unvouched too.
        List<Doubt> all = unvouched();
        List<Doubt> alone = all.size() < 2 || all.size() > MOST_NEIGHBOURS
                ? List.of()
                : all.stream()
                        .filter(doubt -> without(doubt.row()).unvouched().isEmpty())
                        .toList();
        return alone.isEmpty() ? all : alone;
    }

    private List<Doubt> unvouched() {
        return IntStream.range(0, rows.size())
                .filter(at -> rows.size() <= MOST_SPARSE_ROWS || Math.min(at, rows.size() - 1 - at) < 4)
                .filter(at -> !isVouchedFor(at))
                .mapToObj(rows::get)
                .map(row -> new Doubt(
                        row, brief(row.value()) + " alone decides the curve there, so it must be read again", false))
                .toList();
    }

    private DoubtfulRow without(Row left) {
        return new DoubtfulRow(
                file, rows.stream().filter(row -> !row.equals(left)).toList(), DeviceType.PRINTER, settings, known);
    }

    /** The row that is most out of line, with the value that it should have, if it is off by enough to matter. */
    public Optional<Row> likeliestRepair() {
        return worst().filter(suspect -> Math.abs(y[suspect.index()] - suspect.expected()) > leastSlip)
                .map(suspect -> new Row(0, rows.get(suspect.index()).ddl(), value(suspect.expected())));
    }

    public Doubt doubtOf(Row repair) {
        int at = rows.stream().map(Row::ddl).toList().indexOf(repair.ddl());
        return outOfLine(new Suspect(at, repair.value(), 1, false), false);
    }

    /** Readings that are still being typed may lack their light. */
    private boolean isVouchedFor(int at) {
        boolean lit = file.value(Keyword.LUM) > 0;
        return finder == null
                || finder.isVouchedFor(at, lit ? file.value(Keyword.LUM) : 2000, lit ? file.value(Keyword.AMB) : 10);
    }

    private Optional<Suspect> worst() {
        return Optional.ofNullable(finder).map(TypoFinder::worst);
    }

    /** Of the two rows that are out of order, the wrong one is the one without which the rest are in order. */
    private Optional<Doubt> turn() {
        int later = turnWithout(-1);
        if (later < 0) {
            return Optional.empty();
        }
        int earlier = IntStream.range(0, later)
                .boxed()
                .min(Comparator.comparingDouble(at -> y[at]))
                .orElseThrow();
        boolean earlierAtFault = turnWithout(earlier) < 0
                && (turnWithout(later) >= 0 || finder != null && miss(finder, earlier) > miss(finder, later));
        Row suspect = rows.get(earlierAtFault ? earlier : later);
        Row other = rows.get(earlierAtFault ? later : earlier);
        return Optional.of(new Doubt(
                suspect,
                brief(suspect.value()) + " looks mistyped: " + (film ? "densities must fall" : "luminances must rise")
                        + " as the level rises, but level " + other.ddl() + " has " + brief(other.value()),
                true));
    }

    /** The first row that is darker than an earlier one, or -1. */
    private int turnWithout(int skipped) {
        double allowed = Math.max(LEAST_TURN, finder == null ? 0 : 6 * finder.noise()) + 1e-9;
        double lightest = Double.POSITIVE_INFINITY;
        for (int at = 0; at < y.length; at++) {
            if (at != skipped && y[at] > lightest + allowed) {
                return at;
            }
            lightest = at == skipped ? lightest : Math.min(lightest, y[at]);
        }
        return -1;
    }

    private static double miss(TypoFinder finder, int at) {
        return finder.judge(at).excess();
    }

    private Doubt outOfLine(Suspect suspect, boolean turnsBack) {
        Row row = rows.get(suspect.index());
        return new Doubt(
                row,
                brief(row.value()) + " looks mistyped: its neighbours"
                        + (suspect.byKnown() ? " and the calibration in force" : "") + " suggest "
                        + fixed(value(suspect.expected()), 2),
                turnsBack);
    }

    private double value(double judged) {
        return Math.max(0, film ? judged : Math.pow(10, -judged) - ambient);
    }
}
