// The jobs whose patient is not known, and the form in which a person says whose each is.

import { sendForm } from './form-dialog.js';
import { birthDate, patient } from './job-text.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { call, capital, count, explain, read, when } from './page.js';

/**
 * @typedef {object} Person
 * @property {string} patientId
 * @property {string} patientName
 * @property {string} issuer
 * @property {string} birthDate
 * @property {string} accession
 */
/** @typedef {{ source: string, user: string, note: string, words: string, at: string }} Identity */
/** @typedef {Person & { id: string, state: string, films: number, receivedAt: string, sender: string, source: string, identity: Identity }} Job */
/** @typedef {Person & { date: string, description: string }} Study */

const LISTS = {
  'Waiting for release': 'identity=none&state=awaiting-release,held',
  'Printed or printing': 'identity=none&state=queued,done',
  'Read from the film': 'identity=film',
  'Named by a person': 'identity=person',
};

/** @type {Record<string, string>} */
const SOURCES = {
  image: 'Named by its images',
  order: 'Named by its order',
  option: 'Named by its sender',
  rule: 'Named by a rule',
  film: 'Read from the film',
};

const REFRESH_MS = 10000;
const main = /** @type {HTMLElement} */ (document.querySelector('main'));

const state = {
  list: LISTS['Waiting for release'],
  limit: 50,
  /** @type {Job[]} */
  jobs: [],
  more: false,
  /** @type {Job | undefined} */
  job: undefined,
  film: 1,
  /** @type {Study[] | undefined} */
  studies: undefined,
  searchNote: '',
  problem: '',
  outcome: '',
};

/** Counts the requests, so that a late answer never lands beside another job's film. */
let updates = 0;
let searches = 0;

/** @param {Job} job */
const howFound = ({ identity, patientId }) =>
  identity.source === 'person'
    ? `${patientId ? 'Named' : 'Patient removed'} by ${identity.user || 'a person'}`
    : (SOURCES[identity.source] ?? capital(identity.note || 'not read'));

/** @param {Person} who */
const described = who => html`<strong>${patient(who)}</strong>
  <small>${[who.birthDate && `Born ${birthDate(who.birthDate)}`, who.accession && `Accession ${who.accession}`, who.issuer].filter(Boolean).join(' · ')}</small>`;

/** @param {Partial<typeof state>} changes */
function change(changes) {
  Object.assign(state, changes);
  render(
    html`<div class="stack" role="status">${state.outcome && html`<div class="notice"><p>${state.outcome}</p></div>`}${
      state.problem && html`<p class="notice failed">${state.problem}</p>`
    }</div>${state.job ? repeat([state.job], job => job.id, oneJob) : location.hash ? html`<a href="#">Back to the list</a>` : list()}`,
    main,
  );
}

async function update() {
  const id = location.hash.slice(1);
  const asked = ++updates;
  try {
    const answer = await read(
      id ? `api/jobs/${encodeURIComponent(id)}` : `api/jobs?${state.list}&limit=${state.limit}`,
    );
    if (asked === updates)
      change({ problem: '', ...(id ? { job: answer } : { jobs: answer.jobs, more: Boolean(answer.next) }) });
  } catch (failure) {
    if (asked === updates) change({ problem: explain(failure) });
  }
}

/** @param {Partial<typeof state>} changes */
function reload(changes) {
  change(changes);
  update();
}

/** @param {Job} job */
const row = job => html`<tbody><tr>
  <td>${when(job.receivedAt)}</td>
  <td class="main">${job.patientId ? described(job) : job.sender || job.source}<small>${howFound(job)}</small></td>
  <td>${count(job.films, 'film')}</td>
  <td class="actions"><div class="buttons"><a href=${`#${job.id}`}>${job.patientId ? 'Check' : 'Identify'}</a></div></td>
</tr></tbody>`;

const list = () => html`<section aria-label="Jobs">
  <div class="segments">${Object.entries(LISTS).map(
    ([label, query]) =>
      html`<button aria-pressed=${query === state.list} @click=${() => reload({ list: query, jobs: [], more: false, outcome: '' })}>${label}</button>`,
  )}</div>
  <div class="panel">${
    state.jobs.length
      ? html`<table>
        <thead><tr>${['Received', 'Job', 'Films', 'Action'].map(title => html`<th scope="col">${title}</th>`)}</tr></thead>
        ${repeat(state.jobs, job => job.id, row)}
      </table>`
      : html`<p class="empty">No such jobs.</p>`
  }</div>
  ${state.more && state.limit < 1000 ? html`<nav class="buttons"><button @click=${() => reload({ limit: state.limit + 50 })}>Show older</button></nav>` : nothing}
