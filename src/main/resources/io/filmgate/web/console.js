// Keeps the page in step with the gateway while it is in view.

import { drawAttention, drawOutOfTouch } from './attention.js';
import { updateConfiguration } from './configuration.js';
import { updateInputs } from './inputs.js';
import { updateJob } from './job.js';
import { updateJobs } from './jobs.js';
import { read } from './page.js';
import { updatePrinters } from './printers.js';
import { updateRefusedReadings } from './refused-readings.js';
import { updateReports } from './reports.js';
import { offerChoices, updateUploads } from './upload-dialog.js';
import { restorePlace } from './view.js';
import { may } from './session.js';

const PAUSE_MS = 2000;

let timer;
let running = false;
let again = false;

async function update() {
  again = running;
  if (running || document.hidden) return;
  running = true;
  clearTimeout(timer);
  const started = performance.now();
  const parts = await Promise.allSettled([
    read('health'), updateRefusedReadings().then(updateJobs), updateConfiguration().then(offerChoices),
    may('see-printers') && updatePrinters(), may('see-jobs') && updateInputs(), may('calibrate') && updateReports(),
    updateJob(), updateUploads(),
  ]);
  const failure = parts.find(part => part.status === 'rejected');
  document.querySelector('main').classList.toggle('stale', Boolean(failure));
  if (failure) drawOutOfTouch(failure.reason);
  else drawAttention(parts[0].value, parts[1].value);
  if (!again) restorePlace();
  running = false;
  // A slow answer, such as a search through many jobs, is asked for less often.
  timer = setTimeout(update, again ? 0 : Math.min(15000, PAUSE_MS + 3 * (performance.now() - started)));
}

document.querySelectorAll('dialog .close').forEach(close =>
  close.addEventListener('click', () => close.closest('dialog').close()));
document.addEventListener('refresh', update);
document.addEventListener('visibilitychange', update);
update();
