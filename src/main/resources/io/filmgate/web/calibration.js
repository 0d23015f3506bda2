// The calibration page of one printer, or of monitors if the address names no printer.

import { progress, steps } from './calibration-steps.js';
import { act, button, byId, call, capital, confirmed, draw, el, explain, notice, pill, read, refresh, Refusal, requestFilm, table, tell, when } from './page.js';
import { reportPath, signOff } from './qc-actions.js';
import { pageOf } from './qc-model.js';
import { focusReadings, openReadings } from './readings-form.js';
import { drawSavedReadings } from './readings-saved.js';
import { postAsking, reportNotice, sendReadings } from './readings-upload.js';
import { reportTable, verdict } from './reports.js';

const PAUSE_MS = 3000;
const PATTERNS = { quality: 'Print the quality pattern', uniform: 'Print a uniform field', grid: 'Print the true-size grid' };

const printer = new URLSearchParams(location.search).get('printer') ?? '';
const path = `api/printers/${encodeURIComponent(printer)}`;
const line = (...cells) => el('tbody', {}, el('tr', {}, cells));
const actions = (...controls) => el('td', { class: 'actions' }, el('div', { class: 'buttons' }, controls));
const none = text => el('p', { class: 'empty' }, text);

let timer;
let latest = 0;
let busy = false;

function show(outcome) {
  draw('outcome', outcome);
  byId('outcome').focus();
  refresh();
}

function saved(report) {
  if (printer) byId('readings').hidden = true;
  else openReadings(null, saved);
  show(reportNotice(report));
}

/** A second click while the first is on its way does nothing. */
async function once(work) {
  if (busy) return;
  busy = true;
  try {
    await work();
  } catch (problem) {
    show(notice('failed', explain(problem)));
  } finally {
    busy = false;
    refresh();
  }
}

async function printFilm(name, request, queued) {
  try {
    const answer = await requestFilm(name, `${path}/${request}`);
    if (!answer) return;
    draw('outcome');
    queued(answer);
  } catch (problem) {
    show(notice('failed', problem instanceof Refusal ? explain(problem) : 'Press the button again: the gateway did not answer. It will not print twice.'));
  }
  refresh();
}

function wedgeRow(wedge) {
  const { id } = wedge;
  const enter = () => { openReadings(wedge, saved); focusReadings(); };
  const giveUp = async () => await confirmed(`Give up wedge ${id}?`, 'It leaves this list, and its job is cancelled if it has not printed. A file with its readings is still accepted.', 'Give up')
    && act(`${path}/wedges/${id}/close`, 'The wedge is off the list.');
  return line(
    el('td', { class: 'main' }, `${capital(wedge.kind)} wedge ${id}`, el('small', {}, progress(wedge)),
      wedge.printedWith && el('small', {}, `Through calibration ${wedge.printedWith}`),
      wedge.superseded && el('small', { class: 'advice' }, 'Its calibration is no longer in force, so it cannot verify the one that is.')),
    el('td', {}, when(wedge.issuedAt)),
    actions(
      button(`enter ${id}`, 'Enter readings', enter, { class: 'primary', 'aria-label': `Enter readings of ${id}` }),
      el('a', { href: `${path}/wedges/${id}`, download: wedge.readingsName, 'data-key': `file ${id}` }, `Download ${wedge.readingsName}`),
      button(`close ${id}`, 'Give up', giveUp, { 'aria-label': `Give up ${id}` })));
}

/** A kept report, with its sign-off or the button for it. */
function keptReport(report, { printer: name, user }) {
  const device = { type: 'printer', name };
  return el('small', {}, report.calibration ? 'Verified ' : `${report.title}, `, when(report.receivedAt), `: ${report.verdict}, worst deviation ${report.worstDeviation.toFixed(3)}. `,
    report.id && el('a', { href: `${reportPath(device, report)}/report.html`, target: '_blank', 'data-key': `report ${report.id}` }, 'Report'), ' ',
    report.signOff ? el('strong', {}, `Signed off by ${report.signOff.by}, `, when(report.signOff.at))
      : report.id && button(`sign ${report.id}`, 'Sign off', () => signOff(device, report, user), { class: 'link' }));
}

