// The desk: find a patient, release what waits for them, and follow it until it is out.

import { handleKeys, SCANNER_GAP_MS } from './desk-keys.js';
import {
  desk,
  hasEnded,
  planKey,
  printerFor,
  releasable,
  rememberedPrinter,
  rememberPrinter,
  Visit,
  waitingJobs,
} from './desk-model.js';
import { codeOf, titleOf } from './desk-text.js';
import { deskView } from './desk-view.js';
import { render } from './lib/lit-html/lit-html.js';
import { day, findStudies, problemText } from './pacs-api.js';
import { call, count, read } from './page.js';

/** @import { Found, Patient, Question, Sent, Study } from './desk-model.js' */

const IDLE_MS = 90000;
const UPDATE_MS = 2000;

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
const field = () => /** @type {HTMLInputElement} */ (document.getElementById('scan'));
const dialog = () => /** @type {HTMLDialogElement} */ (document.getElementById('question'));

let usedAt = Date.now();
let askedAt = 0;
let updates = 0;

/** @type {import('./desk-view.js').Actions} */
const actions = {
  search,
  open,
  release,
  order,
  confirm,
  back,
  searchPacs: () => searchPacs(desk.visit),
  choosePrinter(use, name) {
    rememberPrinter(use, name);
    plan(desk.visit);
  },
  toggle(job) {
    if (!desk.visit.unticked.delete(job.id)) desk.visit.unticked.add(job.id);
    draw();
  },
  dismiss(sent) {
    desk.sent = desk.sent.filter(other => other !== sent);
    draw();
  },
};

function draw() {
  render(deskView(actions), main);
  if (desk.visit.question && !dialog().open) dialog().showModal();
  if (!desk.visit.question && dialog().open) {
    dialog().close();
    field().focus();
  }
  if (document.activeElement === document.body && getSelection()?.type !== 'Range')
    field().focus({ preventScroll: true });
}

/** Takes the patient off the screen, with any question about them. */
function beginScan() {
  desk.visit = new Visit();
  draw();
  field().focus();
}

function clear() {
  field().value = '';
  beginScan();
}

function back() {
  const { question, patient, found, text } = desk.visit;
  if (question) desk.visit.question = undefined;
  else if (patient && found && found.patients.length > 1) desk.visit = Object.assign(new Visit(), { found, text });
  else clear();
  draw();
}

async function search() {
  const text = field()
    .value.replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  if (!text) return;
  clear();
  const visit = Object.assign(desk.visit, { text, note: 'Searching…' });
  draw();
  try {
    /** @type {Found} */
    const found = await read(`api/patients?${new URLSearchParams({ q: text })}`);
    if (visit !== desk.visit) return;
    Object.assign(visit, { found, note: '' });
    const waits = found.patients.some(patient => waitingJobs(patient).length > 0);
    if (found.patients.length === 1 && !found.more && (found.exact || waits)) open(found.patients[0]);
    else if (!waits) searchPacs(visit);
  } catch (problem) {
    visit.note = `${problemText(problem)} Scan again.`;
  }
  draw();
}

/** @param {Patient} patient */
function open(patient) {
  const { found, text } = desk.visit;
  desk.visit = Object.assign(new Visit(), { found, text, patient });
  if (patient.jobs.every(hasEnded)) searchPacs(desk.visit);
  plan(desk.visit);
}

/**
 * Asks what each waiting job would be on this desk's printer.
 * @param {Visit} visit
 */
function plan(visit) {
  for (const job of visit.patient ? waitingJobs(visit.patient) : []) {
    const key = planKey(job);
    if (visit.plans.has(key)) continue;
    visit.plans.set(key, undefined);
    read(`api/jobs/${job.id}/plan?${new URLSearchParams({ printer: printerFor(job) })}`)
      .then(
        answer => ({ ...answer, films: answer.films.length, refusal: '' }),
        problem => ({ sheets: 0, films: 0, needsApproval: false, warnings: [], refusal: problemText(problem) }),
      )
      .then(answer => visit.plans.set(key, answer))
      .then(draw);
  }
  draw();
}

/** @param {Visit} visit */
async function searchPacs(visit) {
  const { patient, text } = visit;
  const keys = patient?.patientId
    ? [['patientid', patient.patientId]]
    : ['patientid', 'accession', 'patientname'].map(key => [key, text]);
  visit.pacs = { studies: [], note: 'Searching…' };
  draw();
  try {
    /** @type {{ studies: Study[], more: boolean }[]} */
    const answers = [];
    for (const key of keys) {
      // One patient's ID may be another's accession, so both are asked. A name is asked only if neither fits.
      if (key[0] !== 'patientname' || answers.every(answer => !answer.studies.length)) {
        answers.push(await findStudies(Object.fromEntries([key])));
      }
    }
    const [first, ...others] = answers.flatMap(answer => answer.studies);
    if (first?.patientId && first.accession === text && !patient && !others.length) {
      answers.push(await findStudies({ patientid: first.patientId }));
    }
    const studies = [...new Map(answers.flatMap(answer => answer.studies).map(study => [study.uid, study])).values()];
    const more = answers.some(answer => answer.more) ? 'The PACS has more than these. Search by ID or accession.' : '';
    visit.pacs = { studies, note: studies.length ? more : 'No study was found.' };
  } catch (problem) {
    visit.pacs = {
      studies: [],
      note: codeOf(problem) === 'unknown-pacs' ? 'No PACS is connected.' : problemText(problem),
    };
  }
  draw();
}

/** @param {Question} question */
function ask(question) {
  desk.visit.question = question;
  askedAt = performance.now();
  draw();
}

