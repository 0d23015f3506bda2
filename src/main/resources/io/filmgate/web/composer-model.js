// The composer's values, as openapi.yaml describes them, and what is read from them.

/**
 * @typedef {{ center: number, width: number, function: string }} Window
 * @typedef {{ left: number, top: number, columns: number, rows: number, wholeBody: boolean }} Area
 * @typedef {{ quarterTurns: number, flipped: boolean }} Turn First clockwise, then mirrored left to right.
 *
 * @typedef {object} Box
 * @property {number} key Follows the box through edits. Only the page knows it.
 * @property {number} position
 * @property {number} image
 * @property {{ method: string, images: number[] } | null} slab
 * @property {Window | null} window
 * @property {boolean} inverted
 * @property {Area | null} area
 * @property {Turn} turn
 * @property {object | null} tile
 * @property {boolean} lines
 *
 * @typedef {{ columns: number, rows: number, orientation: string }} Layout
 * @typedef {Layout & { boxes: Box[] }} Film
 * @typedef {{ printer: string, preset: string, copies: number, films: Film[] }} Draft
 * @typedef {{ film: number, position: number }} Place A film from 0, and a position on it from 1.
 * @typedef {{ number: number, columns: number, rows: number }} Image
 *
 * @typedef {object} Series
 * @property {number} owner
 * @property {string} patientName
 * @property {string} patientId
 * @property {string} studyDate
 * @property {string} modality
 * @property {string} number
 * @property {string} description
 * @property {boolean} keepsOwnWindow
 * @property {Image[]} images
 *
 * @typedef {object} State
 * @property {number} version
 * @property {number} sheets
 * @property {number} maxSheets
 * @property {string} hold
 * @property {[number, number][]} layouts
 * @property {{ width: number, height: number }} film
 *
 * @typedef {object} Receipt
 * @property {string} id
 * @property {string} state
 * @property {string} printer
 * @property {string} reason
 * @property {number} films
 * @property {number} copies
 * @property {number} filmsAccepted
 * @property {number[]} filmsInDoubt
 *
 * @typedef {object} Composition
 * @property {string} id
 * @property {string} name
 * @property {Receipt | null} job
 * @property {boolean} resends
 * @property {Series[]} series
 * @property {{ name: string, window: Window, modality: string }[]} windows
 * @property {string[]} warnings
 * @property {Draft} draft
 * @property {State} state
 * @property {Receipt | null} printed
 */

let keys = 0;

export const newKey = () => ++keys;

/** @param {Draft} draft */
export const withKeys = draft => ({
  ...draft,
  films: draft.films.map(film => ({ ...film, boxes: film.boxes.map(box => ({ ...box, key: newKey() })) })),
});

/** @param {Layout} layout */
export const capacity = layout => layout.columns * layout.rows;

/** @param {Film[]} films */
export const boxesOf = films => films.flatMap(film => film.boxes);

/** @param {Box} box */
export const imagesOf = box => box.slab?.images ?? [box.image];

/**
 * @param {Film[]} films
 * @param {Place} place
 */
export const boxAt = (films, { film, position }) => films[film]?.boxes.find(box => box.position === position);

/**
 * @param {Film[]} films
 * @param {number | undefined} key
 * @returns {Place | undefined}
 */
export const placeOf = (films, key) =>
  films.flatMap(({ boxes }, film) =>
    boxes.filter(box => box.key === key).map(({ position }) => ({ film, position })),
  )[0];

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** @param {Series} series */
export const seriesName = series => [series.number, series.description || series.modality].filter(Boolean).join(' · ');

/**
 * The numbers from 1 to `last` that a text such as "1-20, 30" names, and of those every nth. An empty text names all.
 * @param {string} text
 * @param {number} every
 * @param {number} last
 * @returns {number[] | undefined} Nothing if the text is no such list.
 */
export function numbersIn(text, every, last) {
  const parts = text
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (!parts.every(part => /^\d+(-\d*)?$/.test(part))) return undefined;
  const ranges = parts.map(part => part.split('-').map(end => (end === '' ? last : Number(end))));
  return Array.from({ length: last }, (_, at) => at + 1)
    .filter(number => !ranges.length || ranges.some(ends => number >= Math.min(...ends) && number <= Math.max(...ends)))
    .filter((_, at) => at % every === 0);
}
