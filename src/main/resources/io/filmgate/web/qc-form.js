// The form for the readings of a constancy film or a uniformity test.

import { html, render } from './lib/lit-html/lit-html.js';
import { call, explain, refresh } from './page.js';
import { apiPath, dayInWords, TONES, verdictPill } from './qc-model.js';

/** @import { Device, Result, Visit } from './qc-model.js' */

/** @param {Result} result */
const saved = ({ entry, verdict, summary, findings }) => html`
  <div class="notice ${TONES[verdict]}">
    <p>${verdictPill(verdict)} Saved for ${dayInWords(entry.day)}. ${summary}.</p>
    ${findings.map(finding => html`<p><strong>${finding}</strong></p>`)}
    ${verdict === 'fail' ? html`<p>Check the readings, and repeat the test. If it fails again, have the device seen to.</p>` : ''}
  </div>`;

// A verdict that has been struck out must not stay on the page.
document.addEventListener('acted', () => {
  for (const outcome of document.querySelectorAll('main .outcome')) render('', /** @type {HTMLElement} */ (outcome));
});

/** @param {KeyboardEvent} event Enter moves on, so that a phone's keypad is enough. */
function nextOnEnter(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const next = input.closest('label')?.nextElementSibling?.querySelector('input');
  if (event.key !== 'Enter' || !next) return;
  event.preventDefault();
  next.focus();
}

/** @type {(event: SubmitEvent, device: Device, test: string) => Promise<void>} */
async function save(event, device, test) {
  event.preventDefault();
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (form.ariaBusy === 'true') return;
  const outcome = /** @type {HTMLElement} */ (form.querySelector('.outcome'));
  const fields = new FormData(form);
  const query = new URLSearchParams({ test, readings: fields.getAll('reading').join(';') });
  for (const name of ['day', 'note', 'by', 'new-levels']) {
    if (fields.get(name)) query.set(name, String(fields.get(name)));
  }
  const name = device.name || String(fields.get('name')).trim();
  form.ariaBusy = 'true';
  render('', outcome);
  try {
    render(saved(await call(`${apiPath({ ...device, name })}/checks?${query}`, { method: 'POST' })), outcome);
    form.reset();
    refresh();
  } catch (problem) {
    const why = explain(problem, 'The gateway did not answer. Save again; it will not count twice');
    render(html`<p class="notice failed">${why}.</p>`, outcome);
  }
  form.ariaBusy = 'false';
  outcome.focus();
}

/** @type {(device: Device, test: string, places: string[], visit: Visit) => unknown} A device with no name is a new one. */
export const readingsForm = (device, test, places, { today, user }) => html`
  <form id="${test}-form" class="stack" autocomplete="off" @submit=${(/** @type {SubmitEvent} */ event) => save(event, device, test)}>
    ${device.name ? '' : html`<div class="about"><label>Monitor’s name <input name="name" maxlength="100" required></label></div>`}
    <div class="places of-${places.length}" @keydown=${nextOnEnter}>
      ${places.map(
        (place, at) => html`
          <label>${test === 'constancy' ? `${at + 1}. ` : ''}${place}
            <input name="reading" inputmode="decimal" enterkeyhint=${at < places.length - 1 ? 'next' : 'send'} required>
          </label>`,
      )}
    </div>
    <div class="about">
      <label>Measured on <input name="day" type="date" value=${today} max=${today} required></label>
      <label>Note <input name="note" maxlength="200"></label>
      ${user ? '' : html`<label>Your name <input name="by" maxlength="100" required></label>`}
    </div>
    ${
      test === 'constancy'
        ? html`<label class="tick"><input name="new-levels" type="checkbox" value="true"> Start new operating levels. Say why in the note</label>`
        : ''
    }
    <div class="buttons"><button class="primary">Save the readings</button></div>
    <div class="outcome" role="alert" tabindex="-1"></div>
  </form>`;
