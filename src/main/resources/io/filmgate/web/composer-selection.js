// Choosing among the cells of a grid as a file manager does, for boxes and for thumbnails.

/** @typedef {'only' | 'toggle' | 'extend' | 'keep'} How */

export class Selection {
  /** @type {Set<number>} */
  values = new Set();
  /** Space was pressed, so the arrows leave the choice as it is, and Space adds or drops one. */
  gathering = false;
  #anchor = 0;

  get size() {
    return this.values.size;
  }

  /** @param {number} value */
  has(value) {
    return this.values.has(value);
  }

  /** @param {Iterable<number>} values */
  set(values) {
    this.values = new Set(values);
  }

  /**
   * For Space. The first press keeps what the arrows have chosen.
   * @param {number | undefined} value
   * @param {number[]} all
   */
  gather(value, all) {
    if (this.gathering || !this.has(value ?? 0)) this.choose(value, all, 'toggle');
    this.gathering = true;
  }

  /** @param {number[]} all */
  keepOnly(all) {
    this.set(all.filter(value => this.has(value)));
  }

  /**
   * @param {number | undefined} value Nothing for an empty cell.
   * @param {number[]} all In order.
   * @param {How} how
   */
  choose(value, all, how) {
    if (how === 'keep' || (value === undefined && how !== 'only')) return;
    if (how === 'only') this.gathering = false;
    if (value === undefined) return this.set([]);
    if (how === 'extend' && all.includes(this.#anchor)) {
      const ends = [all.indexOf(this.#anchor), all.indexOf(value)];
      return this.set(all.slice(Math.min(...ends), Math.max(...ends) + 1));
    }
    this.#anchor = value;
    this.set(how === 'toggle' ? all.filter(other => this.has(other) !== (other === value)) : [value]);
  }
}

/** @param {MouseEvent | KeyboardEvent} event */
export const isCommand = event => event.ctrlKey || event.metaKey;

/**
 * @param {MouseEvent} event
 * @returns {How}
 */
export const howClicked = event => (event.shiftKey ? 'extend' : isCommand(event) ? 'toggle' : 'only');

/**
 * @param {KeyboardEvent} event
 * @param {Selection} selection
 * @returns {How}
 */
export const howKeyed = (event, selection) => (event.shiftKey ? 'extend' : selection.gathering ? 'keep' : 'only');

/** @type {Record<string, [number, number] | undefined>} Right and down. */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Where a key leads from that cell, counted from 1. It may be past either end.
 * @param {string} key
 * @param {number} cell
 * @param {number} columns
 * @param {number} cells
 */
export function stepped(key, cell, columns, cells) {
  const arrow = ARROWS[key];
  return arrow ? cell + arrow[0] + arrow[1] * columns : { Home: 1, End: cells }[key];
}