function calibrationRow(calibration, overview) {
  const { calibrates, calibrations, reports } = overview;
  const { id, inForce } = calibration;
  const label = calibrations.findIndex(other => other.inForce) > calibrations.indexOf(calibration) ? 'Use again' : 'Roll back';
  const use = async () => await confirmed(`${label} to ${id}?`.replace('again to', ''), 'Every film from the next job on gets this correction. Verify it afterwards.', label)
    && act(`${path}/calibration/use?id=${id}`, `Calibration ${id} is ${calibrates ? 'in force' : 'chosen'}.`);
  const checks = reports.filter(each => each.calibration === id).slice(0, 5).map(each => keptReport(each, overview));
  return line(
    el('td', {}, verdict(calibration.verdict)),
    el('td', { class: 'main' }, id, el('small', {}, capital(calibration.conditions)), checks),
    el('td', {}, when(calibration.createdAt)),
    actions(inForce && calibration.overdue && pill('held', 'Overdue'),
      inForce ? pill(calibrates ? 'good' : '', calibrates ? 'In force' : 'Not in use') : button(`use ${id}`, label, use, { 'aria-label': `${label}: ${id}` })));
}

/** A wedge's ID decides the printer. Without one, a file that is sent from this page is this printer's. */
async function upload(type, file) {
  const other = printer && (await read('api/printers')).printers.find(({ name }) =>
    name.toLowerCase() !== printer.toLowerCase() && name.toLowerCase() === file.name.replace(/\.[^.]*$/, '').toLowerCase());
  const query = new URLSearchParams({ name: file.name });
  const wedge = printer ? (await postAsking(`api/curves/${type}/check`, query, file)).notes.wedge.toUpperCase() : '';
  const identified = /^[CV]\d{8}-/.test(wedge);
  if (other && !identified) throw new Refusal({ cause: `${file.name} is named after ${other.name}`, remedy: 'upload it on that printer’s page, or rename it' });
  const name = printer && !identified ? printer.replace(/[/\\]/g, '_') + (file.name.match(/\.\w+$/)?.[0] ?? '.txt') : file.name;
  show(reportNotice(await sendReadings(identified ? (wedge.startsWith('V') ? 'verify' : 'printer') : type, name, file, query)));
}

function refusedRow(job) {
  const file = `api/refused-readings/${job.id}`;
  const asks = ['needs-confirmation', 'needs-choice'].includes(job.code);
  const use = (type, kind) => button(`${type} ${job.id}`, `Use as ${kind}`, () => once(async () => {
    const content = await fetch(file);
    if (!content.ok) throw new Refusal(await content.json());
    const report = await sendReadings(type, job.source, await content.blob());
    await call(`api/refused-readings/${job.id}/delete`, { method: 'POST' });
    show(reportNotice(report));
  }));
  const remove = async () => await confirmed(`Delete ${job.source}?`, 'The file will be removed for good.', 'Delete')
    && act(`api/refused-readings/${job.id}/delete`, 'The readings are deleted.');
  return line(
    el('td', { class: 'main' }, el('a', { href: file, download: job.source, 'data-key': `file ${job.id}` }, job.source), el('small', {}, job.reason)),
    el('td', {}, when(job.receivedAt)),
    actions(asks && use('printer', 'calibration'), asks && use('verify', 'verification'),
      job.code === 'needs-choice' && use('monitor', 'a monitor’s'),
      button(`delete ${job.id}`, 'Delete', remove, { 'aria-label': `Delete ${job.source}` })));
}

