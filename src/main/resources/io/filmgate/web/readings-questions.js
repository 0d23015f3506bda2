// The dialogs in which the console asks about readings.

import { confirmedWithFields } from './form-dialog.js';
import { html } from './lib/lit-html/lit-html.js';
import { readingsQuestion } from './messages.js';
import { capital } from './page.js';

/** Two readings of one step agree if they differ by no more than this density. */
const AGREEMENT = 0.0201;

/**
 * The chosen value, or null. None is chosen at first, so that a click in haste takes no wrong column.
 * @param {{cause: string, question: {parameter: string, choices: {value: string, label: string}[]}}} problem
 */
export async function askChoice({ cause, question }) {
  const fields = await confirmedWithFields(
    `Which ${question.parameter}?`,
    html`${cause}. ${question.choices.map(
      ({ value, label }) =>
        html`<label class="choice"><input type="radio" name="choice" required value=${value}> ${capital(label)}</label>`,
    )}`,
    'Use this',
    'question',
  );
  return fields?.querySelector(/** @type {'input'} */ ('input:checked'))?.value ?? null;
}

/**
 * Whether the readings are confirmed. Each of the rows must be typed again, and agree.
 * @param {{cause: string}} problem
 * @param {{level: number, value: number}[]} rows
 */
export async function askConfirmation(problem, rows) {
  /** @param {number} first */
  const compare = first => (/** @type {Event} */ event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const agrees = Math.abs(Number(input.value.replace(',', '.')) - first) <= AGREEMENT;
    input.setCustomValidity(agrees ? '' : `The first reading was ${first}. If that was wrong, go back and correct it.`);
  };
  const content = html`${readingsQuestion(problem)} ${rows.map(
    ({ level, value }) =>
      html`<label>Measure level ${level} again
        <input name="again" required inputmode="decimal" autocomplete="off" @input=${compare(value)}></label>`,
  )}`;
  return (await confirmedWithFields('Are these readings right?', content, 'Confirm the readings', 'question')) !== null;
}
