// The PACS page: find a study by patient, accession or date, and open it to print.

import { personName } from './job-text.js';
import { live } from './lib/lit-html/directives/live.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { findStudies, patientFacts, problemText, studyName, studyTime } from './pacs-api.js';
import { count, read } from './page.js';
import { currentSearch, pushSearch } from './search-history.js';
import { openStudy } from './study-dialog.js';

/** @typedef {import('./pacs-api.js').Study} Study */

const CRITERIA = ['patientname', 'patientid', 'accession', 'from', 'to'];

/** @type {{studies: Study[] | null, more: boolean, busy: boolean, problem: string}} */
const state = { studies: null, more: false, busy: false, problem: '' };
let requests = 0;

/** @type {string[] | null} The names of the PACS, once they are known. */
let known = null;

/** @type {Record<string, string>} */
let typed = {};

async function followHistory() {
  const request = ++requests;
  document.querySelector('dialog')?.close();
  typed = currentSearch();
  Object.assign(state, { studies: null, more: false, problem: '', busy: CRITERIA.some(name => typed[name]) });
  draw();
  if (!state.busy) return;
  const found = await findStudies(currentSearch()).catch(problem => ({ problem: problemText(problem) }));
  if (request !== requests) return;
  Object.assign(state, found, { busy: false });
  draw();
}

/** @param {Record<string, string>} wanted */
function search(wanted) {
  pushSearch({ ...wanted, pacs: typed.pacs ?? '' });
  followHistory();
}

/** @param {SubmitEvent} event */
function submit(event) {
  event.preventDefault();
  search(Object.fromEntries(CRITERIA.map(name => [name, (typed[name] ?? '').replace(/\s/g, ' ').trim()])));
}

function searchToday() {
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
  search({ from: today, to: today });
}

/** @param {{target: HTMLInputElement}} event */
function note({ target }) {
  typed[target.name] = target.value;
}

/**
 * @param {string} name
 * @param {string} label
 */
const field = (name, label, type = 'text', placeholder = '') => html`
  <label>${label}
    <input name=${name} type=${type} maxlength="64" placeholder=${placeholder} .value=${live(typed[name] ?? '')} @input=${note}>
  </label>`;

/** @param {string[]} names */
const pacsChoice = names => html`
  <label>PACS
    <select name="pacs" @change=${note}>
      ${names.map(name => html`<option .selected=${live(name === (typed.pacs || names[0]))}>${name}</option>`)}
    </select>
  </label>`;

/** @param {Study} study */
const row = study => html`
  <tbody><tr>
    <td class="main"><strong>${personName(study.patientName) || 'No name'}</strong><small>${patientFacts(study)}</small></td>
    <td>${studyName(study)}<small>${study.accession && `Accession ${study.accession}`}</small></td>
    <td>${studyTime(study)}<small>${study.instances === null ? '' : count(study.instances, 'image')}</small></td>
    <td class="actions"><div class="buttons">
      <button aria-label="Open: ${personName(study.patientName)}, ${studyName(study)}, ${studyTime(study)}" @click=${() => openStudy(study)}>Open</button>
    </div></td>
  </tr></tbody>`;

function summary() {
  const { studies, more, busy, problem } = state;
  if (problem) return html`<div class="notice failed"><p>${problem}</p></div>`;
  if (more)
    return html`<div class="notice held"><p>The PACS has more matches than these, and some may be newer. Narrow the search.</p></div>`;
  if (busy) return html`<p class="empty panel">Asking the PACS…</p>`;
  if (!studies) return html`<p class="empty panel">Give a patient, an accession number or a date.</p>`;
  return studies.length > 0
    ? html`<p class="quiet">${studies.length} ${studies.length > 1 ? 'studies, newest first' : 'study'}</p>`
    : html`<p class="empty panel">No study matches. An ID or accession number must be whole.</p>`;
}

const results = () =>
  state.studies?.length
    ? html`<div id="studies" class="panel"><table>
        <thead><tr>${['Patient', 'Study', 'Date', 'Print'].map(heading => html`<th scope="col">${heading}</th>`)}</tr></thead>
        ${state.studies.map(row)}
      </table></div>`
    : nothing;

const page = () => html`
  <form class="stack" autocomplete="off" @submit=${submit}>
    <div class="options">
      ${field('patientname', 'Patient’s name', 'text', 'Family, given')} ${field('patientid', 'Patient ID')}
      ${field('accession', 'Accession number')} ${field('from', 'From', 'date')} ${field('to', 'To', 'date')}
      ${known && known.length > 1 ? pacsChoice(known) : nothing}
    </div>
    <div class="buttons">
      <button class="primary">Search</button>
      <button type="button" @click=${searchToday}>Today’s studies</button>
      <button type="button" @click=${() => search({})}>Clear</button>
    </div>
  </form>
  <section aria-label="Studies"><div id="summary" role="status">${summary()}</div>${results()}</section>`;

const NO_PACS = html`<p class="empty panel">No PACS is set up. An administrator can add a section with
  <code>Type = PACS</code> to <code>etc/printers.cfg</code>.</p>`;

function draw() {
  render(known?.length === 0 ? NO_PACS : page(), document.getElementById('pacs') ?? document.body);
}

addEventListener('popstate', followHistory);
followHistory();
// Without an answer the first PACS is searched, and that search reports any trouble.
known = await read('api/configuration').then(
  ({ pacs }) => pacs,
  () => null,
);
draw();
