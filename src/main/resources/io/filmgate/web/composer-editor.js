// What the person has chosen on the page, and the commands that act on it. Buttons, keys and drags all come here.
import {
  adjust,
  asStored,
  draggedWindow,
  panned,
  sameWindow,
  showing,
  turned,
  viewOf,
  zoomed,
} from './composer-adjust.js';
import { append, breakBefore, closeGaps, move, setLayout, splice } from './composer-arrange.js';
import { boxAt, boxesOf, capacity, clamp, imagesOf, newKey, placeOf } from './composer-model.js';
import { Selection } from './composer-selection.js';

/**
 * @import { Box, Film, Layout, Place, Turn, Window } from './composer-model.js'
 * @import { Session } from './composer-session.js'
 */

export class Editor {
  /** @type {'move' | 'window' | 'zoom' | 'pan'} What dragging a box does. */
  tool = 'move';
  /** @type {'box' | 'series' | 'all'} What an adjustment reaches. */
  scope = 'box';
  /** @type {Place} The film that is shown, and its current box. */
  place = { film: 0, position: 1 };
  /** Of boxes, by their keys. */
  selected = new Selection();
  /** Of thumbnails, by their images' numbers. */
  picked = new Selection();
  /** @type {Set<number>} The boxes that the next paste moves. */
  cut = new Set();
  #images;

  /**
   * @param {Session} session
   * @param {() => void} redraw
   */
  constructor(session, redraw) {
    this.session = session;
    this.redraw = redraw;
    this.#images = session.composition.series.flatMap(series => series.images.map(image => ({ image, series })));
    const main = boxesOf(this.films)
      .map(box => this.seriesOf(box.image))
      .find(series => !series.keepsOwnWindow);
    /** The one whose thumbnails are shown. */
    this.series = main ?? session.composition.series[0];
    this.currentImage = this.series.images[0].number;
    this.goTo({ film: 0, position: this.films[0]?.boxes[0].position ?? 1 });
  }

  get films() {
    return this.session.draft.films;
  }

  /** @returns {Film | undefined} */
  get film() {
    return this.films[this.place.film];
  }

  get box() {
    return boxAt(this.films, this.place);
  }

  /** The current box's, if it is known and the image is grey. */
  get window() {
    return this.box && (this.box.window ?? this.session.ownWindows.get(this.box.image));
  }

  /** @param {number} image */
  seriesOf(image) {
    return this.#images[image - 1].series;
  }

  /** @param {Box} box */
  #ownerOf = box => this.seriesOf(box.image).owner;

  /** @param {Box} box */
  #imageOf = box => this.#images[box.image - 1].image;

  /** Brings the choices into line with the draft, which an undo or a refusal may have changed. */
  settle() {
    const film = clamp(this.place.film, 0, Math.max(0, this.films.length - 1));
    this.place = { film, position: Math.min(this.place.position, this.films[film] ? capacity(this.films[film]) : 1) };
    const keys = boxesOf(this.films).map(box => box.key);
    this.selected.keepOnly(keys);
    if (this.box && !this.selected.size && !this.selected.gathering) this.selected.choose(this.box.key, keys, 'only');
    this.session.currentKey = this.box?.key ?? 0;
  }

  /**
   * @param {Place} place
   * @param {import('./composer-selection.js').How} how
   */
  goTo(place, how = 'only') {
    this.place = place;
    this.selected.choose(
      this.box?.key,
      boxesOf(this.films).map(box => box.key),
      how,
    );
  }

