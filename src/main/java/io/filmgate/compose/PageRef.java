package io.filmgate.compose;

import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.Page;

/** One page of one file, counted from 0: what fills an image box. */
record PageRef(InputFile file, int index, Page page) {}
