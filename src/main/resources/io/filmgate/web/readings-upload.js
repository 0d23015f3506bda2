// Sends readings, and asks the person at the console about those that need confirmation.

import { readingsQuestion } from './messages.js';
import { call, capital, confirmed, el, notice } from './page.js';
import { reportLink, verdict } from './reports.js';

/** The gateway's answer. A refusal carries its code. */
export const post = (path, body) => call(path, { method: 'POST', headers: { 'Content-Type': 'application/octet-stream' }, body });

/** Gives the report. If the readings are refused and not confirmed, it throws the reason. */
export async function sendReadings(type, name, body) {
  const path = `api/curves/${type}?name=${encodeURIComponent(name)}`;
  try {
    return (await post(path, body)).report;
  } catch (problem) {
    if (problem.code !== 'needs-confirmation' || !await confirmed('Are these readings right?', readingsQuestion(problem), 'Confirm the readings')) throw problem;
    return (await post(`${path}&confirm=true`, body)).report;
  }
}

export const reportNotice = report => !report ? notice('', 'The readings are saved.') : notice('', [
  'The readings are saved. ', reportLink(report, `Open the report of ${report.name}`), ' ', verdict(report.verdict),
  report.type === 'printer' && el('small', {}, 'This verdict is of the printer without correction, so Fail is usual here.'),
  ...report.warnings.map(warning => el('small', {}, `Warning: ${capital(warning)}`)),
]);
