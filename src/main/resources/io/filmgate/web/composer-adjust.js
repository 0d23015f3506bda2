// Edits of how a box shows its image, as pure functions. A tile of a true-size image keeps its part and its turn.
import { clamp } from './composer-model.js';

/**
 * @import { Box, Film, Image, Turn, Window } from './composer-model.js'
 * @typedef {{ x: number, y: number, width: number, height: number }} View Its middle and its size, as shares of the stored image.
 */

const MOST_ZOOM = 16;

/**
 * @param {Film[]} films
 * @param {Set<number>} keys
 * @param {(box: Box) => Box} change
 */
export const adjust = (films, keys, change) =>
  films.map(film => ({ ...film, boxes: film.boxes.map(box => (keys.has(box.key) ? change(box) : box)) }));

/**
 * As it is seen, whatever has been done to it before.
 * @param {Box} box
 * @param {Turn} more
 * @returns {Box}
 */
export function turned(box, more) {
  const { quarterTurns, flipped } = box.turn;
  const turns = quarterTurns + (flipped ? 4 - more.quarterTurns : more.quarterTurns);
  return box.tile ? box : { ...box, turn: { quarterTurns: turns % 4, flipped: flipped !== more.flipped } };
}

/**
 * Right widens it, and down darkens the image.
 * @param {Window} window
 * @param {number} right In pixels of the screen.
 * @param {number} down
 * @returns {Window}
 */
export function draggedWindow(window, right, down) {
  const exact = window.width * Math.exp(clamp(right / 200, -8, 8));
  const whole = window.width >= 10;
  /** @param {number} value */
  const rounded = value => (whole ? Math.round(value) : Number(value.toPrecision(4)));
  return windowOf(
    rounded(window.center + (down * window.width) / 250),
    whole ? Math.max(2, rounded(exact)) : rounded(exact),
    window,
  );
}

/**
 * The linear function needs a width above 1.
 * @param {number} center
 * @param {number} width
 * @param {Window | null} [earlier]
 * @returns {Window}
 */
export const windowOf = (center, width, earlier) => ({
  center,
  width,
  function: earlier?.function === 'SIGMOID' ? 'SIGMOID' : width < 2 ? 'LINEAR_EXACT' : 'LINEAR',
});

/**
 * @param {Window | null} one
 * @param {Window | null} other
 */
export const sameWindow = (one, other) => one?.center === other?.center && one?.width === other?.width;

/**
 * @param {Box} box
 * @param {Image} image
 * @returns {View}
 */
export function viewOf({ area }, { columns, rows }) {
  if (!area) return { x: 0.5, y: 0.5, width: 1, height: 1 };
  return {
    x: (area.left + area.columns / 2) / columns,
    y: (area.top + area.rows / 2) / rows,
    width: area.columns / columns,
    height: area.rows / rows,
  };
}

/**
 * @param {View} view
 * @param {number} factor Above 1 enlarges.
 * @returns {View}
 */
export function zoomed(view, factor) {
  const held = Math.min(factor, Math.max(view.width, view.height) * MOST_ZOOM);
  return { ...view, width: view.width / held, height: view.height / held };
}

/**
 * The image follows the hand, however it is turned.
 * @param {View} view
 * @param {Turn} turn
 * @param {number} right As a share of the box.
 * @param {number} down
 * @returns {View}
 */
export function panned(view, turn, right, down) {
  let [x, y] = [turn.flipped ? -right : right, down];
  for (let undone = 0; undone < turn.quarterTurns; undone++) [x, y] = [y, -x];
  return { ...view, x: view.x - x * view.width, y: view.y - y * view.height };
}

/**
 * As near to that view as the image's edges allow.
 * @param {Box} box
 * @param {Image} image
 * @param {View} view
 * @returns {Box}
 */
export function showing(box, image, view) {
  const columns = clamp(Math.round(view.width * image.columns), 1, image.columns);
  const rows = clamp(Math.round(view.height * image.rows), 1, image.rows);
  const left = clamp(Math.round(view.x * image.columns - columns / 2), 0, image.columns - columns);
  const top = clamp(Math.round(view.y * image.rows - rows / 2), 0, image.rows - rows);
  const whole = columns === image.columns && rows === image.rows;
  return box.tile ? box : { ...box, area: whole ? null : { left, top, columns, rows, wholeBody: false } };
}

/**
 * @param {Box} box
 * @returns {Box}
 */
export const asStored = box => ({
  ...box,
  window: null,
  inverted: false,
  area: null,
  turn: box.tile ? box.turn : { quarterTurns: 0, flipped: false },
});
