// A card for each printer.

import { sentence } from './messages.js';
import { moveQueueButton } from './move-queue.js';
import { act, button, capital, count, draw, el, facts, notice, pill, read, when } from './page.js';
import { verdict } from './reports.js';
import { may } from './session.js';

const STATES = {
  ready: ['good', 'Ready'],
  'not-ready': ['failed', 'Not ready'],
  unreachable: ['failed', 'Unreachable'],
  unknown: ['', 'Not heard from'],
};

/** By the calendar, since yesterday afternoon is less than a day ago. */
function age(createdAt) {
  const day = date => new Date(date.getFullYear(), date.getMonth(), date.getDate());
  const days = Math.round((day(new Date()) - day(new Date(createdAt))) / 86400000);
  return days <= 0 ? 'Today ' : days === 1 ? 'Yesterday ' : `${count(days, 'day')} old `;
}

function calibration({ calibrates, calibration: current }) {
  if (!current) return calibrates ? 'None yet; print a wedge' : 'Off';
  return [
    current.id && age(current.createdAt),
    current.overdue && pill('held', 'Overdue'), ' ',
    verdict(current.verdict),
    !calibrates && el('small', {}, 'Not in use: Calibrate is off'),
  ];
}

function card(printer) {
  const { name, lastError, paused } = printer;
  const path = `api/printers/${encodeURIComponent(name)}`;
  const warns = printer.warnings.length > 0;
  // Two buttons, since one that changed its meaning would undo itself on a double click.
  const toggle = (label, enabled, done) => button(`${label} ${name}`, label, () => enabled && act(`${path}/${label.toLowerCase()}`, done),
    { 'aria-label': `${label} ${name}`, 'aria-disabled': !enabled });
  return el('article', { class: 'card', 'aria-label': name, 'data-row': `printer ${name}` },
    el('div', { class: 'title' },
      el('div', {}, el('h3', {}, name), el('small', {}, printer.description || printer.address)),
      el('div', { class: 'buttons' }, paused && pill('held', 'Paused'), printer.suspended && pill('held', 'Suspended'),
        warns && printer.state === 'ready' ? pill('held', 'Warning') : pill(...STATES[printer.state]))),
    el('div', { class: 'warnings' }, printer.warnings.map(warning => notice('held', `See to the printer. ${sentence(warning)}`))),
    facts([
      ['Status', capital(printer.status)],
      ['Queue', printer.queued ? count(printer.queued, 'job') + (printer.printing ? ', sending one' : '') : 'Empty'],
      ['Calibration', calibration(printer)],
      ['Last error', lastError ? [when(lastError.at), el('small', { class: 'brief', title: lastError.reason },
        sentence(lastError.cause))] : 'None'],
    ]),
    el('div', { class: 'buttons' },
      may('operate') && toggle('Pause', !paused, `${name} is paused. It finishes the film in hand, and its jobs wait.`),
      may('operate') && toggle('Resume', paused || printer.suspended, `${name} prints again.`),
      printer.queued > 0 && moveQueueButton(name),
      may('calibrate') && el('a', { href: `calibration.html?printer=${encodeURIComponent(name)}`, 'data-key': `calibration ${name}`, 'aria-label': `Calibration of ${name}` }, 'Calibration')));
}

export async function updatePrinters() {
  const { printers } = await read('api/printers');
  draw('printers', printers.map(card), !printers.length && el('p', { class: 'quiet' }, 'None. Add one to etc/printers.cfg.'));
}
