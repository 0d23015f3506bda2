/**
 * Display functions for monitors, cameras, film printers and scanners: the DICOM Grayscale Standard Display Function
 * (PS3.14) and CIELAB.
 *
 * <p>Describe a device with {@link io.filmgate.curve.Characteristics}, then ask a
 * {@link io.filmgate.curve.DisplayFunction} for look-up tables. Luminance is in cd/m², and a DDL is a digital driving
 * level. Every class is immutable and thread-safe, and needs only commons-math3 on the class path.
 */
package io.filmgate.curve;
