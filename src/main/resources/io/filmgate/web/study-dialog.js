// The dialog in which a study of a PACS is previewed and printed. A page needs only pacs.css to use it.

import { filmViewer } from './film-viewer.js';
import { patientsOf, personName } from './job-text.js';
import { live } from './lib/lit-html/directives/live.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { listSeries, patientFacts, problemText, studyName, studyTime, uploadOf } from './pacs-api.js';
import { count, read } from './page.js';
import { may } from './session.js';
import { status } from './upload-text.js';

/**
 * @typedef {import('./pacs-api.js').Study} Study
 * @typedef {import('./pacs-api.js').Series} Series
 * @typedef {{printers: string[], presets: {name: string, printers: string[]}[], windows: string[]}} Choices
 * @typedef {{sheets: number, needsApproval: boolean, warnings: string[], films: {images: number}[]}} Preview
 * @typedef {{state: string, isSent: boolean, preview: Preview | null, result: {job: {id: string}} | null,
 *   filmUrl(film: number): string, setOptions(options: string): void, prepare(): Promise<void>, print(): Promise<void>,
 *   discard(): void, mayCompose: boolean, openInComposer(leaving: () => void): Promise<void>}} Upload
 *
 * @typedef {object} View All that is on show, so that a late answer for one patient never lands in another's dialog.
 * @property {Study} study
 * @property {Series[] | null} series
 * @property {Set<Series>} ticked
 * @property {Record<string, string>} options
 * @property {Upload | null} upload
 * @property {string} problem
 */

/** They steer how the images print, and always come along. */
const NOT_IMAGES = ['KO', 'PR', 'SR'];
const LAYOUTS = ['1x1', '1x2', '2x2', '2x3', '3x4', '4x5', '5x6'];
const TYPING_MS = 700;
const TARGET_KEY = 'study printer';

const dialog = document.body.appendChild(
  Object.assign(document.createElement('dialog'), { id: 'study', className: 'wide' }),
);
dialog.setAttribute('aria-labelledby', 'study-title');
const viewer = filmViewer('study-film');

/** @type {View | null} */
let shown = null;
/** @type {Choices} */
let choices = { printers: [], presets: [], windows: [] };
let typingTimer = 0;

/** @param {Study} study */
export async function openStudy(study) {
  const printer = sessionStorage.getItem(TARGET_KEY) ?? '';
  /** @type {View} */
  const view = { study, series: null, ticked: new Set(), options: { printer }, upload: null, problem: '' };
  shown = view;
  draw();
  dialog.showModal();
  try {
    const [series, configuration] = await Promise.all([listSeries(study), read('api/configuration')]);
    choices = configuration;
    view.series = series.filter(({ modality, instances }) => instances > 0 && !NOT_IMAGES.includes(modality));
    view.ticked = new Set(view.series);
    if (!targets().some(({ name }) => name === printer)) view.options.printer = choices.printers[0] ?? '';
    view.problem = view.series.length > 0 ? '' : 'The PACS has no images of this study yet.';
  } catch (problem) {
    view.problem = problemText(problem);
  }
  draw();
}

const targets = () => [
  ...choices.printers.map(name => ({ name, label: `Print on ${name}` })),
  ...choices.presets
    .filter(({ name }) => !choices.printers.includes(name))
    .map(({ name, printers }) => ({ name, label: `Preset ${name}, on ${printers.join(' or ')}` })),
];

/** @param {View} view */
const queryOf = ({ options }) =>
  new URLSearchParams(
    Object.entries(options)
      .map(([name, value]) => [name, value.replace(/\s+/g, ' ').trim()])
      .filter(([, value]) => value),
  ).toString();

/** @param {View} view */
function uploadFor(view) {
  view.problem = '';
  const series = (view.series ?? []).filter(one => view.ticked.has(one));
  view.upload ??= /** @type {Upload} */ (uploadOf(view.study, series, draw));
  view.upload.setOptions(queryOf(view));
  return view.upload;
}

