// What can be done to a job. Each action asks first, and holds only while the job is as it was seen.

import { printerChoice } from './configuration.js';
import { doubtfulFilm, fileName, filmInDoubt, kind, learnFilms, personName, sheets, studyFacts, unprintedSheets } from './job-text.js';
import { act, button, byId, capital, confirmed, el, explain, notice, read } from './page.js';

const laterFilms = job => job.films - job.filmsAccepted > 1 ? ' The rest of the job will then print.' : '';
const stillHeld = job => job.state === 'held' && 'The job waits for approval.';
const using = job => job.films ? `This uses ${unprintedSheets(job)}.` : 'The file will be read again, and printed if it can be.';

const retryFields = job => [
  printerChoice('Printer', job.printer),
  el('label', { class: 'tick' }, el('input', { type: 'checkbox', name: 'trace', value: 'true' }), 'Keep a trace for the printer’s engineer'),
];

const CANCEL = { path: 'cancel', label: 'Cancel job', done: () => 'The job is cancelled.',
  question: () => 'None of its remaining films will print. It stays in the list, as cancelled.' };
const RETRY = { path: 'retry', label: 'Retry', fields: retryFields, done: job => stillHeld(job) || `The job is queued again for ${job.printer}.`,
  question: job => job.filmsAccepted ? 'The films that the printer has not accepted will be sent.' : '' };
const DELETE = { path: 'delete', label: 'Delete', done: () => 'The job is deleted.',
  question: () => 'The job and the file that was sent will be removed for good. Do this only if its film is no longer needed.' };

const ACTIONS = {
  queued: [
    { path: 'move', label: 'Move', fields: job => [printerChoice('To', '', job.printer)], done: job => `The job has moved to ${job.printer}. ${stillHeld(job) || ''}`.trim(),
      question: job => `Its unprinted films will go to another printer than ${job.printer}.` },
    CANCEL,
  ],
  approval: [
    { path: 'approve', label: 'Approve', done: () => 'The job is approved.', question: job => `It will print on ${job.printer}. ${using(job)}` },
    CANCEL,
  ],
  held: [
    { path: 'printed', label: 'Mark as printed', done: () => 'The film is marked as printed.',
      question: job => filmInDoubt(job)
        ? `Do this only if you have seen ${doubtfulFilm(job)}. It will not be sent again.${laterFilms(job)}`
        : 'Do this only if you have seen the job’s films. They will not be sent again.' },
    { ...RETRY, question: job =>
      `${filmInDoubt(job) ? capital(doubtfulFilm(job)) : 'The job'} will be sent again. If it did come out, it will exist twice.` },
    CANCEL,
  ],
  failed: [RETRY, DELETE],
  cancelled: [RETRY, DELETE],
  refused: [{ ...DELETE, done: () => 'The readings are deleted.', question: () => 'The file will be removed for good.' }],
  done: [{ path: 'reprint', label: 'Reprint', done: job => `A reprint of ${sheets(job.films, job.copies)} is queued as a new job.`,
    question: job => `The whole job will print again on ${job.printer}. This uses ${sheets(job.films, job.copies)}.` }],
  gone: [],
};

/** Shows what the chosen printer would print. Another printer may lay the job out anew, so it cannot be confirmed unseen. */
function planFor(job, choice) {
  const element = el('div', { class: 'stack', role: 'status' });
  const shown = { element, sheets: 0 };
  const show = (content, ready) => {
    element.replaceChildren(...content.filter(Boolean));
    byId('confirm-yes').disabled = !ready;
  };
  const update = async () => {
    const printer = choice.value;
    shown.sheets = 0;
    if (!printer || printer === job.printer) return show([printer && el('p', {}, using(job))], true);
    show([el('p', {}, `Laying the job out for ${printer}…`)], false);
    const query = `printer=${encodeURIComponent(printer)}`;
    const current = () => choice.value === printer && element.isConnected && byId('confirm').open;
    try {
      const plan = await read(`api/jobs/${job.id}/plan?${query}`);
      if (!current()) return;
      const first = Math.min(job.filmsAccepted + 1, plan.films.length);
      shown.sheets = plan.sheets;
      show([
        el('p', {}, `On ${printer} this uses ${sheets(plan.films.length - job.filmsAccepted, plan.copies)}.`),
        plan.needsApproval && notice('held', 'That many sheets need approval, so the job will wait for it.'),
        el('img', { class: 'film', src: `api/jobs/${job.id}/films/${first}?size=512&${query}`, alt: `Preview of film ${first} on ${printer}` }),
      ], true);
    } catch (problem) {
      if (current()) show([notice('failed', explain(problem))], false);
    }
  };
  choice.addEventListener('change', update);
  update();
  return shown;
}

async function ask(job, action) {
  if (filmInDoubt(job)) await learnFilms(job);
  const fields = action.fields?.(job) ?? [];
  const plan = fields.length > 0 && planFor(job, fields[0].querySelector('select'));
  const content = [
    (job.patientName || studyFacts(job)) && el('p', {}, el('strong', {}, personName(job.patientName)), el('small', {}, studyFacts(job))),
    action.question(job) && el('p', {}, action.question(job)),
    action.path === 'printed' && filmInDoubt(job) > 0
      && el('img', { class: 'film', src: `api/jobs/${job.id}/films/${filmInDoubt(job)}?size=512`, alt: `Preview of film ${filmInDoubt(job)}` }),
    ...fields,
    plan.element,
  ];
  const yes = await confirmed(`${action.label}: ${fileName(job)}`, content, action.label);
  byId('confirm-yes').disabled = false;
  if (!yes) return;
  const query = new URLSearchParams({ ifState: job.state, ifFinishedAt: job.finishedAt });
  if (plan.sheets) query.set('ifSheets', plan.sheets);
  fields.map(label => label.querySelector('select, :checked'))
    .filter(field => field?.value && field.value !== job.printer)
    .forEach(field => query.set(field.name, field.value));
  await act(`api/jobs/${job.id}/${action.path}?${query}`, action.done);
}

// A button that looks the same is not redrawn, so its key holds all that tells one state of the job from another.
export const actions = job => el('div', { class: 'buttons' }, ACTIONS[kind(job)].map(action =>
  button(`${action.path} ${job.id} ${job.state} ${job.finishedAt} ${job.printer} ${job.filmsAccepted}`, action.label, () => ask(job, action),
    { 'aria-label': `${action.label}: ${[fileName(job), personName(job.patientName)].filter(Boolean).join(', ')}` })));
