// The dialog of one job, with its receipt and its films. It is open while the URL names a job.

import { filmViewer } from './film-viewer.js';
import { findRow } from './hold-still.js';
import { actions } from './job-actions.js';
import {
  advice, birthDate, cause, fileName, filmInDoubt, filmsVersion, knownFilms, learnFilms, patientsOf, personName, statePill, tone,
} from './job-text.js';
import { refusalText } from './messages.js';
import { byId, draw, el, facts, notice, open, read, Refusal, when } from './page.js';
import { may } from './session.js';
import { show, viewed } from './view.js';

const dialog = byId('job');
const viewer = filmViewer('job-film');

const mayIdentify = job => may('reprint') && job.films > 0 && !job.testFilm && job.code !== 'expired'
  && (!job.patientId || ['option', 'rule', 'film', 'person'].includes(job.identity.source));

let shownId = '';
let traced = { version: '', exists: false };

const download = (path, name, label) => el('a', { href: path, download: name, 'data-key': label }, label);

/** One for each patient. */
function pdfDownloads(job) {
  const path = `api/jobs/${job.id}/films.pdf`;
  const whose = new Map(knownFilms(job).map(film => [film.patientNumber, patientsOf(film) || 'no named patient']));
  if (whose.size < 2) return job.films > 0 && download(path, `${job.id}.pdf`, 'Download the films as PDF');
  return [...whose].map(([number, name]) => download(`${path}?patient=${number}`, `${job.id}-${number}.pdf`, `Download PDF ${number}: ${name}`));
}

function filmCaption(job, number) {
  const doubt = job.filmsInDoubt.includes(number) && (job.state === 'queued' ? 'Sent, not confirmed yet' : 'In doubt');
  const state = doubt || (number <= job.filmsAccepted || job.filmsMarked.includes(number) ? 'Printed' : 'Not printed');
  return [state, patientsOf(knownFilms(job)[number - 1])].filter(Boolean).join(' · ');
}

function archiveText({ archive: { pacs, state, reason, films } }) {
  return {
    waiting: `Still to be stored in ${pacs}${reason && `. ${reason}`}`,
    done: `Stored in ${pacs}`,
    partial: `Stored in ${pacs}: film ${films.join(', ')} only`,
    skipped: `Not stored in ${pacs}`,
  }[state];
}

function drawJob(job) {
  draw('job-title', fileName(job), ' ', statePill(job));
  draw('job-facts',
    job.reason && notice(tone(job), [el('span', { class: 'advice' }, advice(job)), el('small', {}, cause(job))]),
    job.warnings.map(warning => notice('held', `Warning: ${warning}`)),
    facts([
      ['Patient', personName(job.patientName)], ['Patient ID', job.patientId], ['Born', birthDate(job.birthDate)], ['Accession', job.accession], ['Modality', job.modality],
      ['Identity', mayIdentify(job) && el('a', { href: `identify.html#${job.id}` }, job.patientId ? `By ${job.identity.source}: check or correct it` : 'Not known: identify it')],
      ['Printer', job.printer], ['Preset', job.preset], ['Sender', job.sender], ['Submitted by', job.submitter !== job.sender && job.submitter], ['Owner', job.owner],
      ['Films', job.films && `${job.filmsAccepted} of ${job.films} accepted${filmInDoubt(job) ? `, ${job.filmsInDoubt.length} in doubt` : ''}`],
      ['Sheets', job.films && `${job.sheets} of ${job.films * job.copies}${job.copies > 1 ? `, with ${job.copies} copies of each film` : ''}`],
      ['Film', [job.filmSize, job.medium].filter(Boolean).join(', ')], ['Calibration', job.calibration],
      ['Archive', archiveText(job)],
      ['Received', when(job.receivedAt)], ['Released', job.releasedAt && [when(job.releasedAt), job.releasedBy && ` by ${job.releasedBy}`]],
      [job.state === 'awaiting-release' ? 'Kept since' : 'Finished', when(job.finishedAt)],
    ]),
    actions(job, true));
  draw('job-technical', facts([
    ['Job ID', job.id], ['Attempts', String(job.attempts)], ['Code', job.code], ['Full reason', job.reason], ['Sender’s reference', job.key]]));
  draw('job-downloads',
    job.code !== 'expired' && pdfDownloads(job),
    download(`api/jobs/${job.id}`, `${job.id}.json`, 'Download the receipt'),
    traced.exists && download(`api/jobs/${job.id}/trace`, `${job.id}-trace.txt`, 'Download the trace'));
  viewer.show({
    version: `${filmsVersion(job)} ${job.code === 'expired'} ${filmInDoubt(job)}`,
    films: job.code === 'expired' ? 0 : job.films,
    first: filmInDoubt(job),
    url: number => `api/jobs/${job.id}/films/${number}`,
    caption: number => filmCaption(job, number),
  });
}

async function learnTrace(job) {
  const version = `${job.id} ${job.attempts} ${job.state}`;
  if (traced.version !== version) traced = { version, exists: (await fetch(`api/jobs/${job.id}/trace`, { method: 'HEAD' })).ok };
}

function clear() {
  ['job-facts', 'job-technical', 'job-downloads'].forEach(id => draw(id));
  viewer.clear();
}

function followView() {
  if (viewed('job') === shownId) return;
  shownId = viewed('job');
  traced = { version: '', exists: false };
  clear();
  draw('job-title', 'Job');
  if (shownId) open('job');
  else dialog.close();
}

export function openJob(job) {
  show({ job: job.id });
  // The list's copy may be old, but an action on it is then refused.
  if (shownId === job.id) drawJob(job);
}

export async function updateJob() {
  const id = shownId;
  if (!id) return;
  try {
    const job = await read(`api/jobs/${encodeURIComponent(id)}`);
    await Promise.all([learnFilms(job), learnTrace(job)]);
    if (id === shownId) drawJob(job);
  } catch (problem) {
    if (!(problem instanceof Refusal) || problem.code === 'unavailable') throw problem;
    if (id !== shownId) return;
    clear();
    draw('job-facts', notice('', refusalText(problem)));
  }
}

dialog.addEventListener('close', () => {
  if (dialog.open || !shownId) return;
  // After a reload no button has opened the dialog, so the browser has none to give the focus back to.
  if (!document.activeElement.closest('main')) (findRow(shownId)?.querySelector('button') ?? byId('jobs-title')).focus({ preventScroll: true });
  show({ job: '' });
});
document.addEventListener('view', followView);
followView();
