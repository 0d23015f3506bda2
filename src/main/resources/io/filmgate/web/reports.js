// The curve reports in the outbox.

import { capital, draw, el, pill, read, table, when } from './page.js';

const TONES = { pass: 'good', fail: 'failed', unreadable: 'failed' };
const DEVICES = { printer: 'Printer, uncorrected', verify: 'Printer, corrected' };

export const verdict = word => pill(TONES[word] ?? '', capital(word));

function row(report) {
  const link = (file, label) => el('a',
    { href: `api/reports/${report.type}/${encodeURIComponent(file)}`, target: '_blank', 'data-key': `${report.type} ${file}` }, label);
  return el('tbody', {}, el('tr', {},
    el('td', {}, report.verdict && verdict(report.verdict)),
    el('td', { class: 'main' }, link(`${report.name}.html`, report.name)),
    el('td', {}, DEVICES[report.type] ?? capital(report.type)),
    el('td', {}, when(report.writtenAt)),
    el('td', { class: 'actions' }, el('div', { class: 'buttons' },
      report.files.filter(file => !file.endsWith('.html')).map(file => link(file, file.slice(report.name.length + 1)))))));
}

export async function updateReports() {
  const { reports } = await read('api/reports');
  draw('reports', reports.length
    ? table(['Verdict', 'Report', 'Device', 'Written', 'Data'], reports.map(row))
    : el('p', { class: 'empty' }, 'No reports yet. Drop measurements into inbox/curves, or upload them.'));
}