/** @param {View} view */
const preview = view => uploadFor(view).prepare();

/** @param {View} view */
const mayCompose = ({ upload, ticked, options }) => upload?.mayCompose ?? Boolean(ticked.size && options.printer);

/** @param {View} view */
async function compose(view) {
  const upload = uploadFor(view);
  try {
    await upload.openInComposer(() => upload.discard());
  } catch (problem) {
    view.problem = problemText(problem);
  }
  draw();
}

/**
 * @param {View} view
 * @param {string} name
 * @param {string} value
 */
function setOption(view, name, value) {
  view.options[name] = value;
  view.problem = '';
  if (name === 'printer') sessionStorage.setItem(TARGET_KEY, value);
  clearTimeout(typingTimer);
  const { upload } = view;
  upload?.setOptions(queryOf(view));
  typingTimer = setTimeout(() => upload === shown?.upload && upload?.prepare(), name === 'printer' ? 0 : TYPING_MS);
  draw();
}

/**
 * Other series are another upload.
 * @param {View} view
 * @param {Series[]} series
 * @param {boolean} ticked
 */
function tick(view, series, ticked) {
  for (const one of series) view.ticked[ticked ? 'add' : 'delete'](one);
  view.upload?.discard();
  view.upload = null;
  draw();
}

/**
 * @param {View} view
 * @param {Series[]} series
 * @param {unknown} label
 */
const tickBox = (view, series, label) => html`
  <label class="tick">
    <input type="checkbox" .checked=${live(series.every(one => view.ticked.has(one)))}
      @change=${(/** @type {{target: HTMLInputElement}} */ event) => tick(view, series, event.target.checked)}>
    <span>${label}</span>
  </label>`;

/** @param {Series} series */
const seriesLabel = ({ number, description, modality, instances }) =>
  html`${[number, description].filter(part => part !== null && part !== '').join(' · ') || 'Series'}
    <small>${[modality, count(instances, 'image')].filter(Boolean).join(' · ')}</small>`;

/**
 * @param {View} view
 * @param {string} name
 * @param {string} label
 */
const field = (view, name, label, placeholder = '') => html`
  <label>${label}
    <input name=${name} list="study-${name}" placeholder=${placeholder} .value=${live(view.options[name] ?? '')}
      @input=${(/** @type {{target: HTMLInputElement}} */ event) => setOption(view, name, event.target.value)}>
  </label>`;

/**
 * @param {View} view
 * @param {Series[]} series
 */
const form = (view, series) => html`
  <div class="panel series" role="group" aria-label="Series">
    ${series.length > 1 ? tickBox(view, series, html`<strong>All ${series.length} series</strong>`) : nothing}
    ${series.map(one => tickBox(view, [one], seriesLabel(one)))}
  </div>
  <label>Printer or preset
    <select name="printer" @change=${(/** @type {{target: HTMLSelectElement}} */ event) => setOption(view, 'printer', event.target.value)}>
      ${targets().map(({ name, label }) => html`<option value=${name} .selected=${name === view.options.printer}>${label}</option>`)}
    </select>
  </label>
  <div class="options">
    ${field(view, 'layout', 'Layout', 'Such as 2x3')} ${field(view, 'window', 'Window', 'Name or 40 400')}
    ${field(view, 'images', 'Images', 'Such as 2-4, 8')} ${field(view, 'every', 'Every nth image')} ${field(view, 'copies', 'Copies')}
  </div>
  <small>An empty field leaves the choice to the preset, the printer or the images.</small>
  <datalist id="study-layout">${LAYOUTS.map(layout => html`<option value=${layout}></option>`)}</datalist>
  <datalist id="study-window">${choices.windows.map(name => html`<option value=${name}></option>`)}</datalist>`;

/**
 * @param {unknown} tone
 * @param {unknown} text
 */
const notice = (tone, text) => html`<div class="notice ${tone}"><p>${text}</p></div>`;

