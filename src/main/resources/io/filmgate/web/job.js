// One job: what to do about it, its receipt and its films.

import {
  act, button, byId, capital, confirmed, draw, el, explain, facts, notice, open, pageButton, pill, read, Refusal, tell, when,
} from './page.js';
import { isRefusedReadings } from './refused-readings.js';

const TONES = { queued: 'busy', done: 'good', failed: 'failed', held: 'held' };

// The question is asked first wherever a slip would lose a film or print one twice.
const CANCEL = { path: 'cancel', label: 'Cancel job', done: 'The job is cancelled.',
  question: 'The job will be kept as failed, and none of its remaining films will print.' };
const ACTIONS = {
  queued: [CANCEL],
  held: [
    { path: 'printed', label: 'Mark as printed', done: 'The film is marked as printed.',
      question: 'Do this only if you have seen the film. It will not be sent again; any further films of the job will be.' },
    { path: 'retry', label: 'Retry', done: 'The job is queued again.',
      question: 'The film will be sent again. If it did come out the first time, there will be two.' },
    CANCEL,
  ],
  failed: [
    { path: 'retry', label: 'Retry', done: 'The job is queued again.',
      question: 'The films that the printer has not accepted will be sent.' },
    { path: 'delete', label: 'Delete', done: 'The job is deleted.',
      question: 'The job and the file that was sent will be removed for good. Do this only if its film is no longer needed.' },
  ],
  done: [{ path: 'reprint', label: 'Reprint', done: 'A reprint is queued as a new job.',
    question: 'Every film of this job will be printed again.' }],
};

let shownId = '';
let film = 1;
let films = 0;

export const statePill = job => pill(TONES[job.state], isRefusedReadings(job) ? 'Refused' : capital(job.state));

export function advice(job) {
  if (job.state === 'held') return 'Check the printer’s tray. Film there: mark it as printed. Not there: retry.';
  if (job.state !== 'failed' || job.code === 'cancelled') return '';
  if (isRefusedReadings(job)) return 'Refused readings. Correct the file and send it again, or confirm it on the calibration page.';
  return job.films ? 'Put the cause right, then retry.' : 'Correct the file and send it again, or retry if the cause lay elsewhere.';
}

const offered = job => isRefusedReadings(job)
  ? [{ path: 'delete', label: 'Delete', done: 'The readings are deleted.', question: 'The file will be removed for good.' }]
  : ACTIONS[job.state];

export const actions = job => el('div', { class: 'buttons' }, offered(job).map(action =>
  button(`${action.path} ${job.id} ${job.state}`, action.label, async () => {
    if (await confirmed(`${action.label}: ${job.source || job.id}`, action.question, action.label)) {
      if (action.path === 'delete') byId('job').close();
      await act(`api/jobs/${job.id}/${action.path}`, action.done);
    }
  }, { 'aria-label': `${action.label}: ${job.source || job.id}` })));

function drawFilm(number) {
  film = number;
  const path = `api/jobs/${shownId}/films/${film}`;
  const failed = event => event.target.isConnected
    && draw('job-film', el('p', { class: 'empty' }, 'This film cannot be shown: its images have changed or gone.'));
  draw('job-film', films
    ? el('a', { href: `${path}?size=2048`, target: '_blank', 'data-key': 'film' },
      el('img', { src: path, alt: `Preview of film ${film}`, error: failed }))
    : el('p', { class: 'empty' }, 'No film was made from this file.'));
  draw('job-film-pages', films > 1 && [
    pageButton('previous', 'Previous', film > 1, () => drawFilm(film - 1)),
    el('span', { role: 'status' }, `Film ${film} of ${films}`),
    pageButton('next', 'Next', film < films, () => drawFilm(film + 1)),
  ]);
}

function drawJob(job) {
  const another = job.id !== shownId || job.films !== films;
  [shownId, films] = [job.id, job.films];
  draw('job-title', job.source || job.id, ' ', statePill(job));
  draw('job-facts',
    job.reason && notice(TONES[job.state], [job.reason, el('small', { class: 'advice' }, advice(job))]),
    job.warnings.map(warning => notice('held', `Warning: ${warning}`)),
    facts([
      ['ID', job.id], ['Printer', job.printer], ['Films', job.films && `${job.filmsAccepted} of ${job.films} accepted`],
      ['Attempts', String(job.attempts)], ['Code', job.code], ['Calibration', job.calibration], ['Key', job.key],
      ['Received', when(job.receivedAt)], ['Finished', when(job.finishedAt)],
    ]),
    actions(job),
    el('p', {}, el('a', { href: `api/jobs/${job.id}`, download: `${job.id}.json`, 'data-key': 'receipt' }, 'Download the receipt')));
  if (another) drawFilm(1);
}

export function openJob(job) {
  shownId = job.id;
  films = -1;
  drawJob(job);
  open('job');
  updateJob().catch(problem => tell('failed', explain(problem)));
}

export async function updateJob() {
  if (!byId('job').open) return;
  try {
    const job = await read(`api/jobs/${shownId}`);
    if (job.id === shownId) drawJob(job);
  } catch (problem) {
    if (!(problem instanceof Refusal)) throw problem;
    tell('failed', explain(problem));
  }
}

byId('job').addEventListener('close', () => {
  if (byId('job').open) return;
  // The last patient's film must not show while the next one loads.
  draw('job-film');
  // The button that opened the job may have been redrawn meanwhile.
  (byId('jobs').querySelector(`[data-key="open ${shownId}"]`) ?? byId('jobs-title')).focus();
});
