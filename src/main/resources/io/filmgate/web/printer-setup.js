// Adds printers by asking them, and sets Calibrate.

import { sendForm } from './form-dialog.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { explain, read, requestFilm } from './page.js';

/** @typedef {{ name: string, description: string, address: string, calibrates: boolean }} Printer */

const LOOK_EVERY_MS = 500;
const MOST_LOOKS = 20;

/** @type {Printer[]} */
let printers = [];

/** @type {{ name: string, section: string } | undefined} */
let added;

/**
 * @param {string} label
 * @param {string} name
 * @param {string} example
 */
const field = (label, name, example) =>
  html`<label>${label} <input name=${name} placeholder=${example} required autocomplete="off" spellcheck="false"></label>`;

const FIELDS = {
  film: html`${field('Host', 'host', '10.0.0.20')} ${field('Port', 'port', '104')} ${field('AE title', 'ae', 'DRYVIEW')}`,
  paper: field('IPP address', 'ipp', 'ipp://10.0.0.30/ipp/print'),
};

/** @param {string} name */
const pathOf = name => `api/printers/${encodeURIComponent(name)}`;

/** @param {'film' | 'paper'} kind */
async function add(kind) {
  const fields = html`${field('Name', 'name', kind === 'film' ? 'FILM1' : 'OFFICE')} ${FIELDS[kind]}
    <small>Filmgate asks the printer what it takes, which may need a minute. Nothing is printed.</small>`;
  const answer = await sendForm(`Add a ${kind} printer`, fields, 'Ask and add it', 'api/printers');
  if (!answer) return;
  added = answer;
  await untilInForce(printer => printer.name === answer.name, `${answer.name} is added.`);
}

/** @param {Printer} printer */
async function setCalibrate({ name, calibrates }) {
  const word = calibrates ? 'off' : 'on';
  const effect = calibrates
    ? html`<p>Its films are no longer corrected, so their tones change. Its calibrations are kept.</p>`
    : html`<p>Its films are corrected as soon as it has a calibration. Leave this off for a printer that follows the GSDF by itself.</p>`;
  const path = `${pathOf(name)}/calibrate?on=${!calibrates}`;
  if (!(await sendForm(`Turn Calibrate ${word} for ${name}`, effect, `Turn it ${word}`, path))) return;
  added = undefined;
  await untilInForce(now => now.name === name && now.calibrates !== calibrates, `Calibrate is ${word} for ${name}.`);
}

/** @param {string} name */
async function printTest(name) {
  try {
    const job = await requestFilm(name, `${pathOf(name)}/pattern`);
    if (job)
      draw(html`A test film is queued for ${name}. It should show 16 grey patches. <a href="./">See the jobs</a>`);
  } catch (failure) {
    draw(explain(failure), 'failed');
  }
}

/**
 * The gateway reads an edited file after a moment.
 * @param {(printer: Printer) => boolean} shows
 * @param {string} done
 */
async function untilInForce(shows, done) {
  draw('Saved. The gateway is reading the change.');
  for (let look = 0; look < MOST_LOOKS; look++) {
    await new Promise(resolve => setTimeout(resolve, LOOK_EVERY_MS));
    if (!(await load())) return;
    if (printers.some(shows)) return draw(done);
  }
  draw('The change is saved, but is not in force. If etc/printers.cfg has a fault, the Jobs page names it.', 'failed');
}

async function load() {
  try {
    printers = (await read('api/printers')).printers;
    return true;
  } catch (failure) {
    draw(explain(failure), 'failed');
    return false;
  }
}

/** @param {Printer} printer */
function row(printer) {
  const turn = `Turn Calibrate ${printer.calibrates ? 'off' : 'on'}`;
  return html`<tbody><tr>
    <td class="main"><strong>${printer.name}</strong> <small>${printer.description}</small></td>
    <td>${printer.address}</td>
    <td>${printer.calibrates ? 'Calibrate is on' : 'Calibrate is off'}</td>
    <td class="actions"><div class="buttons">
      <button aria-label=${`${turn}: ${printer.name}`} @click=${() => setCalibrate(printer)}>${turn}</button>
      <button aria-label=${`Print a test film: ${printer.name}`} @click=${() => printTest(printer.name)}>Print a test film</button>
    </div></td>
  </tr></tbody>`;
}

/** @param {{ name: string, section: string }} printer */
const addedSection = ({ name, section }) => html`<section aria-labelledby="added">
  <div class="toolbar">
    <h2 id="added">${name} in etc/printers.cfg</h2>
    <button class="primary" ?disabled=${!printers.some(printer => printer.name === name)} @click=${() => printTest(name)}>Print a test film on ${name}</button>
  </div>
  <pre class="panel configuration">${section}</pre>
</section>`;

/**
 * @param {unknown} outcome What was just done.
 * @param {string} tone
 */
function draw(outcome, tone = '') {
  render(
    html`<div class="stack" role="status">${outcome && html`<div class=${`notice ${tone}`}><p>${outcome}</p></div>`}</div>
    ${added ? addedSection(added) : nothing}
    <section aria-labelledby="printers-title">
      <div class="toolbar">
        <h2 id="printers-title">Printers</h2>
        <div class="buttons">
          <button @click=${() => add('film')}>Add a film printer</button>
          <button @click=${() => add('paper')}>Add a paper printer</button>
        </div>
      </div>
      <div class="panel"><table>
        <thead><tr>${['Name', 'Address', 'Correction', 'Actions'].map(title => html`<th scope="col">${title}</th>`)}</tr></thead>
        ${repeat(printers, printer => printer.name, row)}
      </table></div>
    </section>`,
    /** @type {HTMLElement} */ (document.querySelector('main')),
  );
}

if (await load()) draw('');
