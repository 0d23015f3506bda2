package io.filmgate.curve;

import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.CNumberFormat;
import java.util.ArrayList;
import java.util.List;

/** A device's value at every DDL, filled in from the measured rows. */
final class Response {
    /** A polynomial that swings to a density below this has no luminance worth printing. */
    private static final double WILDEST_DENSITY = -10;

    final DeviceType type;
    final List<Row> rows;
    final double[] values;
    final int order;
    final Row lowest;
    final Row highest;
    final List<String> warnings = new ArrayList<>();

    /** The rows are sorted, distinct and at least two. */
    Response(DeviceType type, int maxDdl, List<Row> rows, int wantedOrder) {
        this.type = type;
        this.rows = rows;
        this.values = new double[maxDdl + 1];
        this.lowest = extreme(-1);
        this.highest = extreme(1);
        this.order = fill(wantedOrder);
        noteTurns();
        noteGuesses();
    }

    Row darkest() {
        return type.isHardcopy() ? highest : lowest;
    }

    Row brightest() {
        return type.isHardcopy() ? lowest : highest;
    }

    /** Gives the order that was used. */
    private int fill(int wantedOrder) {
        double[] x = new double[rows.size()];
        double[] y = new double[rows.size()];
        for (int row = 0; row < x.length; row++) {
            x[row] = rows.get(row).ddl();
            y[row] = rows.get(row).value();
        }
        if (x.length == values.length) {
            System.arraycopy(y, 0, values, 0, y.length);
            return 0;
        }
        if (wantedOrder > 0 && fitPolynomial(x, y, wantedOrder)) {
            return wantedOrder;
        }
        Spline spline = new Spline(x, y);
        for (int ddl = 0; ddl < values.length; ddl++) {
            values[ddl] = spline.at(ddl);
        }
        return 0;
    }

    private boolean fitPolynomial(double[] x, double[] y, int wantedOrder) {
        String instead = "; the cubic spline is used instead";
        if (wantedOrder >= x.length) {
            warnings.add(x.length + " rows cannot determine a polynomial of order " + wantedOrder + instead);
            return false;
        }
        Polynomial polynomial = new Polynomial(x, y, wantedOrder);
        for (int ddl = 0; ddl < values.length; ddl++) {
            values[ddl] = polynomial.at(ddl);
            if (!Double.isFinite(values[ddl]) || type.isHardcopy() && values[ddl] < WILDEST_DENSITY) {
                warnings.add("a polynomial of order " + wantedOrder + " swings wildly near DDL " + ddl + instead);
                return false;
            }
        }
        return true;
    }

    private Row extreme(int sign) {
        Row found = rows.get(0);
        for (Row row : rows) {
            found = sign * row.value() > sign * found.value() ? row : found;
        }
        return found;
    }

    private void noteTurns() {
        for (int at = 1; at < rows.size(); at++) {
            double rise = rows.get(at).value() - rows.get(at - 1).value();
            if (type.isHardcopy() ? rise > 0 : rise < 0) {
                warnings.add(rows.get(at).place() + ": the " + (type.isHardcopy() ? "density rises" : "luminance falls")
                        + " here, so the curve is not monotonic");
                return;
            }
        }
    }

    private void noteGuesses() {
        int first = rows.get(0).ddl();
        int last = rows.get(rows.size() - 1).ddl();
        if (first > 0 || last < values.length - 1) {
            warnings.add("only DDLs " + first + " to " + last + " of 0 to " + (values.length - 1)
                    + " are measured; the rest is extrapolated");
        }
        double margin = 0.1 * (highest.value() - lowest.value()) + 1e-9;
        for (int ddl = 0; ddl < values.length; ddl++) {
            double value = values[ddl];
            if (value < -1e-9 || value < lowest.value() - margin || value > highest.value() + margin) {
                warnings.add("the interpolated curve is " + (value < 0 ? "negative" : "far outside the measurements")
                        + " from DDL " + ddl + " (" + CNumberFormat.brief(value)
                        + "); measure more levels there, or fit another order");
                return;
            }
        }
    }
}
