// Where a printer stands on the way from wedge to report, and what to do next.

import { el } from './page.js';

/** Each step is a name, whether it is done, and what to say of it. */
function corrected({ wedges, calibrations }) {
  const current = calibrations.find(calibration => calibration.inForce);
  const since = kind => wedges.some(wedge => wedge.kind === kind && (!current || new Date(wedge.issuedAt) > new Date(current.createdAt)));
  const measuring = since('calibration');
  const settled = Boolean(current) && !measuring;
  const passed = settled && current.verdict === 'pass';
  const verification = passed ? 'Passed' : wedges.some(wedge => wedge.kind === 'verification') ? 'Measure the wedge, and enter its readings'
    : current?.verdict === 'fail' ? 'Failed. Read the report, then calibrate again' : 'Print a verification wedge';
  return [
    ['Wedge', settled || measuring, settled || measuring ? 'Sent to the printer' : 'Print a calibration wedge'],
    ['Readings', settled, settled ? 'Saved' : 'Measure each step, and enter its density'],
    ['Correction', settled, current ? `${current.id} is in force` : 'Comes into force with the readings'],
    ['Verification', passed, verification],
    ['Report', false, 'Open the verification’s report, print it and sign it'],
  ];
}

function uncorrected({ wedges }, reports) {
  const measuring = wedges.some(wedge => wedge.kind === 'calibration');
  const measured = !measuring && reports.length > 0;
  return [
    ['Wedge', measuring || measured, measuring || measured ? 'Sent to the printer' : 'Print a calibration wedge'],
    ['Readings', measured, measured ? 'Saved' : 'Measure each step, and enter its density'],
    ['Report', false, 'If it says Pass, the printer needs no correction'],
  ];
}

export function steps(overview, reports) {
  const all = overview.calibrates ? corrected(overview) : uncorrected(overview, reports);
  const next = all.findIndex(([, done]) => !done);
  return all.map(([name, done, text], at) => el('li', { class: done ? 'done' : '', 'aria-current': at === next ? 'step' : 'false' },
    el('strong', {}, `${at + 1}. ${name}${done ? ' ✓' : ''}`), el('small', {}, text)));
}
