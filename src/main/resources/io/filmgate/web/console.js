// Keeps the page in step with the gateway while it is in view.

import { updateJob } from './job.js';
import { showState, updateJobs } from './jobs.js';
import { button, byId, count, draw, explain, notice, pill, read, Refusal } from './page.js';
import { updatePrinters } from './printers.js';
import { refusedReadingsCount, refusedReadingsNotice, updateRefusedReadings } from './refused-readings.js';
import { updateReports } from './reports.js';

const PAUSE_MS = 2000;

let timer;
let running = false;
let again = false;

function drawAttention(health, counts) {
  const { held } = counts;
  const failed = Math.max(0, counts.failed - refusedReadingsCount());
  draw('health', health.status === 'UP' ? pill('good', 'Watching') : pill('failed', 'Needs attention'));
  draw('attention',
    health.problems.map(problem => notice('failed', problem)),
    held > 0 && notice('held', `${count(held, 'job')} held: a film may or may not have printed, and someone has to decide.`,
      button('held', 'Show held jobs', () => showState('held', true))),
    failed > 0 && notice('failed', `${count(failed, 'job')} failed and will not print until retried.`,
      button('failed', 'Show failed jobs', () => showState('failed', true))),
    refusedReadingsNotice());
  byId('sign-out').hidden = !health.guarded;
  document.title = held + failed > 0 ? `(${held + failed}) Filmgate` : 'Filmgate';
}

function drawOutOfTouch(problem) {
  const cause = problem instanceof Refusal ? explain(problem) : 'The gateway does not answer';
  draw('health', pill('failed', 'Out of touch'));
  draw('attention', notice('failed', `${cause}. What you see may be out of date; the page keeps trying.`));
}

async function update() {
  again = running;
  if (running || document.hidden) return;
  running = true;
  clearTimeout(timer);
  const started = performance.now();
  const parts = await Promise.allSettled([read('health'), updateRefusedReadings().then(updateJobs), updatePrinters(), updateReports(), updateJob()]);
  const failure = parts.find(part => part.status === 'rejected');
  document.querySelector('main').classList.toggle('stale', Boolean(failure));
  if (failure) drawOutOfTouch(failure.reason);
  else drawAttention(parts[0].value, parts[1].value);
  running = false;
  // A slow answer, such as a search through many jobs, is asked for less often.
  timer = setTimeout(update, again ? 0 : Math.min(15000, PAUSE_MS + 3 * (performance.now() - started)));
}

document.querySelectorAll('dialog .close').forEach(close =>
  close.addEventListener('click', () => close.closest('dialog').close()));
document.addEventListener('refresh', update);
document.addEventListener('visibilitychange', update);
update();
