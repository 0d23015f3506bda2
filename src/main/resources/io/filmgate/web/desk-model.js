// What the desk knows. Patients are only ever in memory; the printers alone are stored.

/**
 * @typedef {{ patientName: string, patientId: string, issuer: string, birthDate: string }} Person
 * @typedef {Person & { id: string, state: string, code: string, cause: string, printer: string, source: string, kind: string,
 *   accession: string, modality: string, films: number, copies: number, sheets: number, filmsConfirmed: number[],
 *   receivedAt: string, finishedAt: string, releasedAt: string, releasedBy: string }} Job
 * @typedef {Person & { jobs: Job[] }} Patient
 * @typedef {{ patients: Patient[], others: Job[], exact: boolean, more: boolean }} Found
 * @typedef {Person & { uid: string, accession: string, date: string, description: string, modalities: string[],
 *   instances: number | null }} Study
 * @typedef {{ name: string, state: string, status: string, paused: boolean }} Printer
 * @typedef {{ sheets: number, films: number, needsApproval: boolean, warnings: string[], refusal: string }} Plan
 * @typedef {{ title: string, person: Person, lines: string[], yes: string, act: () => Promise<void> }} Question
 * @typedef {{ id: string, at: string, job?: Job, refusal?: string, endedAt?: number }} Sent
 */

/** Everything on the screen about one patient. A new scan replaces it, so a late answer changes only the old one. */
export class Visit {
  text = '';
  note = '';
  /** @type {Found | undefined} */
  found;
  /** @type {Patient | undefined} */
  patient;
  /** @type {Map<string, Plan | undefined>} By {@link planKey}; nothing while it is being made. */
  plans = new Map();
  /** @type {Set<string>} The jobs that the patient does not want. */
  unticked = new Set();
  /** @type {{ studies: Study[], note: string } | undefined} */
  pacs;
  /** @type {Question | undefined} */
  question;
}

const PRINTERS_KEY = 'desk printers';

export const desk = {
  visit: new Visit(),
  /** @type {Printer[]} */
  printers: [],
  /** @type {Sent[]} What this desk has sent. It is followed, with no name, after its patient has left the screen. */
  sent: [],
  outOfTouch: false,
};

/** @param {'films' | 'reports'} use */
export const rememberedPrinter = use => localStorage.getItem(`${PRINTERS_KEY} ${use}`) ?? '';

/**
 * @param {'films' | 'reports'} use
 * @param {string} name Empty for each job's own printer.
 */
export const rememberPrinter = (use, name) => localStorage.setItem(`${PRINTERS_KEY} ${use}`, name);

/** @param {Job} job */
export const isReport = job => job.kind === 'pdf' || job.modality === 'DOC';

/** @param {Job} job */
export const printerFor = job => rememberedPrinter(isReport(job) ? 'reports' : 'films') || job.printer;

/** @param {Job} job */
export const planKey = job => `${job.id} ${job.finishedAt} ${printerFor(job)}`;

/** @param {Patient} patient */
export const waitingJobs = patient => patient.jobs.filter(job => job.state === 'awaiting-release');

/** @param {Job} job */
export const hasEnded = job => job.state === 'done' || job.state === 'failed';

/**
 * What a release would print. Nothing until every plan is known.
 * @param {Visit} visit
 */
export function releasable({ patient, plans, unticked }) {
  const wanted = (patient ? waitingJobs(patient) : []).filter(job => !unticked.has(job.id));
  const planned = wanted.flatMap(job => {
    const plan = plans.get(planKey(job));
    return plan ? [{ job, plan, printer: printerFor(job) }] : [];
  });
  return planned.length < wanted.length ? [] : planned.filter(({ plan }) => !plan.refusal);
}
