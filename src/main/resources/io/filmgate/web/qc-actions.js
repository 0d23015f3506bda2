// Actions that go into a device's record under a person's name.

import { confirmedWithFields } from './form-dialog.js';
import { html } from './lib/lit-html/lit-html.js';
import { act } from './page.js';
import { apiPath, dayInWords } from './qc-model.js';

/** @import { Device, Entry, Report } from './qc-model.js' */

/**
 * Asks, and then posts the answers as parameters. Where nobody signs in, it asks for a name too.
 * @param {{title: string, text: string, yes: string, done: string, path: string, user: string}} question
 * @param {{name: string, label: string, required: boolean}} field
 */
async function ask({ title, text, yes, done, path, user }, field) {
  const fields = user ? [field] : [{ name: 'by', label: 'Your name', required: true }, field];
  const inputs = fields.map(
    ({ name, label, required }) =>
      html`<label>${label} <input name=${name} maxlength="200" ?required=${required}></label>`,
  );
  const content = await confirmedWithFields(title, html`<p>${text}</p>${inputs}`, yes, 'stack');
  if (!content) return;
  const answers = [...content.querySelectorAll('input')].map(input => [input.name, input.value]);
  await act(`${path}?${new URLSearchParams(answers)}`, done);
}

/** @type {(device: Device, report: Report) => string} */
export const reportPath = (device, report) => `${apiPath(device)}/reports/${report.id}`;

/** @type {(device: Device, report: Report, user: string) => Promise<void>} */
export const signOff = (device, report, user) =>
  ask(
    {
      title: `Sign off this ${report.verdict.toUpperCase()} of ${device.name}?`,
      text: `${report.title}. ${report.summary}. ${report.superseded ? 'That calibration is no longer in force. ' : ''}The report will bear ${user ? `the name ${user}` : 'your name'} and the time. This cannot be undone.`,
      yes: 'Sign off',
      done: 'The report is signed off.',
      path: `${reportPath(device, report)}/sign-off`,
      user,
    },
    { name: 'comment', label: 'Comment, if any', required: false },
  );

/** @type {(device: Device, entry: Entry, user: string) => Promise<void>} */
export const strikeOut = (device, entry, user) =>
  ask(
    {
      title: `Strike out the readings of ${dayInWords(entry.day)}?`,
      text: `${entry.readings.join(', ')}. They stay in the record with your reason, and count for nothing.`,
      yes: 'Strike out',
      done: 'The readings are struck out.',
      path: `${apiPath(device)}/checks/${entry.id}/strike-out`,
      user,
    },
    { name: 'reason', label: 'Reason', required: true },
  );
