// Draws the desk.

import { desk, hasEnded, planKey, printerFor, releasable, rememberedPrinter, waitingJobs } from './desk-model.js';
import { bornOn, progressOf, timeOf, titleOf, troubleOf } from './desk-text.js';
import { personName } from './job-text.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing } from './lib/lit-html/lit-html.js';
import { day } from './pacs-api.js';
import { count } from './page.js';

/** @import { Found, Job, Patient, Person, Question, Sent, Study } from './desk-model.js' */
/**
 * @typedef {object} Actions
 * @property {() => void} search
 * @property {(patient: Patient) => void} open
 * @property {(use: 'films' | 'reports', name: string) => void} choosePrinter
 * @property {(job: Job) => void} toggle
 * @property {() => void} release
 * @property {() => void} searchPacs
 * @property {(study: Study) => void} order
 * @property {(sent: Sent) => void} dismiss
 * @property {() => void} confirm
 * @property {() => void} back
 */

const MOST_PREVIEWS = 4;

/**
 * @param {string} tone
 * @param {unknown} text
 * @param {unknown} [control]
 */
const notice = (tone, text, control) =>
  text ? html`<div class="notice ${tone}"><p>${text}</p>${control}</div>` : nothing;

/** @param {Person} person */
const who = ({ patientName, patientId, issuer, birthDate }) => html`<span class="who">
  <strong>${personName(patientName) || 'No name'}</strong> <span>${bornOn(birthDate)}</span>
  <span>${patientId ? `ID ${patientId}` : 'No ID'}${issuer && ` (${issuer})`}</span>
</span>`;

/**
 * @param {'films' | 'reports'} use
 * @param {string} label
 * @param {Actions} on
 */
function printerChoice(use, label, on) {
  const chosen = rememberedPrinter(use);
  // A printer that has been removed stays in sight, since nothing must go elsewhere unasked.
  const names = [...new Set(['', ...desk.printers.map(printer => printer.name), chosen])];
  /** @param {{ target: HTMLSelectElement }} event */
  const change = event => on.choosePrinter(use, event.target.value);
  return html`<label>${label} <select @change=${change}>${repeat(
    names,
    name => name,
    name => html`<option value=${name} .selected=${name === chosen}>${name || 'Where they were sent'}</option>`,
  )}</select></label>`;
}

function troubles() {
  const jobs = [
    ...(desk.visit.patient?.jobs.filter(job => !hasEnded(job)) ?? []),
    ...desk.sent.flatMap(sent => sent.job ?? []),
  ];
  const used = jobs.map(job => (job.state === 'awaiting-release' ? printerFor(job) : job.printer));
  const names = [...used, rememberedPrinter('films'), rememberedPrinter('reports')];
  return desk.printers
    .filter(printer => names.includes(printer.name))
    .map(printer => notice('failed', troubleOf(printer)));
}

/**
 * @param {Job} job
 * @param {Actions} on
 */
function waitingCard(job, on) {
  const plan = desk.visit.plans.get(planKey(job));
  const printer = printerFor(job);
  const numbers = Array.from({ length: Math.min(plan?.films ?? 0, MOST_PREVIEWS) }, (_, at) => at + 1);
  /** @param {number} number */
  const preview = number =>
    html`<img src="api/jobs/${job.id}/films/${number}?size=384&printer=${encodeURIComponent(printer)}" alt="Sheet ${number}">`;
  return html`<article class="card">
    <label class="tick"><input type="checkbox" .checked=${!desk.visit.unticked.has(job.id)} @change=${() => on.toggle(job)}>
      <strong>${titleOf(job)}</strong></label>
    <p>${plan?.refusal ? nothing : plan ? `${count(plan.sheets, 'sheet')} to ${printer}` : 'Laying it out…'}
      <small>Came ${timeOf(job.receivedAt)}</small></p>
    ${notice('failed', plan?.refusal && `This cannot print on ${printer}. ${plan.refusal}`)}
    ${notice('held', plan?.needsApproval && `On ${printer} this takes so many sheets that an operator must approve it.`)}
    <div class="previews">${numbers.map(preview)}</div>
    ${plan && plan.films > MOST_PREVIEWS ? html`<small>The first ${MOST_PREVIEWS} of ${plan.films} are shown.</small>` : nothing}
    ${plan?.warnings.map(warning => html`<small>${warning}</small>`)}
  </article>`;
}