  /** @param {Place} place */
  moveTo(place, keys = this.selected.values) {
    const moved = boxesOf(this.films).filter(box => keys.has(box.key));
    if (!moved.length || !this.#mayJoin(moved, place)) return;
    this.cut = new Set();
    this.selected.set(keys);
    this.#arrange(move(this.films, keys, place, this.#ownerOf), keys.has(this.box?.key ?? 0) ? this.box : moved[0]);
  }

  remove(keys = this.selected.values) {
    this.session.edit({ films: splice(this.films, keys, this.#ownerOf) });
  }

  /**
   * The picked images go into that place, or else after the last box. They take the look of their series' other boxes.
   * @param {Place} [place]
   */
  addPicked(place) {
    const like = boxesOf(this.films).findLast(box => this.seriesOf(box.image) === this.series && !box.tile);
    const added = this.series.images
      .filter(image => this.picked.has(image.number))
      .map(image => {
        const fits = like && this.#imageOf(like).columns === image.columns && this.#imageOf(like).rows === image.rows;
        const look = {
          window: like?.window ?? null,
          inverted: like?.inverted ?? false,
          area: fits ? like.area : null,
          turn: like?.turn ?? { quarterTurns: 0, flipped: false },
        };
        return { key: newKey(), position: 1, image: image.number, slab: null, tile: null, lines: false, ...look };
      });
    if (!added.length || (place && !this.#mayJoin(added, place))) return;
    const grids = this.session.state.layouts.toSorted((one, other) => one[0] * one[1] - other[0] * other[1]);
    const [columns, rows] = grids.find(grid => grid[0] * grid[1] >= added.length) ?? grids[grids.length - 1];
    const films = place
      ? splice(this.films, new Set(), this.#ownerOf, { added, place })
      : append(this.films, added, { columns, rows, orientation: 'PORTRAIT' }, this.#ownerOf);
    this.selected.set(added.map(box => box.key));
    this.#arrange(films, added[0]);
  }

  /** @param {boolean} picked Whether the boxes of the picked images go, or the others of their series. */
  removeImages(picked) {
    const going = boxesOf(this.films).filter(
      box => this.seriesOf(box.image) === this.series && imagesOf(box).some(image => this.picked.has(image)) === picked,
    );
    this.remove(new Set(going.map(box => box.key)));
  }

  /**
   * @param {Partial<Layout>} layout
   * @param {boolean} all For every film, and not only the one that is shown.
   */
  setLayout(layout, all = false) {
    this.session.edit({ films: setLayout(this.films, film => all || film === this.place.film, layout, this.#ownerOf) });
  }

  closeGaps() {
    this.#arrange(closeGaps(this.films, this.#ownerOf), this.box);
  }

  breakFilm() {
    if (this.box) this.#arrange(breakBefore(this.films, this.place, this.#ownerOf), this.box);
  }

  /** @param {Turn} turn */
  turn(turn) {
    this.#adjust(this.#reached(), box => turned(box, turn));
  }

  invert() {
    const inverted = !this.box?.inverted;
    this.#adjust(this.#reached(), box => ({ ...box, inverted }));
  }

  toggleLines() {
    const lines = !this.box?.lines;
    this.#adjust(this.selected.values, box => ({ ...box, lines }));
  }

  reset() {
    this.#adjust(this.#reached(), asStored);
  }

  /** @param {Window | null} window Null for each image's own. */
  setWindow(window) {
    this.#adjust(this.#reached(true), box => ({ ...box, window }));
  }

  /** @param {number} factor */
  zoom(factor) {
    this.beginDrag('zoom', 1)(0, -200 * Math.log(factor));
  }

  /**
   * Gives what applies a drag, by how far it has come from its start. The whole drag is undone at once.
   * @param {string} tool
   * @param {number} side Of the box on the screen.
   * @returns {(right: number, down: number) => void}
   */
  beginDrag(tool, side) {
    const anchor = this.box;
    const keys = this.#reached(tool === 'window');
    const gesture = Symbol(tool);
    return (right, down) => {
      if (!anchor) return;
      const start = anchor.window ?? this.session.ownWindows.get(anchor.image);
      const before = viewOf(anchor, this.#imageOf(anchor));
      const view =
        tool === 'zoom'
          ? zoomed(before, Math.exp(-down / 200))
          : panned(before, anchor.turn, right / side, down / side);
      if (tool !== 'window') this.#adjust(keys, box => showing(box, this.#imageOf(box), view), gesture);
      else if (start) this.#adjust(keys, box => ({ ...box, window: draggedWindow(start, right, down) }), gesture);
    };
  }

  /**
   * The keys of the boxes that an adjustment reaches. A window leaves alone a series' copy in another window, and among
   * all boxes the localizers and those of another modality.
   */
  #reached(byWindow = false) {
    const all = boxesOf(this.films);
    const chosen = all.filter(box => this.selected.has(box.key));
    const series = new Set(chosen.map(box => this.seriesOf(box.image)));
    /** @param {Box} box */
    const reaches = box => {
      const own = this.seriesOf(box.image);
      if (this.scope === 'series') {
        return series.has(own) && (!byWindow || chosen.some(other => sameWindow(other.window, box.window)));
      }
      const suits =
        series.has(own) || (!own.keepsOwnWindow && [...series].some(other => other.modality === own.modality));
      return !byWindow || suits;
    };
    return new Set((this.scope === 'box' ? chosen : all.filter(reaches)).map(box => box.key));
  }

  /**
   * @param {Set<number>} keys
   * @param {(box: Box) => Box} change
   * @param {symbol} [gesture]
   */
  #adjust(keys, change, gesture) {
    this.session.edit({ films: adjust(this.films, keys, change) }, gesture);
  }

  /**
   * @param {Film[]} films
   * @param {Box | undefined} followed It is the current box afterwards.
   */
  #arrange(films, followed) {
    this.place = placeOf(films, followed?.key) ?? this.place;
    this.session.edit({ films });
    this.redraw();
  }

  /**
   * @param {Box[]} boxes
   * @param {Place} place
   */
  #mayJoin(boxes, place) {
    const owner = this.#ownerOf(this.films[place.film].boxes[0]);
    const same = boxes.every(box => this.#ownerOf(box) === owner);
    if (!same)
      this.session.problem = `Film ${place.film + 1} is not known to be of the same patient, so nothing was put on it.`;
    this.redraw();
    return same;
  }
}
