// What can be done to a job. Each action asks first, and holds only while the job is as it was seen.

import { printerChoice } from './configuration.js';
import {
  doubtfulFilms, fileName, filmInDoubt, isDoubtfulOrder, kind, knownFilms, learnFilms, patientsOf, personName, printedFilms, ranges, sheets, studyFacts, unprintedSheets,
} from './job-text.js';
import { act, button, byId, capital, confirmed, el, explain, notice, read } from './page.js';
import { may, me } from './session.js';

const laterFilms = job => job.films - printedFilms(job) > job.filmsInDoubt.length ? ' The rest of the job will then print.' : '';
const stillHeld = job => ({ held: 'The job waits for approval.', 'awaiting-release': 'The job awaits release.' })[job.state];
const using = job => job.films ? `This uses ${unprintedSheets(job)}.`
  : job.kind === 'order' ? 'Its study will be fetched, and printed if it can be.' : 'The file will be read again, and printed if it can be.';

const retryFields = job => [
  printerChoice('Printer', job.printer),
  el('label', { class: 'tick' }, el('input', { type: 'checkbox', name: 'trace', value: 'true' }), 'Keep a trace for the printer’s engineer'),
];

const twice = job => `${capital(doubtfulFilms(job))} will be sent again. Whatever did come out will exist twice.`;

const moveFields = job => [
  printerChoice('To', '', job.printer),
  job.filmsInDoubt.length > 0 && el('label', { class: 'tick' }, el('input', { type: 'checkbox', name: 'resend', value: 'true', required: '' }),
    `Send ${doubtfulFilms(job)} again, although ${job.printer} may print the same`),
].filter(Boolean);

const filmOption = (job, number) =>
  el('option', { value: number }, [`Only film ${number}`, patientsOf(knownFilms(job)[number - 1])].filter(Boolean).join(': '));

const reprintFields = job => [
  printerChoice('Printer', job.printer),
  job.films > 1 && el('label', {}, 'Films', el('select', { name: 'films' }, el('option', { value: '' }, `All ${job.films} films`),
    Array.from({ length: job.films }, (_, at) => filmOption(job, at + 1)))),
].filter(Boolean);

const CANCEL = { path: 'cancel', label: 'Cancel job', done: () => 'The job is cancelled.',
  question: job => `${job.filmsInDoubt.length ? `${capital(doubtfulFilms(job))} may have printed. No more` : 'None of its remaining'} films will print. `
    + 'It stays in the list, as cancelled.' };
const RETRY = { path: 'retry', label: 'Retry', fields: retryFields, done: job => stillHeld(job) || `The job is queued again for ${job.printer}.`,
  question: job => job.state === 'held' || filmInDoubt(job) ? twice(job) : job.filmsAccepted ? 'The films that the printer has not accepted will be sent.' : '' };
const FETCH_AGAIN = { path: 'retry', label: 'Fetch again', done: () => 'The study will be fetched again.',
  question: () => 'Its study will be fetched from the PACS again. It prints if it is then whole, and of the right patient.' };
const DELETE = { path: 'delete', label: 'Delete', done: () => 'The job is deleted.',
  question: () => 'The job and the file that was sent will be removed for good. Do this only if its film is no longer needed.' };

