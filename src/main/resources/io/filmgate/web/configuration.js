// The printers, presets and limits that are in force, which can change while the page is open.

import { el, read } from './page.js';

export let configuration = { printers: [], presets: [], windows: [], options: [], maxUploadBytes: Infinity, problems: [], removedPrinters: [] };

export async function updateConfiguration() {
  configuration = await read('api/configuration');
}

/** A labelled choice among the printers, less the one that is left out. */
export const printerChoice = (label, chosen, leftOut) => el('label', {}, label, el('select', { name: 'printer', required: '' },
  !configuration.printers.includes(chosen) && el('option', { value: '' }, 'Choose…'),
  configuration.printers.filter(name => name !== leftOut).map(name => el('option', name === chosen ? { selected: '' } : {}, name))));
