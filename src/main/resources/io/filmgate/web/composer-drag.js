// Dragging with a mouse, a pen or a finger.

/** @import { Place } from './composer-model.js' */

const CLICK_PIXELS = 4;

/**
 * Follows the pointer until it is let go. One that hardly moves is a click.
 * @param {PointerEvent} start
 * @param {{ move: (right: number, down: number, event: PointerEvent) => void, end?: (dropped: boolean) => void, click?: () => void }} on
 */
export function follow(start, on) {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let dragging = false;
  /** @param {PointerEvent} event */
  function moved(event) {
    const [right, down] = [event.clientX - start.clientX, event.clientY - start.clientY];
    dragging ||= Math.hypot(right, down) > CLICK_PIXELS;
    if (dragging) on.move(right, down, event);
  }
  /** @param {boolean} letGo */
  function ended(letGo) {
    listening.abort();
    if (dragging) on.end?.(letGo);
    else if (letGo) on.click?.();
  }
  addEventListener('pointermove', moved, options);
  addEventListener('pointerup', () => ended(true), options);
  addEventListener('pointercancel', () => ended(false), options);
  addEventListener('keydown', event => event.key === 'Escape' && ended(false), options);
}

/**
 * Carries something to an element with data-film and data-position, which lights up under the pointer.
 * @param {PointerEvent} start
 * @param {(place: Place) => void} drop
 * @param {() => void} click
 */
export function carry(start, drop, click) {
  /** @type {HTMLElement | null | undefined} */
  let target;
  follow(start, {
    click,
    move(_right, _down, event) {
      target?.classList.remove('drop-target');
      target = document.elementFromPoint(event.clientX, event.clientY)?.closest('[data-position]');
      target?.classList.add('drop-target');
      document.body.classList.add('dragging');
    },
    end(dropped) {
      target?.classList.remove('drop-target');
      document.body.classList.remove('dragging');
      if (dropped && target) drop({ film: Number(target.dataset.film), position: Number(target.dataset.position) });
    },
  });
}
