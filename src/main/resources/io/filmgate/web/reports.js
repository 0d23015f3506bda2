// The curve reports in the outbox.

import { capital, draw, el, pill, read, table, when } from './page.js';
import { pageOf } from './qc-model.js';

const TONES = { pass: 'good', fail: 'failed', unreadable: 'failed' };

export const verdict = word => pill(TONES[word] ?? '', word === 'unreadable' ? 'Damaged' : capital(word));

export const reportLink = (report, label, file = `${report.name}.html`) => el('a',
  { href: `api/reports/${report.type}/${encodeURIComponent(file)}`, target: '_blank', 'data-key': `${report.type} ${file}` }, label);

function device({ type, calibration }) {
  if (type === 'verify') return calibration ? 'Printer, corrected' : 'Printer, verified uncorrected';
  return type === 'printer' ? 'Printer, uncorrected' : capital(type);
}

const row = report => el('tbody', {}, el('tr', {},
  el('td', {}, report.verdict && verdict(report.verdict)),
  el('td', { class: 'main' }, reportLink(report, report.device),
    report.verdict === 'superseded' && el('small', {}, `Of calibration ${report.calibration}, which is no longer in force`),
    report.measured && el('small', {}, `Measured ${report.measured}`)),
  el('td', {}, device(report)),
  el('td', {}, when(report.writtenAt)),
  el('td', { class: 'actions' }, el('div', { class: 'buttons' },
    el('a', { href: `${pageOf({ type: report.type === 'verify' ? 'printer' : report.type, name: report.device })}#reports` }, 'Record'),
    report.files.filter(file => !file.endsWith('.html')).map(file => reportLink(report, file.slice(report.name.length + 1), file))))));

export const reportTable = reports => table(['Verdict', 'Report', 'Device', 'Received', 'Data'], reports.map(row));

export async function updateReports() {
  const { reports } = await read('api/reports');
  draw('reports', reports.length
    ? reportTable(reports)
    : el('p', { class: 'empty' }, 'No reports yet. Drop measurements into inbox/curves, or upload them.'));
}