/** The answer counts only if no scan has begun around it. */
function confirm() {
  const { question } = desk.visit;
  if (!question || performance.now() - askedAt < SCANNER_GAP_MS) return;
  setTimeout(async () => {
    if (desk.visit.question !== question) return;
    desk.visit.question = undefined;
    draw();
    await question.act();
    await update();
  }, SCANNER_GAP_MS);
}

/** It releases what the question names, and nothing that has come or changed since. */
function release() {
  const visit = desk.visit;
  const chosen = releasable(visit);
  if (!visit.patient || visit.question || !chosen.length) return;
  const left = waitingJobs(visit.patient).length - chosen.length;
  const lines = chosen.map(({ job, plan, printer }) => `${titleOf(job)}: ${count(plan.sheets, 'sheet')} to ${printer}`);
  ask({
    title: 'Is this the patient?',
    person: visit.patient,
    lines: left ? [...lines, `${count(left, 'other job')} will go on waiting.`] : lines,
    yes: 'Release',
    async act() {
      const requests = chosen.map(({ job, plan, printer }) => {
        const query = new URLSearchParams({ printer, ifFinishedAt: job.finishedAt, ifSheets: String(plan.sheets) });
        return send(job.id, `api/jobs/${job.id}/release?${query}`);
      });
      await Promise.all(requests);
      visit.plans.clear(); // One that was refused may have another plan by now.
    },
  });
}

/** @param {Study} study */
function order(study) {
  const visit = desk.visit;
  const printer = rememberedPrinter('films') || (desk.printers[0]?.name ?? '');
  const { uid: studyuid, patientId: patientid, issuer } = study;
  const query = Object.entries({ printer, studyuid, patientid, issuer, release: 'off' }).filter(([, value]) => value);
  ask({
    title: 'Is this the patient?',
    person: study,
    lines: [
      `${[day(study.date), study.description, study.accession].filter(Boolean).join(' · ')}: fetch it, and print it on ${printer}`,
    ],
    yes: 'Print',
    async act() {
      if (visit.pacs) visit.pacs.studies = visit.pacs.studies.filter(other => other !== study);
      await send('', `api/orders?${new URLSearchParams(query)}`);
    },
  });
}

/**
 * @param {string} id Empty if the request makes the job.
 * @param {string} path
 */
async function send(id, path) {
  /** @type {Sent} */
  const sent = { id, at: new Date().toISOString() };
  try {
    sent.job = await call(path, { method: 'POST' });
    sent.id = sent.job?.id ?? '';
  } catch (problem) {
    const code = codeOf(problem);
    // A cause may name a patient, and this notice outlasts the patient on the screen.
    sent.refusal = ['job-changed', 'wrong-state'].includes(code)
      ? 'A job was not released here: it had changed, or another desk had released it. Scan again to see how it stands.'
      : code
        ? `A job was not sent to the printer (${code}). Scan again, or call an operator.`
        : 'The gateway did not answer, so a job may or may not print. Scan again to see how it stands.';
  }
  desk.sent.push(sent);
}

/** @param {Visit} visit */
async function updatePatient(visit) {
  if (!visit.patient) return;
  const mine = ++updates;
  const job = waitingJobs(visit.patient)[0] ?? visit.patient.jobs[0];
  /** @type {Found} */
  const found = await read(`api/patients?job=${job.id}`).catch(unlessUnknownJob({ patients: [] }));
  if (mine !== updates) return;
  const [now] = found.patients;
  if (now?.patientId === visit.patient.patientId) {
    const waitingIn = (/** @type {Patient} */ patient) => String(waitingJobs(patient).map(planKey));
    if (waitingIn(now) !== waitingIn(visit.patient)) visit.question = undefined;
    visit.patient = now;
    plan(visit);
  } else if (visit === desk.visit) {
    desk.visit = Object.assign(new Visit(), { note: 'This patient’s jobs have changed. Scan again.' });
  }
}

/** @param {unknown} instead */
const unlessUnknownJob = instead => (/** @type {unknown} */ problem) => {
  if (codeOf(problem) !== 'unknown-job') throw problem;
  return instead;
};

/** @param {Sent} sent */
async function updateSent(sent) {
  if (!sent.job || hasEnded(sent.job)) {
    sent.endedAt ??= Date.now();
    return;
  }
  sent.job = await read(`api/jobs/${sent.id}`).catch(unlessUnknownJob({ ...sent.job, state: 'failed' }));
}

async function updatePrinters() {
  desk.printers = (await read('api/printers')).printers;
}

async function update() {
  const results = await Promise.allSettled([updatePatient(desk.visit), updatePrinters(), ...desk.sent.map(updateSent)]);
  desk.outOfTouch = results.some(result => result.status === 'rejected');
  draw();
}

async function keepUpdating() {
  await update();
  setTimeout(keepUpdating, UPDATE_MS);
}

/** It goes by the time of day, which runs on while the computer sleeps. */
function clearIfIdle() {
  if (Date.now() - usedAt >= IDLE_MS && (desk.visit.text || field().value)) clear();
  desk.sent = desk.sent.filter(
    ({ job, endedAt = Date.now() }) => job?.state !== 'done' || Date.now() - endedAt < IDLE_MS,
  );
}

draw();
handleKeys({ field: field(), isAsking: () => Boolean(desk.visit.question), beginScan, back, release });
for (const event of ['keydown', 'pointerdown', 'wheel']) {
  addEventListener(
    event,
    () => {
      usedAt = Date.now();
    },
    { capture: true, passive: true },
  );
}
addEventListener('pagehide', clear);
setInterval(clearIfIdle, 1000);
keepUpdating();
