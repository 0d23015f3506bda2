package io.filmgate.compose.presentation;

import io.filmgate.compose.page.Bitmap;

/** Where a layer lies among the others, lowest first, and the hardcopy value that it is drawn in (PS3.3 §C.10.7). */
public record GraphicLayer(int order, short level) {
    public static final GraphicLayer DEFAULT = new GraphicLayer(0, Bitmap.level(1));
}
