// What lies in the inbox and is not yet a job, with the reason.

import { remedyFirst } from './messages.js';
import { act, button, confirmed, count, draw, el, read, table, when } from './page.js';

const MOST_SHOWN = 50;

async function remove({ id, name }) {
  const question = 'It will not be printed. It leaves the inbox, and is kept in the list of jobs as cancelled.';
  if (await confirmed(`Remove: ${name}`, question, 'Remove')) await act(`api/inputs/${encodeURIComponent(id)}/remove`, `${name} is removed.`);
}

const row = input => el('tbody', { 'data-row': `input ${input.id}` }, el('tr', {},
  el('td', { class: 'main' }, el('strong', { class: 'brief' }, input.name), el('small', {}, remedyFirst(input.reason))),
  el('td', {}, input.place),
  el('td', {}, when(input.since)),
  el('td', { class: 'actions' }, input.removable
    && button(`remove ${input.id}`, 'Remove', () => remove(input), { 'aria-label': `Remove: ${input.name}` }))));

export async function updateInputs() {
  const { inputs, total } = await read('api/inputs');
  draw('inputs', total > 0 && [
    el('h2', { id: 'inputs-title' }, `Waiting in the inbox: ${total.toLocaleString('en')}`),
    el('div', { class: 'panel' }, table(['File and reason', 'For', 'Since', 'Actions'], inputs.slice(0, MOST_SHOWN).map(row))),
    total > MOST_SHOWN && el('small', {}, `And ${count(total - MOST_SHOWN, 'newer one')}.`),
  ]);
}