function drawPrinter(overview, state) {
  const current = overview.calibrations.find(calibration => calibration.inForce);
  draw('attention',
    overview.damage && notice('failed', `${capital(overview.damage)}.`),
    !overview.calibrates && notice('held', `Calibrate is off for ${overview.printer}, so its films are not corrected, and readings only give a report. `
      + 'To correct it, have an administrator turn Calibrate on, on the Printers page or in etc/printers.cfg.'),
    overview.calibrates && current?.overdue && notice('held', 'The calibration is overdue. Print and measure a new wedge.'),
    state?.queued > 0 && (state.paused || state.state !== 'ready') && notice('held', `${overview.printer} is ${state.paused ? 'paused' : 'not ready'}, so wedges and patterns wait.`));
  draw('steps', steps(overview));
  byId('wedge-form').querySelector('[value=verification]').hidden = !(overview.calibrates && current);
  draw('wedges', overview.wedges.length ? table(['Waiting for readings', 'Issued', 'Actions'], overview.wedges.map(wedgeRow)) : none('No wedge is waiting for its readings.'));
  draw('history', overview.calibrations.length
    ? table(['Verification', 'Calibration', 'Made', 'State'], overview.calibrations.map(calibration => calibrationRow(calibration, overview)))
    : none('No calibration yet.'));
  draw('kept', overview.reports.filter(report => !report.calibration).slice(0, 5).map(report => keptReport(report, overview)),
    el('a', { href: `${pageOf({ type: 'printer', name: overview.printer })}#reports` }, 'Every report, and routine tests'));
}

async function update() {
  clearTimeout(timer);
  if (document.hidden) return;
  const turn = ++latest;
  try {
    const [{ printers }, { reports }, { refused }, overview] =
      await Promise.all([read('api/printers'), read('api/reports'), read('api/refused-readings'), printer && read(`${path}/calibration`)]);
    if (turn !== latest) return;
    const shown = overview ? overview.printer : '';
    const link = (name, label) => el('a', { href: `calibration.html${name && `?printer=${encodeURIComponent(name)}`}`, 'aria-current': name === shown }, label);
    const own = reports.filter(({ type, name }) => printer
      ? ['printer', 'verify'].includes(type) && name.toLowerCase() === shown.replace(/[/\\]/g, '_').toLowerCase() : type === 'monitor');
    document.title = byId('title').textContent = printer ? `Calibration of ${shown}` : 'Monitor readings';
    draw('devices', printers.map(({ name }) => link(name, name)), link('', 'Monitors'));
    draw('reports', own.length ? reportTable(own) : none('No report yet.'));
    byId('refused-section').hidden = !refused.length;
    draw('refused', table(['File', 'Dropped', 'Actions'], refused.slice(0, 20).map(refusedRow)));
    if (printer) drawPrinter(overview, printers.find(({ name }) => name === shown));
    else draw('attention');
    if (printer) await drawSavedReadings(shown, send => once(async () => show(reportNotice(await send()))));
  } catch (problem) {
    if (turn !== latest) return;
    draw('attention', notice('failed', problem instanceof Refusal ? explain(problem) : 'The gateway does not answer. What you see may be out of date; the page keeps trying.'));
  }
  timer = setTimeout(update, PAUSE_MS);
}

byId('wedge-form').addEventListener('keydown', event => {
  // Enter in an option would press the first button, and use a film.
  if (event.key === 'Enter' && event.target.matches('input')) event.preventDefault();
});

byId('wedge-form').addEventListener('submit', event => {
  event.preventDefault();
  const options = [...new FormData(event.target)].filter(([, value]) => value.trim());
  const kind = event.submitter.value;
  printFilm(`${kind} wedge`, `wedge?${new URLSearchParams([['kind', kind], ...options])}`, ({ id }) => {
    event.target.reset();
    tell('', `Wedge ${id} is queued.`);
  });
});

byId('upload-form').addEventListener('submit', event => {
  event.preventDefault();
  const { file, type } = event.target.elements;
  once(async () => {
    try {
      await upload(printer ? type.value : 'monitor', file.files[0]);
    } finally {
      file.value = ''; // A browser cannot send the corrected file under the old choice.
    }
  });
});

document.querySelectorAll('.of-printer').forEach(part => { part.hidden = !printer; });
draw('patterns', Object.entries(PATTERNS).map(([kind, label]) => button(kind, label, () => printFilm(kind, `pattern?kind=${kind}`, () => tell('', 'The pattern is queued.')))));
if (!printer) openReadings(null, saved);
document.addEventListener('refresh', update);
document.addEventListener('visibilitychange', update);
update();
