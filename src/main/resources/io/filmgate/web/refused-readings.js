// Which failed jobs are dropped readings that were refused. They have no film, so there is nothing to retry.

import { count, el, notice, read } from './page.js';
import { may } from './session.js';

let ids = new Set();

export async function updateRefusedReadings() {
  if (may('see-printers')) ids = new Set((await read('api/refused-readings')).refused.map(job => job.id));
}

export const isRefusedReadings = job => ids.has(job.id);

export const refusedReadingsCount = () => ids.size;

export const refusedReadingsNotice = () => ids.size > 0 && notice('held',
  `${count(ids.size, 'file')} of readings refused. No calibration has changed.`,
  may('calibrate') && el('a', { href: 'calibration.html#refused-title', 'data-key': 'refused' }, 'Show refused readings'));
