// The study's series and their thumbnails, from which images are picked.
import { button, numberField, typedIn } from './composer-controls.js';
import { carry } from './composer-drag.js';
import { boxesOf, clamp, imagesOf, numbersIn, seriesName } from './composer-model.js';
import { howClicked, howKeyed, isCommand, stepped } from './composer-selection.js';
import { patient } from './job-text.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing } from './lib/lit-html/lit-html.js';
import { count } from './page.js';

/**
 * @import { Series } from './composer-model.js'
 * @import { Editor } from './composer-editor.js'
 */

/** As composer.css has it. */
const COLUMNS = 4;

const typed = { range: '', every: 1 };

/** @param {Editor} editor */
const numbersOf = editor => editor.series.images.map(image => image.number);

/**
 * @param {Editor} editor
 * @param {number} image
 * @param {import('./composer-selection.js').How} how
 */
function pick(editor, image, how) {
  editor.currentImage = image;
  editor.picked.choose(image, numbersOf(editor), how);
  editor.redraw();
  document.getElementById(`image-${image}`)?.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {Editor} editor
 * @param {Partial<typeof typed>} change
 */
function pickTyped(editor, change) {
  Object.assign(typed, change);
  const all = numbersOf(editor);
  const picked = (numbersIn(typed.range, typed.every, all.length) ?? []).map(number => all[number - 1]);
  editor.picked.set(picked);
  pick(editor, picked[0] ?? editor.currentImage, 'keep');
}

/**
 * @param {Editor} editor
 * @param {Series} series
 */
function showSeries(editor, series) {
  editor.series = series;
  editor.picked.set([]);
  Object.assign(typed, { range: '', every: 1 });
  pick(editor, series.images[0].number, 'keep');
}

/**
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
function keyed(editor, event) {
  const all = numbersOf(editor);
  const cell = stepped(event.key, all.indexOf(editor.currentImage) + 1, COLUMNS, all.length);
  if (cell !== undefined) pick(editor, all[clamp(cell, 1, all.length) - 1], howKeyed(event, editor.picked));
  else if (event.key === ' ') editor.picked.gather(editor.currentImage, all);
  else if (event.key === 'Escape') pick(editor, editor.currentImage, 'only');
  else if (event.key === 'a' && isCommand(event)) editor.picked.set(all);
  else if (event.key === 'Delete') editor.removeImages(true);
  else if (event.key === 'Enter') {
    if (!editor.picked.size) editor.picked.set([editor.currentImage]);
    editor.addPicked();
  } else return;
  event.preventDefault();
  editor.redraw();
}

/**
 * @param {Editor} editor
 * @param {number} image
 * @param {PointerEvent} event
 */
function pressed(editor, image, event) {
  if (event.button !== 0) return;
  const how = howClicked(event);
  // One of several that is pressed may be about to carry them all.
  pick(editor, image, how === 'only' && editor.picked.has(image) ? 'keep' : how);
  carry(
    event,
    place => editor.addPicked(place),
    () => how === 'only' && pick(editor, image, how),
  );
}

/**
 * @param {Editor} editor
 * @param {number} image
 */
const thumbnail = (editor, image) => html`<img loading="lazy" alt="" src="${editor.session.path}/images/${image}">`;

/**
 * @param {Editor} editor
 * @param {Set<number>} used
 */
function seriesList(editor, used) {
  const all = editor.session.composition.series;
  const dated = new Set(all.map(series => series.studyDate)).size > 1;
  const named = new Set(all.map(series => series.owner)).size > 1;
  /** @param {Series} series */
  const entry =
    series => html`<button type="button" aria-pressed=${series === editor.series} @click=${() => showSeries(editor, series)}>
    ${thumbnail(editor, series.images[series.images.length >> 1].number)}
    <span>${seriesName(series)}
      ${named ? html`<small><strong>${patient(series) || 'No named patient'}</strong></small>` : nothing}
      <small>${series.images.filter(image => used.has(image.number)).length} of ${series.images.length} on film${
        dated && series.studyDate ? `, ${series.studyDate.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')}` : ''
      }</small></span>
  </button>`;
  return html`<div class="series" role="group" aria-label="Series">${all.map(entry)}</div>`;
}

/** @param {Editor} editor */
export function seriesPanel(editor) {
  const used = new Set(boxesOf(editor.films).flatMap(imagesOf));
  const { picked, series } = editor;
  const off = !picked.size;
  /**
   * @param {number} image
   * @param {number} at
   */
  const cell = (image, at) => html`<div id="image-${image}" role="option" aria-selected=${picked.has(image)}
      aria-label="Image ${at + 1}${used.has(image) ? ', on film' : ''}"
      class="${used.has(image) ? 'used' : ''} ${image === editor.currentImage ? 'current' : ''}"
      @pointerdown=${(/** @type {PointerEvent} */ event) => pressed(editor, image, event)} @dblclick=${() => editor.addPicked()}>
    ${thumbnail(editor, image)}<span>${at + 1}${used.has(image) ? ' ✓' : ''}</span>
  </div>`;
  return html`<section aria-label="Images of the study">
    ${seriesList(editor, used)}
    <div class="inline">
      <label for="range">Pick</label>
      <input id="range" autocomplete="off" placeholder="1-20, 30" .value=${typed.range}
        @input=${(/** @type {Event} */ event) => pickTyped(editor, { range: typedIn(event) })}>
      ${numberField('Every', typed.every, every => pickTyped(editor, { every }), { min: 1 })}
      ${button('All', () => pickTyped(editor, { range: '', every: 1 }))}
    </div>
    <div id="thumbnails" class="thumbnails panel" role="listbox" tabindex="0" aria-multiselectable="true" aria-label="Images of ${seriesName(series)}"
      aria-activedescendant="image-${editor.currentImage}" @keydown=${(/** @type {KeyboardEvent} */ event) => keyed(editor, event)}>
      ${repeat(numbersOf(editor), image => image, cell)}
    </div>
    <div class="buttons">
      ${button(off ? 'Add' : `Add ${picked.size}`, () => editor.addPicked(), { off, key: 'Enter' })}
      ${button('Take off', () => editor.removeImages(true), { off, key: 'Delete' })}
      ${button('Keep only these', () => editor.removeImages(false), { off })}
    </div>
    <small role="status">${numbersIn(typed.range, 1, 1) ? `${count(picked.size, 'image')} picked` : 'Pick by numbers, as in 1-20, 30'}</small>
  </section>`;
}