/** @param {Job} job */
const bar = job =>
  job.state === 'queued' && job.films
    ? html`<progress value=${job.sheets} max=${job.films * job.copies} aria-label="Sheets printed"></progress>`
    : nothing;

/** @param {Job} job */
function progressRow(job) {
  const { tone, label, text } = progressOf(job);
  const history = job.releasedAt
    ? `Released ${timeOf(job.releasedAt)}${job.releasedBy && ` by ${job.releasedBy}`}`
    : `Came ${timeOf(job.receivedAt)}`;
  return html`<li><p><span class="pill ${tone}">${label}</span> <strong>${titleOf(job)}:</strong> ${text} <small>${history}</small></p>${bar(job)}</li>`;
}

/**
 * @param {string} title
 * @param {unknown[]} rows
 */
const list = (title, rows) =>
  rows.length ? html`<section><h2>${title}</h2><ul class="rows panel">${rows}</ul></section>` : nothing;

/**
 * @param {Patient} patient
 * @param {Actions} on
 */
function patientView(patient, on) {
  const waiting = waitingJobs(patient);
  const chosen = releasable(desk.visit);
  const sheets = chosen.reduce((sum, { plan }) => sum + plan.sheets, 0);
  const others = patient.jobs.filter(job => !waiting.includes(job));
  /** @param {Job} job */
  const isCurrent = job => !hasEnded(job) || desk.sent.some(sent => sent.id === job.id);
  const button = html`<button id="release" class="primary" aria-disabled=${!chosen.length} @click=${on.release}>
    Release ${chosen.length === waiting.length ? 'all' : `${chosen.length} of ${waiting.length}`}: ${count(sheets, 'sheet')} <kbd>F2</kbd></button>`;
  return html`<section id="patient">
      <div class="toolbar"><h2 aria-live="polite">${who(patient)}</h2>${waiting.length ? button : nothing}</div>
      <div class="cards">${repeat(waiting, planKey, job => waitingCard(job, on))}</div>
      ${waiting.length || others.some(isCurrent) ? nothing : html`<p>Nothing is waiting for this patient.</p>`}
    </section>
    <div id="progress" class="stack" role="status">${list('Now', others.filter(isCurrent).map(progressRow))}</div>
    <div id="before" class="stack">${list('Before', others.filter(job => !isCurrent(job)).map(progressRow))}</div>`;
}

/**
 * @param {Found} found
 * @param {Actions} on
 */
function choices({ patients, more }, on) {
  /** @param {Patient} patient */
  const choice = patient => html`<button class="choice" @click=${() => on.open(patient)}>${who(patient)}
    <small>${waitingJobs(patient).map(titleOf).join('; ') || 'Nothing is waiting'}</small></button>`;
  return html`<section id="choices">
    <h2 aria-live="polite">${patients.length ? 'Which patient? Ask for the birth date' : `No films are kept for “${desk.visit.text}”`}</h2>
    ${patients.map(choice)} ${notice('held', more && 'More patients match. Type more of the name, or the ID.')}
  </section>`;
}

/** @param {Job} job */
const otherRow = job =>
  html`<li><p><strong>${titleOf(job)}</strong> ${
    job.patientName || job.patientId
      ? html`This has several patients’ films. <a href="./?job=${job.id}">Look at it, and release it there</a>`
      : html`Nobody has said whose this is. <a href="identify.html#${job.id}">Identify it</a>`
  } <small>Came ${timeOf(job.receivedAt)}</small></p></li>`;

