// What has arrived and is not yet a job: how far it has been composed, or why it waits.

import { remedyFirst } from './messages.js';
import { act, button, composingBar, confirmed, count, draw, el, read, table, when } from './page.js';
import { may } from './session.js';

const MOST_SHOWN = 50;
const PROGRESS_EVERY_MS = 500;

let progressTimer;

async function remove({ id, name }) {
  const question = 'It will not be printed. It leaves the inbox, and is kept in the list of jobs as cancelled.';
  if (await confirmed(`Remove: ${name}`, question, 'Remove')) await act(`api/inputs/${encodeURIComponent(id)}/remove`, `${name} is removed.`);
}

const row = input => el('tbody', { 'data-row': `input ${input.id}` }, el('tr', {},
  el('td', { class: 'main' }, el('strong', { class: 'brief' }, input.name), el('small', {}, remedyFirst(input))),
  el('td', {}, input.place),
  el('td', {}, when(input.since)),
  el('td', { class: 'actions' }, input.removable && may('operate')
    && button(`remove ${input.id}`, 'Remove', () => remove(input), { 'aria-label': `Remove: ${input.name}` }))));

const composingRow = input => el('tbody', { 'data-row': `input ${input.id}` }, el('tr', {},
  el('td', { class: 'main' }, el('strong', { class: 'brief' }, input.name), el('small', {}, composingBar(input, `Making the films: ${input.name}`))),
  el('td', {}, input.place),
  el('td', {}, when(input.since))));

export async function updateInputs() {
  const { inputs, total } = await read('api/inputs');
  const composing = inputs.filter(input => input.images > 0);
  const waiting = total - composing.length;
  draw('composing', composing.length > 0 && [
    el('h2', { id: 'composing-title' }, `Making films: ${composing.length}`),
    el('div', { class: 'panel' }, table(['File and progress', 'For', 'Since'], composing.map(composingRow))),
  ]);
  draw('inputs', waiting > 0 && [
    el('h2', { id: 'inputs-title' }, `Waiting in the inbox: ${waiting.toLocaleString('en')}`),
    el('div', { class: 'panel' },
      table(['File and reason', 'For', 'Since', 'Actions'], inputs.filter(input => !input.images).slice(0, MOST_SHOWN).map(row))),
    waiting > MOST_SHOWN && el('small', {}, `And ${count(waiting - MOST_SHOWN, 'newer one')}.`),
  ]);
  // A bar moves more often than the rest of the page, whose next update reports any failure.
  clearTimeout(progressTimer);
  if (composing.length > 0 && !document.hidden) progressTimer = setTimeout(() => updateInputs().catch(() => {}), PROGRESS_EVERY_MS);
}
