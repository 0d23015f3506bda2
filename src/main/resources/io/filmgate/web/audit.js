// The audit page: who printed or saw a patient's films, and whether the log is as it was written.

import { live } from './lib/lit-html/directives/live.js';
import { html, render } from './lib/lit-html/lit-html.js';
import { call, explain } from './page.js';
import { currentSearch, pushSearch } from './search-history.js';
import { timeZones } from './time-zone.js';

/**
 * @typedef {{at: string, user: string, actor: string, action: string, subject: string, outcome: string, code: string,
 *   printer: string, detail: string}} Line
 * @typedef {{tone: string, text: string, items?: string[]}} Notice
 */

const FIELDS = ['patient', 'user', 'action', 'job', 'from', 'to'];
const COMMON_ACTIONS = ['submit', 'print', 'view', 'download', 'reprint', 'search', 'sign-in', 'change-config'];
const JOB_ID = /^\d{8}-\d{6}-\d{6}-[0-9a-f]{4}$/;

/** @type {{lines: Line[], next: string, busy: boolean, problem: string, verdict: Notice | null}} */
const state = { lines: [], next: '', busy: false, problem: '', verdict: null };
let requests = 0;

/** @type {Record<string, string>} */
let typed = {};

/** @param {unknown} problem */
const textOf = problem => `${explain(problem, 'The gateway did not answer')}.`;

/** @param {string} before where the lines on show end; empty for a new search */
async function load(before) {
  const request = ++requests;
  Object.assign(state, { busy: true, problem: '' }, before ? {} : { lines: [], next: '' });
  draw();
  const page = await call(`api/audit?${new URLSearchParams({ ...currentSearch(), before, zone: timeZones() })}`).catch(
    problem => ({ lines: [], next: before, problem: textOf(problem) }),
  );
  if (request !== requests) return;
  Object.assign(state, page, { lines: [...state.lines, ...page.lines], busy: false });
  draw();
}

function followHistory() {
  typed = currentSearch();
  load('');
}

/** @param {Record<string, string>} wanted */
function search(wanted) {
  pushSearch(wanted);
  followHistory();
}

/** @param {SubmitEvent} event */
function submit(event) {
  event.preventDefault();
  search(Object.fromEntries(FIELDS.map(name => [name, (typed[name] ?? '').replace(/\s+/g, ' ').trim()])));
}

async function verify() {
  state.verdict = { tone: '', text: 'Checking every line…' };
  draw();
  state.verdict = await call('api/audit/verification').then(
    ({ lines, faults }) =>
      faults.length
        ? { tone: 'failed', text: 'The audit log is not as it was written.', items: faults }
        : { tone: '', text: `The audit log is intact: ${lines.toLocaleString('en')} lines.` },
    problem => ({ tone: 'failed', text: textOf(problem) }),
  );
  draw();
}

/** @param {Notice} notice */
const noticeOf = ({ tone, text, items = [] }) =>
  html`<div class="notice ${tone}"><p>${text}${items.map(item => html`<small>${item}</small>`)}</p></div>`;

/**
 * @param {string} name
 * @param {string} label
 */
const field = (name, label, type = 'text') => html`
  <label>${label}
    <input name=${name} type=${type} maxlength="200" list="${name}-choices" .value=${live(typed[name] ?? '')}
      @input=${(/** @type {{target: HTMLInputElement}} */ event) => {
        typed[name] = event.target.value;
      }}>
  </label>`;

/** @param {string} job */
function showJob(job) {
  search({ job });
  document.getElementById('lines-title')?.focus();
}

/** @param {Line} line */
const row = line => html`
  <tbody><tr>
    <td><time datetime=${line.at}>${new Date(line.at).toLocaleString([], { dateStyle: 'medium', timeStyle: 'medium' })}</time></td>
    <td><strong>${line.user || 'Not known'}</strong><small>${line.actor}</small></td>
    <td class="main">
      <strong>${line.action}</strong>
      ${
        JOB_ID.test(line.subject)
          ? html`<button class="link" title="Show all about this job" @click=${() => showJob(line.subject)}>${line.subject}</button>`
          : line.subject
      }
      <small>${[line.printer && `Printer ${line.printer}`, line.detail].filter(Boolean).join(' · ')}</small>
    </td>
    <td class="number">
      ${line.outcome && html`<span class="pill ${line.code ? 'failed' : 'good'}">${line.code ? 'Refused' : 'OK'}</span>`}
      <small>${line.code}</small>
    </td>
  </tr></tbody>`;

function results() {
  if (state.lines.length === 0) {
    const none = currentSearch().patient
      ? 'No line matches. A patient is found by the whole ID, not by name.'
      : 'No line matches.';
    return state.problem ? '' : html`<p class="empty panel">${state.busy ? 'Searching…' : none}</p>`;
  }
  return html`
    <div id="lines" class="panel"><table>
      <thead><tr>${['When', 'Who', 'What', 'Outcome'].map(heading => html`<th scope="col">${heading}</th>`)}</tr></thead>
      ${state.lines.map(row)}
    </table></div>
    <nav class="buttons" aria-label="More lines">
      <button aria-disabled=${!state.next} @click=${() => state.next && !state.busy && load(state.next)}>
        ${state.next ? 'Show older lines' : 'No older lines'}
      </button>
    </nav>`;
}

function draw() {
  const page = html`
    <form class="stack" autocomplete="off" @submit=${submit}>
      <div class="options">
        ${field('patient', 'Patient ID')} ${field('user', 'User')} ${field('action', 'Action')} ${field('job', 'Job ID')}
        ${field('from', 'From', 'date')} ${field('to', 'To', 'date')}
      </div>
      <datalist id="action-choices">${COMMON_ACTIONS.map(action => html`<option value=${action}></option>`)}</datalist>
      <div class="buttons">
        <button class="primary">Search</button>
        <button type="button" @click=${() => search({})}>Show everything</button>
      </div>
    </form>
    <section aria-labelledby="lines-title">
      <div class="toolbar">
        <h2 id="lines-title" tabindex="-1">Newest first</h2>
        <button id="verify" @click=${verify}>Check the log for edits</button>
      </div>
      <div id="notices" class="stack" role="status">${state.verdict && noticeOf(state.verdict)}${
        state.problem && noticeOf({ tone: 'failed', text: state.problem })
      }</div>
      ${results()}
    </section>`;
  render(page, document.getElementById('audit') ?? document.body);
}

addEventListener('popstate', followHistory);
followHistory();
