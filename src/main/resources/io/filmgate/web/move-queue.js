// Moves all that waits for one printer to another.

import { printerChoice } from './configuration.js';
import { act, button, confirmed, count, el } from './page.js';
import { sentence } from './messages.js';
import { may } from './session.js';

const MOST_REFUSALS = 3;

const outcome = ({ moved, refusals }, target) => [
  `${count(moved, 'job')} moved to ${target}.`,
  refusals.length > 0 && `${count(refusals.length, 'job')} could not be moved.`,
  ...refusals.slice(0, MOST_REFUSALS).map(sentence),
].filter(Boolean).join(' ');

async function moveQueue(printer) {
  const choice = printerChoice('To', '', printer);
  const question = el('p', {}, `Every job that is queued for ${printer} will go to another printer. Held and failed jobs stay.`);
  const resend = el('input', { type: 'checkbox', name: 'resend' });
  const doubt = el('label', { class: 'tick' }, resend, `Also move a job whose film ${printer} has not confirmed. That film may then exist twice`);
  if (!await confirmed(`Move the queue of ${printer}`, [question, choice, doubt], 'Move')) return;
  const target = choice.querySelector('select').value;
  await act(`api/printers/${encodeURIComponent(printer)}/move?printer=${encodeURIComponent(target)}&resend=${resend.checked}`, answer => outcome(answer, target));
}

export const moveQueueButton = printer => may('operate')
  && button(`move ${printer}`, 'Move queue', () => moveQueue(printer), { 'aria-label': `Move queue of ${printer}` });
