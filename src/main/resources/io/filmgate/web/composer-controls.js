// The composer's buttons and lists.
import { live } from './lib/lit-html/directives/live.js';
import { html, nothing } from './lib/lit-html/lit-html.js';

/**
 * One that is off stays focusable, so that the keyboard keeps its place.
 * @param {string} label
 * @param {() => unknown} click
 * @param {{ off?: boolean, pressed?: boolean, key?: string }} [options] `key` is its shortcut.
 */
export const button = (label, click, { off = false, pressed, key } = {}) =>
  html`<button type="button" aria-disabled=${off} aria-pressed=${pressed ?? nothing} title=${key ? `Key: ${key}` : nothing}
    @click=${() => off || click()}>${label}</button>`;

/** @param {Event} event */
export const typedIn = event => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * @param {string} label
 * @param {[string, string][]} options Each a value and its words.
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export const choice = (label, options, chosen, choose) =>
  html`<label class="inline">${label} <select aria-label=${label} @change=${(/** @type {Event} */ event) => choose(typedIn(event))}>
    ${options.map(([value, words]) => html`<option value=${value} .selected=${live(value === chosen)}>${words}</option>`)}
  </select></label>`;

/**
 * A number that is wrong is pointed out, and changes nothing.
 * @param {string} label
 * @param {number | undefined} value Nothing while there is none to change.
 * @param {(value: number) => unknown} change
 * @param {{ min?: number, max?: number, step?: string }} [limits]
 */
export function numberField(label, value, change, { min, max, step = '1' } = {}) {
  /** @param {Event} event */
  function changed(event) {
    const field = /** @type {HTMLInputElement} */ (event.target);
    if (field.reportValidity()) change(field.valueAsNumber);
  }
  const text = String(value ?? '');
  const typing = document.activeElement?.ariaLabel === label;
  return html`<label class="inline">${label} <input type="number" required aria-label=${label} min=${min ?? nothing} max=${max ?? nothing} step=${step}
    ?disabled=${value === undefined} .value=${typing ? text : live(text)} @change=${changed}></label>`;
}
