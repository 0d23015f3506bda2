// Studies in a PACS, for any page: finding them, naming them, and bringing one in as an upload.

import { refusalText } from './messages.js';
import { call, Refusal } from './page.js';
import { Upload } from './upload.js';

/**
 * @typedef {object} Study
 * @property {string} pacs
 * @property {string} uid
 * @property {string} accession
 * @property {string} patientId
 * @property {string} issuer
 * @property {string} patientName
 * @property {string} birthDate
 * @property {string} date
 * @property {string} time
 * @property {string} description
 * @property {string[]} modalities
 * @property {number | null} instances
 *
 * @typedef {{uid: string, number: number | null, modality: string, description: string, instances: number}} Series
 */

/**
 * @param {Record<string, string>} asked As GET /api/studies takes it. Empty values are left out.
 * @returns {Promise<{studies: Study[], more: boolean}>}
 */
export async function findStudies(asked) {
  const query = new URLSearchParams(Object.entries(asked).filter(([, value]) => value));
  const { pacs, studies, more } = await call(`api/studies?${query}`);
  return { studies: studies.map((/** @type {Study} */ study) => ({ ...study, pacs })), more };
}

/**
 * @param {Study} study
 * @param {string} what
 */
const pathOf = ({ uid, pacs }, what) =>
  `api/studies/${encodeURIComponent(uid)}/${what}?${new URLSearchParams({ pacs })}`;

/**
 * @param {Study} study
 * @returns {Promise<Series[]>}
 */
export const listSeries = async study => (await call(pathOf(study, 'series'))).series;

/**
 * Nothing is fetched until the upload is first prepared.
 * @param {Study} study
 * @param {Series[]} series
 * @param {(upload: Upload) => void} onChange
 */
export function uploadOf(study, series, onChange) {
  const body = series.map(({ uid }) => uid).join('\n');
  return new Upload([], onChange, {
    name: studyName(study),
    fetch: () => call(pathOf(study, 'upload'), { method: 'POST', body }),
  });
}

/** @param {unknown} problem */
export const problemText = problem =>
  problem instanceof Refusal ? refusalText(problem) : 'The gateway did not answer.';

/** @param {string} date As DICOM has it. */
export const day = date => date.replace(/^(\d{4})\.?(\d\d)\.?(\d\d)$/, '$1-$2-$3');

/** @param {Study} study */
export const studyTime = ({ date, time }) => `${day(date)} ${time.replace(/^(\d\d):?(\d\d).*/, '$1:$2')}`.trim();

/** @param {Study} study */
export const studyName = ({ modalities, description }) => `${modalities.join(', ')} ${description}`.trim() || 'Study';

/** @param {Study} study */
export const patientFacts = ({ patientId, issuer, birthDate }) =>
  [patientId && `ID ${patientId}${issuer && ` (${issuer})`}`, birthDate && `Born ${day(birthDate)}`]
    .filter(Boolean)
    .join(' · ');
