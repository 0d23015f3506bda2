// What the console says of a job: whose it is, how it stands and what to do about it.

import { sentence } from './messages.js';
import { capital, count, pill, read } from './page.js';
import { isRefusedReadings } from './refused-readings.js';

const APPROVALS = {
  'needs-approval': 'Approve it if that many are wanted, or cancel it.',
  'partial-study': 'The study may be incomplete. Look at its films, then approve or cancel it.',
  'mixed-patients': 'A film shows more than one patient. Look at it, then approve the job only if that is meant, or cancel it.',
  'possible-duplicate': 'The same was sent before. Approve it if it is wanted again, or cancel it.',
};

const PRINTER_REMEDIES = {
  'printer-refused': 'Retry on another printer, or send it again with a film size, medium and layout that this one takes.',
};

const KINDS = {
  queued: ['busy', 'Queued'],
  done: ['good', 'Done'],
  failed: ['failed', 'Failed'],
  held: ['held', 'Held'],
  approval: ['held', 'Needs approval'],
  cancelled: ['', 'Cancelled'],
  refused: ['failed', 'Refused'],
  gone: ['', 'Deleted'],
};

const MOST_REMEMBERED = 200;
const filmLists = new Map();

/** Finer than the API's state. */
export function kind(job) {
  if (job.state === 'held' && job.code in APPROVALS) return 'approval';
  if (job.state !== 'failed') return job.state;
  return job.code === 'cancelled' ? 'cancelled' : isRefusedReadings(job) ? 'refused' : 'failed';
}

export const tone = job => KINDS[kind(job)][0];

export const statePill = job => pill(...KINDS[kind(job)]);

export const fileName = job => job.source || job.id;

/** From DICOM's Family^Given^Middle^Prefix^Suffix, which may come in several scripts. */
export const personName = names => names.split('; ').map(name => name.split('=').filter(Boolean).map(group => {
  const [family, ...others] = group.split('^');
  return [family, others.filter(Boolean).join(' ')].filter(Boolean).join(', ');
}).join(' / ')).join('; ');

export const patient = ({ patientName, patientId }) => [personName(patientName), patientId && `ID ${patientId}`].filter(Boolean).join(', ');

export const patientsOf = film => film?.patients.map(patient).join('; ') ?? '';

export const studyFacts = job =>
  [job.patientId && `ID ${job.patientId}`, job.accession && `Accession ${job.accession}`, job.modality].filter(Boolean).join(' · ');

export const sheets = (films, copies) =>
  count(films * copies, 'sheet') + (copies > 1 ? ` (${count(films, 'film')} × ${copies} copies)` : '');

export const unprintedSheets = job => sheets(job.films - job.filmsAccepted, job.copies);

/** 0 unless one particular film may or may not exist. */
export const filmInDoubt = job =>
  kind(job) === 'held' && job.code !== 'redelivered' && job.filmsAccepted < job.films ? job.filmsAccepted + 1 : 0;

/** Changes when the films may have been made anew. */
export const filmsVersion = job => `${job.id} ${job.films} ${job.printer}`;

export const knownFilms = job => filmLists.get(filmsVersion(job)) ?? [];

/** Never fails: the films' patients are a detail, and the next update asks again. */
export async function learnFilms(job) {
  if (!job.films || filmLists.has(filmsVersion(job))) return;
  if (filmLists.size > MOST_REMEMBERED) filmLists.clear();
  await read(`api/jobs/${job.id}/films`).then(({ films }) => filmLists.set(filmsVersion(job), films), () => {});
}

export function doubtfulFilm(job) {
  const number = filmInDoubt(job);
  const whose = patientsOf(knownFilms(job)[number - 1]);
  return `film ${number} of ${job.films}${whose && ` (${whose})`}`;
}

export function advice(job) {
  switch (kind(job)) {
    case 'approval':
      return `Nothing has been printed. ${job.films ? `It will use ${unprintedSheets(job)}. ` : ''}${APPROVALS[job.code]}`;
    case 'held':
      if (!filmInDoubt(job)) return 'Check the printer’s tray. Films there: mark the job as printed. Not there: retry.';
      return `Check the printer’s tray for ${doubtfulFilm(job)}${job.copies > 1 ? `, in ${job.copies} copies` : ''}. `
        + 'That film is there: mark it as printed. Not there: retry.';
    case 'refused':
      return 'Refused readings. Correct the file and send it again, or confirm it on the calibration page.';
    case 'failed': {
      const remedy = sentence(job.remedy);
      if (!job.films) return remedy || 'Correct the file and send it again, or retry if the cause lay elsewhere.';
      return PRINTER_REMEDIES[job.code] ?? (remedy ? `${remedy} Then retry.` : 'Put the cause right, then retry.');
    }
    default:
      return '';
  }
}

/** The reason, without what the advice has said. */
export function cause(job) {
  if (kind(job) === 'cancelled') return sentence(capital(job.reason));
  if (job.code === 'unconfirmed') return 'The printer did not confirm this film, so it may or may not have printed.';
  return sentence(['approval', 'failed'].includes(kind(job)) ? job.cause : job.reason);
}
