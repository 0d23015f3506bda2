// Paints the boxes of the film that is shown with the gateway's pictures. The page draws no image itself.
// A caption depends on the rest of the plan, so each version is painted anew; a box keeps its old picture meanwhile.
import { Refusal } from './page.js';
import { leave } from './session.js';

/** @import { Film } from './composer-model.js' */

const CLOSE_UP_SIDE = 512;
const LONGEST_SIDE = 2048;

/** @type {WeakMap<HTMLCanvasElement, { version: number, look: string, size: number, side: number, picture: ImageBitmap | null }>} */
const painted = new WeakMap();

/** @param {number} key */
const canvasOf = key =>
  /** @type {HTMLCanvasElement | null} */ (document.querySelector(`#film canvas[data-key="${key}"]`));

/**
 * A browser would shrink a larger canvas roughly, so the picture is shrunk here.
 * @param {HTMLCanvasElement} canvas
 * @param {ImageBitmap | null | undefined} picture
 */
function paint(canvas, picture) {
  const { width = 1, height = 1 } = picture ?? {};
  const scale = Math.min(1, devicePixelRatio * Math.min(canvas.clientWidth / width, canvas.clientHeight / height));
  Object.assign(canvas, { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  const context = canvas.getContext('2d');
  if (picture && context)
    Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(picture, 0, 0, canvas.width, canvas.height);
}

/** With the picture of the box that the close-up names. */
export function paintCloseUp() {
  const canvas = /** @type {HTMLCanvasElement | null} */ (document.getElementById('close-up'));
  const box = canvasOf(Number(canvas?.dataset.key));
  if (canvas) paint(canvas, box && painted.get(box)?.picture);
}

/**
 * Paints the box that needs it most: those whose own look has changed come first.
 * @param {string} path
 * @param {number} version
 * @param {Film[]} films Those of that version.
 * @param {number} currentKey
 * @returns {Promise<boolean>} False if none needed it.
 */
export async function paintNext(path, version, films, currentKey) {
  const shown = document.getElementById('film');
  const film = Number(shown?.dataset.film);
  const wanted = (films[film]?.boxes ?? []).flatMap(box => {
    const canvas = canvasOf(box.key);
    if (!canvas) return [];
    const side = Math.ceil(Math.max(16, canvas.clientWidth, canvas.clientHeight) * devicePixelRatio);
    const size = Math.min(LONGEST_SIDE, box.key === currentKey ? Math.max(side, CLOSE_UP_SIDE) : side);
    const look = JSON.stringify({ ...box, position: 0 });
    const has = painted.get(canvas);
    const urgency = (has?.look === look ? 0 : 2) + (box.key === currentKey ? 1 : 0);
    return has?.version === version && has.size >= size && has.side >= side
      ? []
      : [{ box, canvas, size, side, look, urgency }];
  });
  if (shown) shown.ariaBusy = String(wanted.length > 0);
  const next = wanted.sort((one, other) => other.urgency - one.urgency)[0];
  if (!next) return false;
  const { box, canvas, size, side, look } = next;
  const response = await fetch(`${path}/films/${film + 1}/boxes/${box.position}?version=${version}&size=${size}`);
  if (response.status === 401) leave();
  const picture = response.ok ? await createImageBitmap(await response.blob()) : null;
  // A box that cannot be drawn stays blank, and is asked for again only after an outage or a change.
  painted.set(canvas, { version: response.status === 503 ? 0 : version, look, size, side, picture });
  paint(canvas, picture);
  paintCloseUp();
  if (!response.ok) throw new Refusal(await response.json());
  return true;
}
