// What the console says of a job: whose it is, how it stands and what to do about it.

import { sentence } from './messages.js';
import { capital, count, pill, read } from './page.js';
import { isRefusedReadings } from './refused-readings.js';

const APPROVALS = {
  'needs-approval': 'Approve it if that many are wanted, or cancel it.',
  'partial-study': 'The study may be incomplete. Look at its films, then approve or cancel it.',
  'mixed-patients': 'A film shows more than one patient. Look at it, then approve the job only if that is meant, or cancel it.',
  'patient-mismatch': 'The images name another patient than the job does. Look at them, then approve the job only if they are the right ones, or cancel it.',
  'image-rejected': 'An image was rejected after the job came. Approve the job to print it without that image, or cancel it.',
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
  'awaiting-release': ['', 'Awaiting release'],
  expired: ['', 'Expired'],
  refused: ['failed', 'Refused'],
  gone: ['', 'Deleted'],
};

const MOST_REMEMBERED = 200;
const filmLists = new Map();

/** Finer than the API's state. */
export function kind(job) {
  if (job.state === 'held' && job.code in APPROVALS) return 'approval';
  if (job.state !== 'failed') return job.state;
  return ['cancelled', 'expired'].includes(job.code) ? job.code : isRefusedReadings(job) ? 'refused' : 'failed';
}

/** Held for what the PACS gave, so that a retry fetches its study again. */
export const isDoubtfulOrder = job => job.kind === 'order' && job.state === 'held' && (['patient-mismatch', 'partial-study'].includes(job.code) || !job.films);

export const tone = job => KINDS[kind(job)][0];

export const statePill = job => pill(...KINDS[kind(job)]);

export const fileName = job => job.source || job.id;

/** From DICOM's Family^Given^Middle^Prefix^Suffix, which may come in several scripts. */
export const personName = names => names.split('; ').map(name => name.split('=').filter(Boolean).map(group => {
  const [family, ...others] = group.split('^');
  return [family, others.filter(Boolean).join(' ')].filter(Boolean).join(', ');
}).join(' / ')).join('; ');

export const patient = ({ patientName, patientId }) => [personName(patientName), patientId && `ID ${patientId}`].filter(Boolean).join(', ');

/** From DICOM's 19701231. */
export const birthDate = dates => dates.replace(/\b(\d{4})(\d\d)(\d\d)\b/g, '$1-$2-$3');

export const patientsOf = film => film?.patients.map(patient).join('; ') ?? '';

export const studyFacts = job =>
  [job.patientId && `ID ${job.patientId}`, job.accession && `Accession ${job.accession}`, job.modality].filter(Boolean).join(' · ');

export const sheets = (films, copies) =>
  count(films * copies, 'sheet') + (copies > 1 ? ` (${count(films, 'film')} × ${copies} copies)` : '');

export const printedFilms = job => job.filmsAccepted + job.filmsMarked.filter(number => number > job.filmsAccepted).length;

export const unprintedSheets = job => sheets(job.films - printedFilms(job), job.copies);

/** The first film that may or may not exist, or 0. A queued job's is only on its way. */
export const filmInDoubt = job => job.state === 'queued' ? 0 : job.filmsInDoubt[0] ?? 0;

/** Changes when the films may have been made anew. */
export const filmsVersion = job => `${job.id} ${job.films} ${job.printer}`;

export const knownFilms = job => filmLists.get(filmsVersion(job)) ?? [];

/** Never fails: the films' patients are a detail, and the next update asks again. */
export async function learnFilms(job) {
  if (!job.films || filmLists.has(filmsVersion(job))) return;
  if (filmLists.size > MOST_REMEMBERED) filmLists.clear();
  await read(`api/jobs/${job.id}/films`).then(({ films }) => filmLists.set(filmsVersion(job), films), () => {});
}

/** Joins ascending numbers that follow each other, as in 1-3. */
export function ranges(numbers, dash) {
  const runs = [];
  for (const number of numbers) {
    if (runs.at(-1)?.[1] === number - 1) runs.at(-1)[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => first === last ? first : `${first}${dash}${last}`);
}

/** Such as "films 1 to 3, 5 of 6", with their patients. */
export function doubtfulFilms(job) {
  const numbers = job.filmsInDoubt;
  if (!numbers.length) return 'the job’s films';
  const whose = [...new Set(numbers.flatMap(number => knownFilms(job)[number - 1]?.patients.map(patient) ?? []))].filter(Boolean).join('; ');
  return `film${numbers.length > 1 ? 's' : ''} ${ranges(numbers, ' to ').join(', ')} of ${job.films}${whose && ` (${whose})`}`;
}

export function advice(job) {
  switch (kind(job)) {
    case 'approval':
      if (isDoubtfulOrder(job)) return `Nothing has been printed. Put the study right in the PACS and fetch it again${job.films ? ', or look at its films and approve them' : ''}.`;
      return `Nothing has been printed. ${job.films ? `It will use ${unprintedSheets(job)}. ` : ''}${APPROVALS[job.code]}`;
    case 'held':
      return `Check the printer’s tray for ${doubtfulFilms(job)}${job.copies > 1 ? `, in ${job.copies} copies` : ''}. `
        + (job.filmsInDoubt.length === 1
          ? 'That film is there: mark it as printed. Not there: retry.'
          : 'Any are there: mark those as printed. None is there: retry.');
    case 'cancelled':
      return filmInDoubt(job) ? `${capital(doubtfulFilms(job))} may have printed. Check the printer’s tray before you retry.` : '';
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
  if (['cancelled', 'expired'].includes(kind(job))) return sentence(capital(job.reason));
  if (job.code === 'unconfirmed') {
    return `The printer did not confirm ${job.filmsInDoubt.length > 1 ? 'these films, so they' : 'this film, so it'} may or may not have printed.`;
  }
  return sentence(['approval', 'failed'].includes(kind(job)) ? job.cause : job.reason);
}
