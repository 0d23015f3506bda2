package io.filmgate.compose.page;

/** A point or direction in the patient, in millimetres: x runs to the left, y to the back and z to the head. */
public record Vector3(double x, double y, double z) {
    /** Three numbers, from that index on. */
    public static Vector3 of(double[] numbers, int first) {
        return new Vector3(numbers[first], numbers[first + 1], numbers[first + 2]);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return plus(other.times(-1));
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** Axes count from 0. */
    public double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The axis that it is nearest to. */
    public int mainAxis() {
        return Math.abs(z) >= Math.max(Math.abs(x), Math.abs(y)) ? 2 : Math.abs(y) >= Math.abs(x) ? 1 : 0;
    }
}