/** @param {View} view */
function standing({ problem, series, ticked, upload }) {
  if (problem) return notice('failed', problem);
  if (!series) return notice('', 'Asking the PACS for the series…');
  if (!upload) return notice('', ticked.size ? 'Preview the films to print them.' : 'Tick the series to print.');
  const [tone, text] = status(upload);
  return notice(tone, upload.result ? html`${text} <a href="./?job=${upload.result.job.id}">Open the job</a>` : text);
}

/**
 * One button leads from step to step, so that the keyboard keeps its place.
 * @param {View} view
 * @returns {{label: string, run?: () => unknown}}
 */
function nextStep(view) {
  const { upload } = view;
  if (upload?.result) return { label: 'Done', run: () => dialog.close() };
  if (upload?.preview) {
    return {
      label: `Print ${count(upload.preview.sheets, 'sheet')}`,
      run: upload.state === 'printing' ? undefined : () => upload.print(),
    };
  }
  if (upload?.state === 'failed') return { label: 'Try again', run: () => preview(view) };
  return {
    label: 'Preview',
    run:
      (!upload || upload.state === 'chosen') && view.ticked.size > 0 && view.options.printer
        ? () => preview(view)
        : undefined,
  };
}

/** @param {View} view */
function content(view) {
  const { study, series, upload } = view;
  const step = nextStep(view);
  const cautions = [
    ...(upload?.preview?.needsApproval
      ? ['That is more sheets than print without approval, so the job will wait for it.']
      : []),
    ...(upload?.preview?.warnings ?? []).map(warning => `Warning: ${warning}`),
  ];
  // The second half of a double click on Preview must not print.
  const press = (/** @type {MouseEvent} */ event) => event.detail < 2 && step.run?.();
  return html`
    <div class="pinned"><div class="title">
      <div>
        <h2 id="study-title">${personName(study.patientName) || 'No name'}</h2>
        <small>${patientFacts(study)}</small>
        <small>${[studyName(study), studyTime(study), study.accession && `Accession ${study.accession}`].filter(Boolean).join(' · ')}</small>
      </div>
      <button ?disabled=${upload?.state === 'printing'} @click=${() => dialog.close()}>Close</button>
    </div></div>
    <div class="split">
      <fieldset class="stack" ?disabled=${upload?.isSent}>${series?.length ? form(view, series) : nothing}</fieldset>
      <div class="stack">
        ${cautions.map(text => notice('held', text))}
        <div><div id="study-film"></div><nav id="study-film-pages" class="buttons" aria-label="Films"></nav></div>
      </div>
    </div>
    <div class="buttons pinned-below">
      <div id="study-status" role="status">${standing(view)}</div>
      <button id="study-compose" ?hidden=${!may('compose')} aria-disabled=${!mayCompose(view)} @click=${() => mayCompose(view) && compose(view)}>Compose</button>
      <button id="study-next" class="primary" aria-disabled=${!step.run} @click=${press}>${step.label}</button>
    </div>`;
}

function draw() {
  if (!shown) return;
  render(content(shown), dialog);
  const { upload } = shown;
  const films = upload?.preview?.films;
  if (!upload || !films) return viewer.clear();
  // The gateway lets go of a printed upload, so its films are then the job's.
  const job = upload.result?.job.id;
  viewer.show({
    version: job ?? upload.filmUrl(1),
    films: films.length,
    url: (/** @type {number} */ film) => (job ? `api/jobs/${job}/films/${film}` : upload.filmUrl(film)),
    caption: (/** @type {number} */ film) =>
      [count(films[film - 1].images, 'image'), patientsOf(films[film - 1])].filter(Boolean).join(' · '),
  });
}

function forget() {
  if (shown?.upload && !shown.upload.isSent) shown.upload.discard();
  if (shown) viewer.clear();
  shown = null;
  render(nothing, dialog);
}

// Whoever pressed Print must learn what came of it.
dialog.addEventListener('cancel', event => shown?.upload?.state === 'printing' && event.preventDefault());
dialog.addEventListener('close', () => dialog.open || forget());
addEventListener('pagehide', forget);
