// The lists of a device's record.

import { html } from './lib/lit-html/lit-html.js';
import { when } from './page.js';
import { reportPath, signOff, strikeOut } from './qc-actions.js';
import { dayInWords, verdictPill } from './qc-model.js';

/** @import { Device, Report, Result } from './qc-model.js' */

/** @type {(headings: string[], rows: unknown[]) => unknown} */
const table = (headings, rows) =>
  rows.length
    ? html`<table><thead><tr>${headings.map(heading => html`<th scope="col">${heading}</th>`)}</tr></thead>${rows}</table>`
    : html`<p class="empty">None in this year.</p>`;

/** @type {(device: Device, result: Result, user: string) => unknown} */
function resultRow(device, { entry, verdict, summary, findings }, user) {
  const { struckOut } = entry;
  const readings = entry.readings.map(reading => (device.type === 'printer' ? reading.toFixed(2) : reading));
  return html`
    <tbody class=${verdict === 'fail' ? 'failed' : verdict}><tr>
      <td>${dayInWords(entry.day)}</td>
      <td>${verdictPill(verdict)}</td>
      <td class="main">
        <div>${readings.join(' · ')}</div>
        ${entry.test === 'uniformity' && summary ? html`<small>${summary}</small>` : ''}
        ${findings.map(finding => html`<small class="advice">${finding}</small>`)}
        ${entry.note && html`<small>${entry.newLevels ? 'New operating levels: ' : ''}${entry.note}</small>`}
        ${struckOut && html`<small>Struck out by ${struckOut.by}: ${struckOut.reason}</small>`}
      </td>
      <td>${entry.by}</td>
      <td>${
        struckOut
          ? ''
          : html`<button type="button" class="link" aria-label="Strike out the ${entry.test} readings of ${entry.day}"
              @click=${() => strikeOut(device, entry, user)}>Strike out</button>`
      }</td>
    </tr></tbody>`;
}

/** @type {(device: Device, results: Result[], user: string) => unknown} */
export const resultTable = (device, results, user) =>
  table(
    ['Day', 'Verdict', 'Readings', 'By', 'Mistake'],
    results.toReversed().map(result => resultRow(device, result, user)),
  );

/** @type {(device: Device, report: Report, user: string) => unknown} */
function reportRow(device, report, user) {
  const path = reportPath(device, report);
  const signed = report.signOff;
  return html`
    <tbody><tr>
      <td>${when(report.receivedAt)}</td>
      <td>${verdictPill(report.verdict)}</td>
      <td class="main">
        ${report.id ? html`<a href="${path}/report.html" target="_blank">${report.title}</a>` : report.title}
        <small>${report.summary}. ${report.superseded ? 'That calibration is no longer in force.' : ''}</small>
        ${signed && html`<small class="advice">Signed off by ${signed.by}, ${when(signed.at)}. ${signed.comment}</small>`}
      </td>
      <td class="actions"><div class="buttons">
        ${report.id && html`<a href="${path}/readings">Readings</a>`}
        ${report.id && !signed ? html`<button type="button" @click=${() => signOff(device, report, user)}>Sign off</button>` : ''}
      </div></td>
    </tr></tbody>`;
}

/** @type {(device: Device, reports: Report[], user: string) => unknown} */
export const reportTable = (device, reports, user) =>
  table(
    ['Received', 'Verdict', 'Report', 'Actions'],
    reports.toReversed().map(report => reportRow(device, report, user)),
  );
