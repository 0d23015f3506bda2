// The list of jobs, with its filter, search and pages.

import { actions, advice, openJob, statePill } from './job.js';
import { button, byId, capital, count, draw, el, pageButton, read, refresh, table, when } from './page.js';

const PAGE_SIZE = 20;
const STATES = ['queued', 'held', 'failed', 'done'];

let state = '';
let pageStarts = [];
let typingTimer;

const query = () =>
  new URLSearchParams({ state, q: byId('search').value, before: pageStarts.at(-1) ?? '', limit: PAGE_SIZE }).toString();

function turnTo(starts) {
  pageStarts = starts;
  refresh();
}

export function showState(wanted, fromElsewhere) {
  state = wanted;
  if (fromElsewhere) {
    byId('search').value = '';
    byId('jobs-title').focus();
  }
  turnTo([]);
}

function row(job) {
  const films = job.filmsAccepted === job.films ? count(job.films, 'film') : `${job.filmsAccepted} of ${count(job.films, 'film')}`;
  const notes = [
    job.reason && el('small', { class: 'brief' }, job.reason),
    job.warnings.length > 0 && el('small', { class: 'brief' }, `${count(job.warnings.length, 'warning')}: ${job.warnings[0]}`),
    advice(job) && el('small', { class: 'advice' }, advice(job)),
  ].filter(Boolean);
  return el('tbody', { class: job.state },
    el('tr', {},
      el('td', {}, statePill(job)),
      el('td', { class: 'main' },
        button(`open ${job.id}`, job.source || job.id, () => openJob(job), { class: 'link brief', 'aria-haspopup': 'dialog' })),
      el('td', {}, job.printer),
      el('td', {}, job.films > 0 && films),
      el('td', {}, when(job.receivedAt)),
      el('td', { class: 'actions' }, actions(job))),
    notes.length > 0 && el('tr', { class: 'notes' }, el('td', {}), el('td', { class: 'main', colspan: 5 }, notes)));
}

function drawStates(counts) {
  const all = STATES.reduce((sum, each) => sum + counts[each], 0);
  draw('states', ['', ...STATES].map(each => button(`state ${each}`,
    `${capital(each || 'all')} ${(counts[each] ?? all).toLocaleString('en')}`,
    () => showState(each), { 'aria-pressed': each === state })));
  return all;
}

let nextStart = '';

/** Gives the number of jobs in each state. */
export async function updateJobs() {
  const asked = query();
  const { jobs, next, counts } = await read(`api/jobs?${asked}`);
  if (asked !== query()) return counts;
  nextStart = next;
  const nothing = drawStates(counts) ? 'No job matches.' : 'No jobs yet. Drop a file into a printer’s inbox, or upload one.';
  draw('jobs', jobs.length
    ? table(['State', 'File', 'Printer', 'Accepted', 'Received', 'Actions'], jobs.map(row))
    : el('p', { class: 'empty' }, nothing));
  draw('pages', Boolean(next || pageStarts.length) && [
    pageButton('newer', 'Newer', pageStarts.length > 0, () => turnTo(pageStarts.slice(0, -1))),
    el('span', {}, `Page ${pageStarts.length + 1}`),
    pageButton('older', 'Older', Boolean(next), () => nextStart && turnTo([...new Set([...pageStarts, nextStart])])),
  ]);
  return counts;
}

byId('search').addEventListener('input', () => {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => turnTo([]), 250);
});
