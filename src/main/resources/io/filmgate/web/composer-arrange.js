// Edits of where boxes lie, as pure functions of the films. Boxes flow like words: a full film runs on into the next one
// of its layout. A film with room left is a break, so no edit before it reaches the films after it.
import { boxesOf, capacity } from './composer-model.js';

/**
 * @import { Box, Film, Layout, Place } from './composer-model.js'
 * @typedef {(box: Box) => number} OwnerOf Boxes of different owners never share a film.
 * @typedef {Box | 'gap' | 'row end'} Slot A gap takes one position; a row end takes what is left of its row.
 */

/**
 * @param {Layout} one
 * @param {Layout} other
 */
const sameLayout = (one, other) =>
  one.columns === other.columns && one.rows === other.rows && one.orientation === other.orientation;

/** @param {Film} film */
const isFull = film => film.boxes.at(-1)?.position === capacity(film);

/**
 * The films' indexes, in runs that flow together.
 * @param {Film[]} films
 * @param {(earlier: Film) => boolean} runsOn
 */
function runsOf(films, runsOn = isFull) {
  /** @type {number[][]} */
  const runs = [];
  films.forEach((film, at) => {
    if (at > 0 && sameLayout(films[at - 1], film) && runsOn(films[at - 1])) runs.at(-1)?.push(at);
    else runs.push([at]);
  });
  return runs;
}

/**
 * One for each position.
 * @param {Film} film
 * @param {number} target A position that is about to be filled, or 0.
 * @returns {Slot[]}
 */
function slotsOf(film, target = 0) {
  /** @param {number} position */
  const rowOf = position => Math.ceil(position / film.columns);
  return Array.from({ length: capacity(film) }, (_, at) => {
    const position = at + 1;
    const taken = [...film.boxes.map(box => box.position), target].filter(other => rowOf(other) === rowOf(position));
    const endsRow = taken.length > 0 && taken.every(other => other < position);
    return film.boxes.find(box => box.position === position) ?? (endsRow ? 'row end' : 'gap');
  });
}

/**
 * @param {Slot[]} slots
 * @param {Layout[]} layouts For each film in turn. The last serves for any more.
 * @param {OwnerOf} ownerOf
 */
function deal(slots, layouts, ownerOf) {
  /** @type {Film[]} */
  const films = [{ ...layouts[0], boxes: [] }];
  let position = 0;
  for (const slot of slots) {
    let film = films[films.length - 1];
    if (slot === 'row end') {
      position = Math.ceil(position / film.columns) * film.columns;
      continue;
    }
    const stranger = slot !== 'gap' && film.boxes.length > 0 && ownerOf(film.boxes[0]) !== ownerOf(slot);
    if (position === capacity(film) || stranger) {
      film = { ...layouts[Math.min(films.length, layouts.length - 1)], boxes: [] };
      films.push(film);
      position = 0;
    }
    position++;
    if (slot !== 'gap') film.boxes.push({ ...slot, position });
  }
  return films.filter(film => film.boxes.length > 0);
}

/**
 * Takes the boxes with those keys out, and puts `added` in: into the place if it is empty, else before or after its box.
 * @param {Film[]} films
 * @param {Set<number>} keys
 * @param {OwnerOf} ownerOf
 * @param {{ added: Box[], place: Place, after?: boolean }} [insertion]
 */
export function splice(films, keys, ownerOf, insertion) {
  const { added = [], place = { film: -1, position: 0 }, after = false } = insertion ?? {};
  /** @param {number} film */
  const spliced = film =>
    slotsOf(films[film], film === place.film ? place.position : 0).flatMap((slot, at) => {
      const kept = typeof slot !== 'string' && keys.has(slot.key) ? [] : [slot];
      if (film !== place.film || at + 1 !== place.position) return kept;
      if (typeof slot === 'string') return added;
      return after ? [...kept, ...added] : [...added, ...kept];
    });
  return runsOf(films).flatMap(run => {
    const own = run.map(at => films[at]);
    const touched = run.includes(place.film) || boxesOf(own).some(box => keys.has(box.key));
    return touched ? deal(run.flatMap(spliced), own, ownerOf) : own;
  });
}

/**
 * The boxes take the place of the one that is there, which gives way towards where they came from.
 * @param {Film[]} films
 * @param {Set<number>} keys
 * @param {Place} place
 * @param {OwnerOf} ownerOf
 */
export function move(films, keys, place, ownerOf) {
  const earlier = [
    ...boxesOf(films.slice(0, place.film)),
    ...films[place.film].boxes.filter(box => box.position < place.position),
  ];
  const added = boxesOf(films).filter(box => keys.has(box.key));
  return splice(films, keys, ownerOf, { added, place, after: earlier.some(box => keys.has(box.key)) });
}

/**
 * @param {Film[]} films
 * @param {Box[]} added
 * @param {Layout} layout For the first film, if there is none.
 * @param {OwnerOf} ownerOf
 */
export function append(films, added, layout, ownerOf) {
  const last = films.at(-1)?.boxes.at(-1);
  if (!last) return deal(added, [layout], ownerOf);
  return splice(films, new Set(), ownerOf, {
    added,
    place: { film: films.length - 1, position: last.position },
    after: true,
  });
}

/**
 * @param {Film[]} films
 * @param {(film: number) => boolean} chosen
 * @param {Partial<Layout>} layout
 * @param {OwnerOf} ownerOf
 */
export function setLayout(films, chosen, layout, ownerOf) {
  return runsOf(films).flatMap(run => {
    const layouts = run.map(at => (chosen(at) ? { ...films[at], ...layout } : films[at]));
    const regridded = run.filter(
      (at, nth) => layouts[nth].columns !== films[at].columns || layouts[nth].rows !== films[at].rows,
    );
    // A gap means nothing in another grid.
    const slots = run.flatMap(at => slotsOf(films[at]).filter(slot => slot !== 'gap' || !regridded.includes(at)));
    return regridded.length ? deal(slots, layouts, ownerOf) : layouts;
  });
}

/**
 * Fills every empty box and every film that has room from those that follow.
 * @param {Film[]} films
 * @param {OwnerOf} ownerOf
 */
export const closeGaps = (films, ownerOf) =>
  runsOf(films, () => true).flatMap(run => deal(boxesOf(run.map(at => films[at])), [films[run[0]]], ownerOf));

/**
 * @param {Film[]} films
 * @param {Place} place Its box begins a new film.
 * @param {OwnerOf} ownerOf
 */
export const breakBefore = (films, place, ownerOf) =>
  runsOf(films).flatMap(run => {
    const own = run.map(at => films[at]);
    if (!run.includes(place.film)) return own;
    const slots = own.flatMap(film => slotsOf(film));
    const cut = run.indexOf(place.film) * capacity(own[0]) + place.position - 1;
    return [...deal(slots.slice(0, cut), own, ownerOf), ...deal(slots.slice(cut), own, ownerOf)];
  });