const ACTIONS = {
  queued: [
    { path: 'move', label: 'Move', fields: moveFields, done: job => `The job has moved to ${job.printer}. ${stillHeld(job) || ''}`.trim(),
      question: job => `Its unprinted films will go to another printer than ${job.printer}.` },
    CANCEL,
  ],
  approval: [
    { path: 'approve', label: 'Approve', done: job => `The job is approved. ${stillHeld(job) || ''}`.trim(),
      question: job => `It will print on ${job.printer}. ${using(job)}` },
    CANCEL,
  ],
  held: [
    { path: 'printed', label: 'Mark as printed', done: job => `Marked as printed.${job.state === 'queued' ? ' The job’s other films are queued.' : ''}`,
      question: job => job.filmsInDoubt.length > 1
        ? `In doubt: ${doubtfulFilms(job)}. Tick those that you have seen. The others will be sent again.${laterFilms(job)}`
        : `Do this only if you have seen ${doubtfulFilms(job)}. It will not be sent again.${laterFilms(job)}` },
    RETRY,
    CANCEL,
  ],
  'awaiting-release': [
    { path: 'release', label: 'Release', fields: job => [printerChoice('Printer', job.printer)], question: () => '',
      done: job => stillHeld(job) || `The job is queued for ${job.printer}.` },
    CANCEL,
  ],
  expired: [{ ...DELETE, question: () => 'Its images are gone already. This removes its record too.' }],
  failed: [RETRY, DELETE],
  cancelled: [RETRY, DELETE],
  refused: [{ ...DELETE, done: () => 'The readings are deleted.', question: () => 'The file will be removed for good.' }],
  done: [{ path: 'reprint', label: 'Reprint', fields: reprintFields, preview: reprintPreview, question: () => 'The films will print again, as a new job.',
    done: job => `A reprint of ${sheets(job.films, job.copies)} is queued for ${job.printer}, as a new job.` }],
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
    if (!printer || printer === job.printer || job.kind === 'order' && !job.films) return show([printer && el('p', {}, using(job))], true);
    show([el('p', {}, `Laying the job out for ${printer}…`)], false);
    const query = `printer=${encodeURIComponent(printer)}`;
    const current = () => choice.value === printer && element.isConnected && byId('confirm').open;
    try {
      const plan = await read(`api/jobs/${job.id}/plan?${query}`);
      if (!current()) return;
      const first = Math.min(job.filmsAccepted + 1, plan.films.length);
      shown.sheets = plan.sheets;
      show([
        el('p', {}, `On ${printer} this uses ${sheets(plan.films.length - printedFilms(job), plan.copies)}.`),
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

const picture = (job, number, size) =>
  el('img', { class: 'film', loading: 'lazy', src: `api/jobs/${job.id}/films/${number}?size=${size}`, alt: `Preview of film ${number}` });

/** Shows what a reprint uses, and the film that is chosen. Its films stay as they are, so another printer may refuse them. */
function reprintPreview(job, printer, film) {
  const element = el('div', { class: 'stack', role: 'status' });
  let updates = 0;
  const update = async () => {
    const mine = ++updates;
    const films = film?.value ? 1 : job.films;
    element.replaceChildren(el('p', {}, `This uses ${sheets(films, job.copies)} on ${printer.value}.`), picture(job, film?.value || 1, 512));
    byId('confirm-yes').disabled = false;
    if (printer.value === job.printer || films < job.films) return;
    await read(`api/jobs/${job.id}/plan?printer=${encodeURIComponent(printer.value)}`).catch(problem => {
      if (mine !== updates || !element.isConnected || !byId('confirm').open) return;
      element.replaceChildren(notice('failed', explain(problem)));
      byId('confirm-yes').disabled = true;
    });
  };
  [printer, film].forEach(choice => choice?.addEventListener('change', update));
  update();
  return { element, sheets: 0 };
}

/** A box for each film in doubt. None starts ticked, since a film that is wrongly marked is lost. */
function filmChoice(job) {
  const boxes = job.filmsInDoubt.map(number => el('input', { type: 'checkbox', name: 'films', value: number }));
  const ticked = () => boxes.filter(box => box.checked).map(box => Number(box.value));
  const all = el('input', { type: 'checkbox', name: 'all', change: () => boxes.forEach(box => { box.checked = all.checked; }) });
  const change = () => {
    all.checked = ticked().length === boxes.length;
    byId('confirm-yes').disabled = !ticked().length;
  };
  change();
  const element = el('div', { class: 'stack', change },
    el('label', { class: 'tick' }, all, `All ${boxes.length} came out`),
    el('div', { class: 'film-choice' }, boxes.map(box => el('label', {}, picture(job, box.value, 256),
      el('span', {}, box, ` Film ${box.value}`), el('small', {}, patientsOf(knownFilms(job)[box.value - 1]))))));
  return { element, ticked };
}

async function ask(job, action) {
  const view = history.state?.entry;
  if (filmInDoubt(job) || action.path === 'reprint') await learnFilms(job);
  if (view !== history.state?.entry) return;
  const fields = action.fields?.(job) ?? [];
  const plan = fields.length > 0 && (action.preview ?? planFor)(job, ...fields.map(label => label.querySelector('select')));
  const marks = action.path === 'printed';
  const choice = marks && job.filmsInDoubt.length > 1 && filmChoice(job);
  const content = [
    (job.patientName || studyFacts(job)) && el('p', {}, el('strong', {}, personName(job.patientName)), el('small', {}, studyFacts(job))),
    action.question(job) && el('p', {}, action.question(job)),
    choice ? choice.element : marks && filmInDoubt(job) > 0 && picture(job, filmInDoubt(job), 512),
    ...fields,
    plan.element,
  ];
  const yes = await confirmed(`${action.label}: ${fileName(job)}`, content, action.label);
  byId('confirm-yes').disabled = false;
  if (!yes) return;
  const query = new URLSearchParams({ ifState: job.state, ifFinishedAt: job.finishedAt });
  if (plan.sheets) query.set('ifSheets', plan.sheets);
  if (choice) query.set('films', ranges(choice.ticked(), '-').join(','));
  fields.map(label => label.querySelector('select, :checked'))
    .filter(field => field?.value && (field.name !== 'printer' || field.value !== job.printer))
    .forEach(field => query.set(field.name, field.value));
  await act(`api/jobs/${job.id}/${action.path}?${query}`, action.done);
}

// A question is about the view in which it was asked.
addEventListener('popstate', () => byId('confirm').close(''));

// Whoever cannot see every job is shown only their own.
const isAllowed = ({ path }, job) => may('operate') || (['reprint', 'release'].includes(path) && may('reprint'))
  || (path === 'cancel' && (!may('see-jobs') || job.submitter === me.name));

const actionsFor = job => isDoubtfulOrder(job) ? [FETCH_AGAIN, ...job.films ? ACTIONS.approval : [CANCEL]] : ACTIONS[kind(job)];

const composeButton = job => may('compose') && ['held', 'done'].includes(job.state) && job.films > 0 && !job.testFilm
  && button(`compose ${job.id}`, 'Compose', () => location.assign(`composer.html?job=${job.id}`), { 'aria-label': `Compose: ${fileName(job)}` });

// A button that looks the same is not redrawn, so its key holds all that tells one state of the job from another.
export const actions = (job, inFull = false) => el('div', { class: 'buttons' }, actionsFor(job).filter(action => isAllowed(action, job)).map(action =>
  button(`${action.path} ${job.id} ${job.state} ${job.finishedAt} ${job.printer} ${job.filmsAccepted} ${job.filmsInDoubt.length}`, action.label, () => ask(job, action),
    { 'aria-label': `${action.label}: ${[fileName(job), personName(job.patientName)].filter(Boolean).join(', ')}` })),
  (inFull || job.code === 'needs-approval') && composeButton(job));