/** @param {Actions} on */
function pacsView(on) {
  const { pacs } = desk.visit;
  if (!pacs) return html`<div><button @click=${on.searchPacs}>Search the PACS</button></div>`;
  /** @param {Study} study */
  function row(study) {
    const title = [day(study.date), study.modalities.join('/'), study.description, study.accession]
      .filter(Boolean)
      .join(' · ');
    return html`<li><div class="toolbar"><p>${title} <small>${study.instances ? count(study.instances, 'image') : nothing}</small></p>
      <button aria-label="Print ${title}" @click=${() => on.order(study)}>Print</button></div></li>`;
  }
  /** @type {Map<string, Study[]>} */
  const byPatient = new Map();
  for (const study of pacs.studies) {
    const key = JSON.stringify([study.patientId || study.uid, study.issuer, study.patientName, study.birthDate]);
    byPatient.set(key, [...(byPatient.get(key) ?? []), study]);
  }
  return html`<section id="pacs"><h2>In the PACS</h2>${pacs.note && html`<p role="status">${pacs.note}</p>`}
    ${[...byPatient.values()].map(studies => html`<h3>${who(studies[0])}</h3><ul class="rows panel">${studies.map(row)}</ul>`)}</section>`;
}

/**
 * @param {Sent} sent
 * @param {Actions} on
 */
function sentRow(sent, on) {
  const { job, refusal } = sent;
  const dismiss = html`<button @click=${() => on.dismiss(sent)}>Dismiss</button>`;
  const time = new Date(sent.at).toLocaleTimeString([], { timeStyle: 'short' });
  const link = sent.id ? html`<a href="./?job=${sent.id}">Show the job</a>` : nothing;
  if (refusal || !job) return notice('failed', html`At ${time}: ${refusal} ${link}`, dismiss);
  if (desk.visit.patient?.jobs.some(each => each.id === job.id)) return nothing;
  const { tone, text } = progressOf(job);
  return notice(
    tone,
    html`Sent at ${time}: ${job.films || job.state !== 'queued' ? text : 'Waiting for the PACS.'} ${link}`,
    dismiss,
  );
}

/**
 * @param {Question} question
 * @param {Actions} on
 */
const questionView = ({ title, person, lines, yes }, on) => html`<div class="stack">
  <h2 id="question-title">${title}</h2><p>${who(person)}</p>${lines.map(line => html`<p>${line}</p>`)}
  <div class="buttons"><button id="yes" class="primary" @click=${on.confirm}>${yes} <kbd>Enter</kbd></button>
    <button @click=${on.back}>Back <kbd>Esc</kbd></button></div>
</div>`;

/** @param {Actions} on */
export function deskView(on) {
  const { found, patient, note, question } = desk.visit;
  /** @param {Event} event */
  const submit = event => {
    event.preventDefault();
    on.search();
  };
  const namesakes =
    patient && found && found.patients.length > 1
      ? notice(
          'held',
          'Other patients match too. Check the birth date.',
          html`<button @click=${on.back}>Show them</button>`,
        )
      : nothing;
  return html`<div class="desk-bar">
      <form role="search" @submit=${submit}><label>Scan a barcode, or type a name, ID or accession
        <input id="scan" type="search" autocomplete="off" spellcheck="false" maxlength="200"></label></form>
      ${printerChoice('films', 'Films to', on)} ${printerChoice('reports', 'Reports to', on)}
    </div>
    <div id="notices" class="stack" role="status">
      ${notice('failed', desk.outOfTouch && 'The gateway does not answer, so what you see may be out of date.')}
      ${troubles()} ${desk.sent.map(sent => sentRow(sent, on))} ${notice('', note)}
    </div>
    ${namesakes} ${patient ? patientView(patient, on) : found ? choices(found, on) : nothing}
    ${list('Also waiting', found?.others.map(otherRow) ?? [])} ${found ? pacsView(on) : nothing}
    <dialog id="question" aria-labelledby="question-title" @cancel=${on.back}>${question ? questionView(question, on) : nothing}</dialog>`;
}
