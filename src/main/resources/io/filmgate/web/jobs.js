// The list of jobs, with its filter, search and pages.

import { isAimedAt } from './hold-still.js';
import { openJob } from './job.js';
import { actions } from './job-actions.js';
import { advice, cause, fileName, filmInDoubt, kind, learnFilms, personName, statePill, studyFacts, tone } from './job-text.js';
import { refusalText } from './messages.js';
import { button, byId, capital, count, draw, el, notice, pageButton, read, refresh, Refusal, table, when } from './page.js';
import { may } from './session.js';
import { timeZones } from './time-zone.js';
import { earlierPages, show, viewed } from './view.js';

const PAGE_SIZE = 20;
const FILTERS = {
  '': {},
  queued: { state: 'queued' },
  held: { state: 'held' },
  'awaiting-release': { state: 'awaiting-release' },
  failed: { state: 'failed', exceptCode: 'cancelled,expired' },
  cancelled: { state: 'failed', code: 'cancelled' },
  expired: { state: 'failed', code: 'expired' },
  done: { state: 'done' },
};
const FIELDS = { q: byId('search'), from: byId('from'), to: byId('to') };

let shown = { query: '', jobs: [] };
let mayMove = false;
let turned = false;
let typingTimer;

/** Text that is pasted from a spreadsheet or a report brings tabs and line ends with it. */
const words = text => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

const query = () => new URLSearchParams({
  ...FILTERS[viewed('state')], q: words(viewed('q')), from: viewed('from'), to: viewed('to'), zone: timeZones(), before: viewed('before'), limit: PAGE_SIZE,
}).toString();

const showFirstPage = (changes, replace = false) => show({ ...changes, before: '' }, { replace, earlier: [] });

export function showOnly(state, to = '') {
  byId('jobs-title').focus();
  showFirstPage({ state, q: '', from: '', to });
}

function sheetCount(job) {
  const all = count(job.films * job.copies, 'sheet');
  return job.state === 'done' || ['approval', 'awaiting-release', 'expired'].includes(kind(job)) ? all : `${job.sheets} of ${all}`;
}

const patientCount = job => Math.max(job.patientName.split('; ').length, job.patientId.split('; ').length);

function row(job) {
  const notes = [
    advice(job) && el('small', { class: 'advice' }, advice(job)),
    job.reason && el('small', { class: 'brief' }, cause(job)),
    job.warnings.length > 0 && el('small', { class: 'brief' }, `${count(job.warnings.length, 'warning')}: ${job.warnings[0]}`),
  ].filter(Boolean);
  return el('tbody', { class: tone(job), 'data-row': job.id },
    el('tr', {},
      el('td', {}, statePill(job)),
      el('td', { class: 'main' },
        job.patientName && el('strong', { class: 'brief' }, personName(job.patientName)),
        patientCount(job) > 1 && el('small', {}, count(patientCount(job), 'patient')),
        studyFacts(job) && el('small', { class: 'brief' }, studyFacts(job)),
        button(`open ${job.id}`, fileName(job), () => openJob(shown.jobs.find(each => each.id === job.id) ?? job),
          { class: 'link brief', 'aria-haspopup': 'dialog' })),
      el('td', {}, job.printer, job.preset && job.preset !== job.printer && el('small', {}, job.preset)),
      el('td', {}, job.films > 0 && sheetCount(job)),
      el('td', {}, when(job.receivedAt)),
      el('td', { class: 'actions' }, actions(job))),
    notes.length > 0 && el('tr', { class: 'notes' }, el('td', {}), el('td', { class: 'main', colspan: 5 }, notes)));
}

const filterName = state => capital(state.replace('-', ' ') || 'all');

function drawStates(counts) {
  const offered = each => !['awaiting-release', 'expired'].includes(each) || counts[each] > 0 || each === viewed('state');
  draw('states', Object.keys(FILTERS).filter(offered).map(each => button(`state ${each}`,
    `${filterName(each)} ${counts[each || 'all'].toLocaleString('en')}`,
    () => showFirstPage({ state: each }), { 'aria-pressed': each === viewed('state') })));
}

function turnTo(before, earlier) {
  turned = true;
  show({ before }, { earlier });
}

function showTop() {
  turned = false;
  byId('jobs-title').focus({ preventScroll: true });
  byId('jobs-title').scrollIntoView();
}

