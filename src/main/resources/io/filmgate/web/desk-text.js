// The desk's words for jobs and printers. They are for someone who has a patient waiting, and is no engineer.

import { isReport } from './desk-model.js';
import { birthDate } from './job-text.js';
import { sentence } from './messages.js';
import { count, Refusal } from './page.js';

/** @import { Job, Printer } from './desk-model.js' */

/** @type {[RegExp, string][]} By DICOM's Printer Status Info and IPP's state reasons. The first that fits is shown. */
const TROUBLES = [
  [/JAM|FILM TRANSP/, 'has a jam. Open it and take out the stuck sheet'],
  [/(COVER|DOOR|INTERLOCK).OPEN/, 'has a cover open. Close it'],
  [/RECEIVER FULL|OUTPUT-AREA-FULL/, 'has a full output tray. Take out what is in it'],
  [/(TONER|MARKER-SUPPLY|RIBBON).EMPTY/, 'is out of ink or toner. Replace it'],
  [/SUPPLY EMPTY|EMPTY (\d|[AB]\d)|NO SUPPLY|MEDIA-(EMPTY|NEEDED)/, 'is out of film or paper. Load more'],
  [/SUPPLY LOW|LOW (\d|[AB]\d)|MEDIA-LOW/, 'is running low on film or paper'],
  [/PRINTER INIT|PROC INIT|CALIBRATING/, 'is getting ready. It will print shortly'],
];

/**
 * Empty if nothing is wrong.
 * @param {Printer | undefined} printer
 */
export function troubleOf(printer) {
  if (!printer) return '';
  const { name, state, status, paused } = printer;
  if (paused) return `${name} has been paused. Ask an operator to resume it.`;
  if (state === 'unreachable') return `${name} does not answer. Check that it is switched on.`;
  const known = TROUBLES.find(([terms]) => terms.test(status));
  if (known) return `${name} ${known[1]}.`;
  return state === 'not-ready' ? `${name} cannot print just now. Look at its display, or call an operator.` : '';
}

/** @param {string} time */
export const timeOf = time => new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

/** @param {Job} job */
export const titleOf = job =>
  [isReport(job) ? 'Report' : `${job.modality} films`.trim().replace(/^f/, 'F'), job.accession]
    .filter(Boolean)
    .join(' · ');

/** @param {string} date As DICOM writes it. */
export const bornOn = date => (date ? `Born ${birthDate(date)}` : 'Birth date not known');

/** @param {Job} job */
function heldText({ code, printer }) {
  if (code === 'print-failed')
    return `A sheet failed in ${printer}, and may be jammed. Look at the printer, then call an operator.`;
  if (code === 'unconfirmed')
    return `${printer} did not say whether it printed. Look in its tray, then call an operator.`;
  return 'An operator has to look at this before it can print.';
}

/**
 * How a job stands that no longer awaits release.
 * @param {Job} job
 * @returns {{ tone: string, label: string, text: string }}
 */
export function progressOf(job) {
  const all = count(job.films * job.copies, 'sheet');
  switch (job.state) {
    case 'done':
      // Most film printers say only that they have taken a film.
      return job.filmsConfirmed.length === job.films
        ? { tone: 'good', label: 'Out', text: `${all} came out of ${job.printer}.` }
        : { tone: 'good', label: 'Printed', text: `${job.printer} has taken ${all}.` };
    case 'queued':
      return job.films
        ? { tone: 'busy', label: 'Printing', text: `${job.sheets} of ${all} on ${job.printer}.` }
        : { tone: 'busy', label: 'On its way', text: sentence(job.cause) };
    case 'held':
      return { tone: 'held', label: 'Needs an operator', text: heldText(job) };
    case 'awaiting-release':
      return { tone: 'held', label: 'Not released', text: 'It is still waiting.' };
    default:
      if (job.code === 'expired')
        return { tone: '', label: 'Expired', text: 'Nobody collected it, and its images were deleted.' };
      if (job.code === 'cancelled') return { tone: '', label: 'Cancelled', text: `${job.sheets} of ${all} printed.` };
      return { tone: 'failed', label: 'Failed', text: 'It could not be printed. Call an operator.' };
  }
}

/** @param {unknown} problem */
export const codeOf = problem => (problem instanceof Refusal ? String(Reflect.get(problem, 'code')) : '');
