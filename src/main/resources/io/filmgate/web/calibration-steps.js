// Where a printer stands on the way from wedge to report, and what to do next.

import { el } from './page.js';

const NEVER_PRINTED = ['cancelled', 'failed'];
const PROGRESS = { queued: 'Waiting to print', held: 'Held: look at the printer', done: 'Printed', '': 'Issued earlier' };

/** In words, what became of the wedge's job. */
export const progress = ({ job }) => PROGRESS[job] ?? (job === 'cancelled' ? 'Cancelled' : 'Failed to print');

const hasFilm = wedge => ['done', ''].includes(wedge.job);

/** The wedge of that kind that is furthest on, of those that still count. */
function awaited(wedges, kind) {
  const live = wedges.filter(wedge => wedge.kind === kind && !wedge.superseded && !NEVER_PRINTED.includes(wedge.job));
  return live.find(hasFilm) ?? live[0];
}

/** Each step is a name, whether it is done, and what to say of it. */
const measuring = (wedge, measured) => [
  ['Wedge', measured || Boolean(wedge && hasFilm(wedge)), measured ? 'Measured' : wedge ? progress(wedge) : 'Print a calibration wedge'],
  ['Readings', measured, measured ? 'Saved' : 'Measure each step, and enter its density'],
];

const signing = (report, advice) =>
  ['Report', Boolean(report?.signOff), report?.signOff ? `Signed off by ${report.signOff.by}` : advice];

function corrected({ wedges, calibrations, reports }) {
  const current = calibrations.find(calibration => calibration.inForce);
  const wedge = awaited(wedges.filter(each => !current || new Date(each.issuedAt) > new Date(current.createdAt)), 'calibration');
  const settled = Boolean(current) && !wedge;
  const passed = settled && current.verdict === 'pass';
  const check = settled && awaited(wedges, 'verification');
  const report = passed && reports.find(each => each.calibration === current.id);
  const verification = passed ? 'Passed' : check ? (hasFilm(check) ? 'Measure the wedge, and enter its readings' : progress(check))
    : settled && current.verdict === 'fail' ? 'Failed. Read the report, then calibrate again' : 'Print a verification wedge';
  return [
    ...measuring(wedge, settled),
    ['Correction', settled, settled ? `${current.id} is in force` : 'Comes into force with the readings'],
    ['Verification', passed, verification],
    signing(report, passed && !report?.id ? 'Its report was not kept. Verify again to sign one' : 'Read the verification’s report, and sign it off'),
  ];
}

function uncorrected({ wedges, reports }) {
  const wedge = awaited(wedges, 'calibration');
  const report = !wedge && reports.find(each => !each.calibration);
  return [...measuring(wedge, Boolean(report)), signing(report, 'If it says Pass, the printer needs no correction. Sign it off')];
}

export function steps(overview) {
  const all = overview.calibrates ? corrected(overview) : uncorrected(overview);
  const next = all.findIndex(([, done]) => !done);
  return all.map(([name, done, text], at) => el('li', { class: done ? 'done' : '', 'aria-current': at === next ? 'step' : 'false' },
    el('strong', {}, `${at + 1}. ${name}${done ? ' ✓' : ''}`), el('small', {}, text)));
}