function hiddenNotice(hidden, counts, listed) {
  const days = Boolean(viewed('from') || viewed('to'));
  const filter = [viewed('state') && `the filter ${filterName(viewed('state'))}`, days && 'the dates'].filter(Boolean).join(' and ');
  const clear = (label, changes) => button('unfilter', label, () => {
    byId('jobs-title').focus({ preventScroll: true });
    showFirstPage({ ...changes, from: '', to: '' });
  });
  if (hidden > 0) return notice('', `${count(hidden, listed.length ? 'more matching job' : 'matching job')} hidden by ${filter}.`, clear('Show all matches', { state: '' }));
  const outside = days && !viewed('q') && !viewed('before') && listed.length === 0 && counts[viewed('state') || 'all'];
  return outside > 0 && notice('', `${count(outside, 'job')} hidden by the dates.`, clear('Show any date'));
}

function drawPages(hasOlder) {
  const newer = () => turnTo(earlierPages().at(-1) ?? '', earlierPages().slice(0, -1));
  const older = () => shown.query === query() && turnTo(shown.jobs.at(-1).id, [...earlierPages(), viewed('before')]);
  draw('pages', Boolean(hasOlder || viewed('before')) && [
    pageButton('newer', 'Newer', Boolean(viewed('before')), newer),
    el('span', {}, viewed('before') && !earlierPages().length ? 'A later page' : `Page ${earlierPages().length + 1}`),
    pageButton('older', 'Older', hasOlder, older),
  ]);
}

/** The rows on show, in their order but up to date, also where they no longer belong on this page. */
const sameRows = listed => Promise.all(shown.jobs.map(old => listed.find(job => job.id === old.id)
  ?? (['done', 'gone'].includes(old.state) ? old : read(`api/jobs/${old.id}`).catch(problem => {
    if (problem.code !== 'unknown-job') throw problem;
    return { ...old, state: 'gone', code: '', reason: '', warnings: [] };
  }))));

function letRowsMove() {
  mayMove = true;
  refresh();
}

/** A date or a page in a mistyped link is no reason to doubt the gateway. */
async function list(asked) {
  try {
    return await read(`api/jobs?${asked}`);
  } catch (problem) {
    if (!(problem instanceof Refusal) || problem.code !== 'bad-request') throw problem;
    return { ...await read('api/jobs?limit=1'), jobs: [], next: '', refusal: refusalText(problem) };
  }
}

/** Gives the number of jobs of each kind. */
export async function updateJobs() {
  const asked = query();
  const moves = mayMove;
  mayMove = false;
  const { jobs: listed, next, hidden, counts: states, subtotals, refusal } = await list(asked);
  const counts = { ...states, ...subtotals, failed: Math.max(0, states.failed - subtotals.cancelled - subtotals.expired),
    all: Object.values(states).reduce((sum, each) => sum + each) };
  await Promise.all(listed.filter(filmInDoubt).map(learnFilms));
  const holds = !moves && asked === shown.query && shown.jobs.length > 0 && isAimedAt(byId('jobs'));
  const jobs = holds ? await sameRows(listed) : listed;
  if (asked !== query()) return counts;
  shown = { query: asked, jobs };
  const unseen = listed.filter(job => !jobs.includes(job)).length;
  const nothing = refusal ?? (counts.all ? 'No job matches.' : may('submit') ? 'No jobs yet. Drop a file into a printer’s inbox, or upload one.' : 'No test films yet.');
  drawStates(counts);
  draw('new-jobs', unseen > 0 && button('new jobs', `Show ${count(unseen, 'new job')}`, () => {
    byId('jobs-title').focus({ preventScroll: true });
    letRowsMove();
  }, { class: 'link' }));
  draw('hidden-jobs', hiddenNotice(hidden, counts, listed));
  draw('jobs', jobs.length
    ? table(['State', 'Patient and file', 'Printer', 'Sheets', 'Received', 'Actions'], jobs.map(row))
    : el('p', { class: 'empty' }, nothing));
  drawPages(Boolean(next));
  if (turned) showTop();
  return counts;
}

function fillFields() {
  Object.entries(FIELDS).filter(([name, field]) => words(field.value) !== words(viewed(name)))
    .forEach(([name, field]) => { field.value = words(viewed(name)); });
}

// Back undoes a whole search, not each letter of it.
Object.entries(FIELDS).forEach(([name, field]) => field.addEventListener('input', () => {
  clearTimeout(typingTimer);
  const typed = () => Object.fromEntries(Object.entries(FIELDS).map(([each, { value }]) => [each, words(value)]));
  typingTimer = setTimeout(() => showFirstPage(typed(), Boolean(viewed(name) && field.value)), 250);
}));
addEventListener('popstate', () => {
  clearTimeout(typingTimer);
  turned = false;
});
document.addEventListener('view', fillFields);
document.addEventListener('acted', letRowsMove);
fillFields();
