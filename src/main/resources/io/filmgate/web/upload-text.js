// How an upload stands, for its dialog and for the list of uploads.

import { advice, cause, kind, patient, sheets } from './job-text.js';
import { size } from './messages.js';
import { composingBar, count, el } from './page.js';

/** Whether it was queued just as it was seen, so that there is no more to say. */
export const wentAsPreviewed = ({ result }) => result.asPreviewed && ['queued', 'done'].includes(result.job.state);

function printed({ job, asPreviewed }) {
  const outcome = job.filmsAccepted ? `${job.filmsAccepted} of ${count(job.films, 'film')} printed.` : 'It was not printed.';
  if (job.state === 'gone') return ['', 'Its job has been deleted.'];
  if (kind(job) === 'cancelled') return ['', 'Its job was cancelled.'];
  if (job.state === 'failed') return ['failed', `${outcome} ${advice(job)} ${cause(job)}`];
  const changed = asPreviewed ? '' : 'Open the job and check its films: a rule or a pool of this gateway changed it after the preview. ';
  if (job.state === 'awaiting-release') return [asPreviewed ? '' : 'held', `${changed}It is kept until it is released: ${sheets(job.films, job.copies)}.`];
  if (job.state === 'held') return ['held', `${changed}It waits for a decision. ${advice(job)}`];
  const stands = job.state === 'done' ? 'was printed on' : 'is queued for';
  return [asPreviewed ? '' : 'held', `${changed}It ${stands} ${job.printer}${job.films ? `: ${sheets(job.films, job.copies)}` : ''}.`];
}

/** A tone, and what to show. */
export function status(upload) {
  switch (upload.state) {
    case 'sending':
      return ['', [`Sending ${size(upload.size)}: ${Math.floor(100 * upload.fractionSent)} %`,
        el('progress', { value: upload.fractionSent, 'aria-label': `Sending ${upload.name}` })]];
    case 'fetching':
      return ['', ['Fetching the images from the PACS… ', el('progress', { 'aria-label': 'Fetching the images' })]];
    case 'composing':
      return ['', ['Making the films… ', ...composingBar(upload.progress, 'Making the films')]];
    case 'ready': {
      const { films, copies, printer, filmSize, medium, warnings } = upload.preview;
      const patients = new Set(films.flatMap(film => film.patients.map(patient)));
      const cautions = [patients.size > 1 && `${patients.size} different patients`, warnings.length > 0 && count(warnings.length, 'warning')];
      const whose = [patients.size === 1 && [...patients][0], ...cautions].filter(Boolean).join(' · ');
      return [cautions.some(Boolean) ? 'held' : '', [
        `${[`${sheets(films.length, copies)} on ${printer}`, filmSize, medium].filter(Boolean).join(', ')}. Not printed yet.`,
        el('small', {}, whose)]];
    }
    case 'printing':
      return ['', ['Queueing the job… ', ...composingBar(upload.progress, 'Queueing the job')]];
    case 'failed':
    case 'unanswered':
      return ['failed', upload.problem];
    case 'printed':
      return printed(upload.result);
    default:
      return ['', upload.options ? 'Waiting for the options…' : 'Choose what to do with it. Not printed yet.'];
  }
}