</section>`;

/** @param {Job} job */
function films(job) {
  const url = `api/jobs/${job.id}/films/${state.film}`;
  /**
   * @param {string} label
   * @param {number} film
   */
  const turn = (label, film) =>
    job.films > 1
      ? html`<button aria-disabled=${film < 1 || film > job.films} @click=${() => film >= 1 && film <= job.films && change({ film })}>${label}</button>`
      : nothing;
  return html`<div class="stack">
    ${repeat(
      [url],
      key => key,
      () =>
        html`<a href=${`${url}?size=2048`} target="_blank" title="Open at full size"><img class="film" src=${`${url}?size=2048`} alt=${`Film ${state.film}`}></a>`,
    )}
    <nav class="buttons" aria-label="Films">${turn('Previous', state.film - 1)}<span>Film ${state.film} of ${job.films}</span>${turn('Next', state.film + 1)}</nav>
  </div>`;
}

/** @param {Job} job */
function oneJob(job) {
  const fixed = job.patientId && ['', 'image', 'order'].includes(job.identity.source);
  return html`<section>
    <div class="toolbar"><h2>From ${job.sender || job.source}, ${when(job.receivedAt)}</h2><a href="#">Back to the list</a></div>
    <div class="split">${films(job)}<div class="stack">
      <div class="card"><p>${job.patientId ? described(job) : html`<strong>Whose film is it?</strong>`}</p>
        <p>${howFound(job)}.</p>
        ${job.identity.words && html`<small class="brief">Read, and perhaps misread: ${job.identity.words}</small>`}
        ${job.patientId && !fixed ? html`<div class="buttons"><button @click=${() => removePatient(job)}>Not this patient</button></div>` : nothing}
      </div>
      ${fixed ? nothing : choices(job)}
    </div></div>
  </section>`;
}

/** @param {Job} job */
const choices = job => html`<form class="search" @submit=${search}>
    <input type="search" name="words" id="search" required autocomplete="off" aria-label="Accession, patient ID or name" placeholder="Accession, patient ID or name">
    <button class="primary">Search the PACS</button>
  </form>
  <p role="status" class="quiet">${state.searchNote}</p>
  ${
    state.studies?.length
      ? html`<div class="panel"><table>${state.studies.map(
          study => html`<tbody><tr>
            <td class="main">${described(study)}<small>${birthDate(study.date)} ${study.description}</small></td>
            <td><button aria-label=${`Choose ${patient(study)}, accession ${study.accession}`} @click=${() => choose(job, study)}>Choose</button></td>
          </tr></tbody>`,
        )}</table></div>`
      : nothing
  }
  <div class="buttons"><button @click=${() => typePatient(job)}>Type the patient</button></div>`;

/** @param {SubmitEvent} event */
async function search(event) {
  event.preventDefault();
  const words = String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get('words')).trim();
  const asked = ++searches;
  change({ studies: undefined, searchNote: 'Searching…' });
  try {
    const answers = await Promise.all(
      ['accession', 'patientid', 'patientname'].map(key =>
        call(`api/studies?${new URLSearchParams({ [key]: words, limit: '20' })}`, { cache: 'no-store' }),
      ),
    );
    const all = answers.flatMap(answer => answer.studies);
    const studies = [...new Map(all.map(study => [JSON.stringify(study), study])).values()];
    const more = answers.some(answer => answer.more) ? ' There are more: search by the accession.' : '';
    if (asked === searches) change({ studies, searchNote: `Studies found: ${studies.length}.${more}` });
  } catch (failure) {
    if (asked === searches) change({ searchNote: explain(failure) });
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
const hidden = (name, value) => html`<input type="hidden" name=${name} value=${value}>`;

/**
 * @param {Job} job
 * @param {string} title
 * @param {unknown} fields
 * @param {string} yes
 */
async function send(job, title, fields, yes, action = 'identify') {
  const check =
    job.films > 1 && action === 'identify'
      ? html`<p>This goes for all ${job.films} films. Look at each of them first.</p>`
      : nothing;
  const after = await sendForm(
    title,
    html`${fields}${check}${hidden('replaces', job.patientId)}`,
    yes,
    `api/jobs/${job.id}/${action}`,
  );
  reload(
    after
      ? {
          studies: undefined,
          searchNote: '',
          outcome: after.patientId ? `The job is now that of ${patient(after)}.` : 'The job has no patient now.',
        }
      : {},
  );
}

/**
 * @param {Job} job
 * @param {Study} study
 */
const choose = (job, study) =>
  send(
    job,
    'Is this the patient on the film?',
    html`<p>${described(study)}</p>${hidden('patientid', study.patientId)}${hidden('patientname', study.patientName)}
      ${hidden('issuer', study.issuer)}${hidden('birthdate', study.birthDate)}${hidden('accession', study.accession)}`,
    'Yes, identify',
  );

/** @param {Job} job */
const typePatient = job =>
  send(
    job,
    'Type the patient',
    html`<label>Patient ID <input name="patientid" required maxlength="64" autocomplete="off"></label>
      <label>Name, as Family, Given <input name="patientname" required maxlength="194" autocomplete="off"></label>
      <label>Birth date <input name="birthdate" type="date" autocomplete="off"></label>
      <label>Accession <input name="accession" maxlength="64" autocomplete="off"></label>`,
    'Identify',
  );

/** @param {Job} job */
const removePatient = job =>
  send(job, 'Take this patient off the job?', html`<p>${described(job)}</p>`, 'Remove the patient', 'unidentify');

addEventListener('hashchange', () => {
  searches++;
  reload({ job: undefined, film: 1, studies: undefined, searchNote: '', outcome: '' });
});
setInterval(() => document.hidden || update(), REFRESH_MS);
update();
