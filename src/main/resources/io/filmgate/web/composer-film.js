// The film that is shown, with its layout, and the mouse and the keys on its boxes.
import { button, choice } from './composer-controls.js';
import { carry, follow } from './composer-drag.js';
import { boxAt, boxesOf, capacity, clamp, seriesName } from './composer-model.js';
import { ARROWS, howClicked, howKeyed, isCommand, stepped } from './composer-selection.js';
import { COMMANDS, TOOLS } from './composer-tools.js';
import { patient } from './job-text.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing } from './lib/lit-html/lit-html.js';

/**
 * @import { Film, Place } from './composer-model.js'
 * @import { Editor } from './composer-editor.js'
 */

/** One press of an arrow drags this many pixels, in a box of ten times as many. */
const KEY_PIXELS = 20;

/**
 * A position past either end of the film that is shown lies on its neighbour.
 * @param {Editor} editor
 * @param {number} position
 * @returns {Place}
 */
function placeNear({ films, place }, position) {
  const cells = capacity(films[place.film]);
  const film = place.film + (position < 1 ? -1 : position > cells ? 1 : 0);
  if (!films[film]) return place;
  const there = position < 1 ? position + capacity(films[film]) : position > cells ? position - cells : position;
  return { film, position: clamp(there, 1, capacity(films[film])) };
}

/**
 * @param {Editor} editor
 * @param {number} film
 */
function showFilm(editor, film) {
  if (editor.films[film]) editor.goTo({ film, position: editor.films[film].boxes[0].position });
  editor.redraw();
}

/**
 * With Ctrl or Cmd.
 * @param {Editor} editor
 * @param {string} key
 * @param {number | undefined} position Where the key leads.
 */
function commandKey(editor, key, position) {
  const arrow = ARROWS[key];
  if (position !== undefined && editor.tool === 'move') editor.moveTo(placeNear(editor, position));
  else if (arrow) editor.beginDrag(editor.tool, 10 * KEY_PIXELS)(arrow[0] * KEY_PIXELS, arrow[1] * KEY_PIXELS);
  else if (key === 'a') editor.selected.set(editor.film?.boxes.map(box => box.key) ?? []);
  else if (key === 'x') editor.cut = editor.selected.values;
  else if (key === 'v') editor.moveTo(editor.place, editor.cut);
  else return false;
  return true;
}

/**
 * @param {Editor} editor
 * @param {Film} film
 * @param {KeyboardEvent} event
 */
function keyed(editor, film, event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const position = stepped(key, editor.place.position, film.columns, capacity(film));
  const tool = TOOLS.find(each => each.key.toLowerCase() === key);
  const command = COMMANDS.find(each => each.keys.some(own => own.toLowerCase() === key.toLowerCase()));
  if (event.altKey) return;
  if (isCommand(event)) {
    if (!commandKey(editor, key, position)) return;
  } else if (position !== undefined) editor.goTo(placeNear(editor, position), howKeyed(event, editor.selected));
  else if (key === 'PageUp' || key === 'PageDown') showFilm(editor, editor.place.film + (key === 'PageUp' ? -1 : 1));
  else if (key === ' ')
    editor.selected.gather(
      editor.box?.key,
      boxesOf(editor.films).map(box => box.key),
    );
  else if (key === 'Escape') {
    editor.cut = new Set();
    editor.goTo(editor.place);
  } else if (tool) editor.tool = tool.name;
  else if (command) command.run(editor);
  else return;
  event.preventDefault();
  editor.redraw();
}

/**
 * @param {Editor} editor
 * @param {Place} place
 * @param {PointerEvent} event
 */
function pressBox(editor, place, event) {
  if (event.button !== 0) return;
  const how = howClicked(event);
  const box = boxAt(editor.films, place);
  // One of several that is pressed may be about to drag them all.
  editor.goTo(place, how === 'only' && box && editor.selected.has(box.key) ? 'keep' : how);
  editor.redraw();
  const click = () => {
    if (how === 'only') editor.goTo(place);
    editor.redraw();
  };
  const side = /** @type {HTMLElement} */ (event.currentTarget).clientWidth;
  if (box && editor.tool === 'move') carry(event, target => editor.moveTo(target), click);
  else if (box) follow(event, { move: editor.beginDrag(editor.tool, side), click });
}

