package io.filmgate.compose;

import io.filmgate.compose.input.Member;
import io.filmgate.compose.page.Page;

/** One page of one file, counted from 0: what fills an image box. */
record Item(Member file, int index, Page page) {}