/**
 * @param {Editor} editor
 * @param {number} position
 */
function cell(editor, position) {
  const place = { film: editor.place.film, position };
  const box = boxAt(editor.films, place);
  const series = box && editor.seriesOf(box.image);
  const what = series
    ? `${box.slab ? 'slab at ' : ''}image ${box.image - series.images[0].number + 1} of ${seriesName(series)}`
    : 'empty';
  return html`<div id="box-${position}" role="option" aria-label="Box ${position}: ${what}" title=${box ? what : nothing}
      aria-selected=${editor.selected.has(box?.key ?? 0)} data-film=${place.film} data-position=${position}
      class="${position === editor.place.position ? 'current' : ''} ${editor.cut.has(box?.key ?? 0) ? 'cut' : ''}"
      @pointerdown=${(/** @type {PointerEvent} */ event) => pressBox(editor, place, event)}>
    ${box ? html`<canvas data-key=${box.key} width="1" height="1"></canvas>` : nothing}
  </div>`;
}

/**
 * @param {Editor} editor
 * @param {Film} film
 */
function layoutControls(editor, film) {
  const { columns, rows, orientation } = film;
  const grids = new Set([...editor.session.state.layouts, [columns, rows]].map(grid => grid.join(' × ')));
  /** @param {string} grid */
  const setGrid = grid =>
    editor.setLayout({ columns: Number(grid.split(' × ')[0]), rows: Number(grid.split(' × ')[1]) });
  return html`<div class="buttons">
    ${choice(
      'Layout',
      [...grids].map(grid => [grid, grid]),
      `${columns} × ${rows}`,
      setGrid,
    )}
    ${button('Landscape', () => editor.setLayout({ orientation: orientation === 'PORTRAIT' ? 'LANDSCAPE' : 'PORTRAIT' }), { pressed: orientation === 'LANDSCAPE' })}
    ${button('Use on all films', () => editor.setLayout({ columns, rows, orientation }, true))}
    ${button('Close gaps', () => editor.closeGaps())}
    ${button('Remove film', () => editor.session.edit({ films: editor.films.filter(other => other !== film) }))}
    ${button('Remove all', () => editor.session.edit({ films: [] }))}
  </div>`;
}

/** A box that is dropped on a film's button goes to its end. @param {Editor} editor */
const filmButtons = editor =>
  html`<nav class="buttons films" aria-label="Films">${editor.films.map(
    (
      film,
      at,
    ) => html`<button type="button" aria-pressed=${at === editor.place.film} tabindex=${editor.films.length > 12 && Math.abs(at - editor.place.film) > 1 ? -1 : 0}
    data-film=${at} data-position=${Math.min(capacity(film), film.boxes[film.boxes.length - 1].position + 1)}
    @click=${() => showFilm(editor, at)}>Film ${at + 1}</button>`,
  )}</nav>`;

/** @param {Editor} editor */
export function filmPanel(editor) {
  const { film, place } = editor;
  if (!film)
    return html`<section aria-label="Films"><p class="panel empty">There is no film yet. Pick some images, and add them.</p></section>`;
  const { width, height } = editor.session.state.film;
  const shape = film.orientation === 'LANDSCAPE' ? height / width : width / height;
  const style = `grid-template: repeat(${film.rows}, 1fr) / repeat(${film.columns}, 1fr); aspect-ratio: ${shape}; width: min(100cqw, 100cqh * ${shape})`;
  const positions = Array.from({ length: capacity(film) }, (_, at) => at + 1);
  const whose = patient(editor.seriesOf(film.boxes[0].image));
  return html`<section aria-label="Films">
    ${layoutControls(editor, film)}
    <div class="stage">
      <div id="film" role="listbox" tabindex="0" aria-multiselectable="true" aria-activedescendant="box-${place.position}"
        aria-label="Film ${place.film + 1} of ${editor.films.length}${whose && `, ${whose}`}" data-film=${place.film} data-tool=${editor.tool} .style=${style}
        @keydown=${(/** @type {KeyboardEvent} */ event) => keyed(editor, film, event)}>
        ${repeat(
          positions,
          position => boxAt(editor.films, { ...place, position })?.key ?? -position,
          position => cell(editor, position),
        )}
      </div>
    </div>
    ${filmButtons(editor)}
  </section>`;
}
