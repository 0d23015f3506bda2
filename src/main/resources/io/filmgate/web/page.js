// What every part of the console shares. Text reaches the page only as text nodes and attributes, never as markup.

import { findRow, holdStill } from './hold-still.js';
import { refusalText } from './messages.js';
import { leave } from './session.js';
import './toast-place.js';

export const byId = id => document.getElementById(id);

/** An element. Attributes that are functions listen for that event; children that are false or empty are left out. */
export function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

/** The key lets a redrawn button keep the focus. */
export const button = (key, label, click, attributes = {}) =>
  el('button', { type: 'button', 'data-key': key, click, ...attributes }, label);

/** Stays focusable at the end of the pages, so that the keyboard keeps its place. */
export const pageButton = (key, label, enabled, click) =>
  button(key, label, () => enabled && click(), { 'aria-disabled': !enabled });

export const pill = (tone, text) => el('span', { class: `pill ${tone}` }, text);

export const notice = (tone, text, ...buttons) => el('div', { class: `notice ${tone}` }, el('p', {}, text), buttons);

export const facts = pairs =>
  el('dl', {}, pairs.filter(([, value]) => value).flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]));

/** Each row is a tbody, so that it can have a second line. */
export const table = (headings, rows) => el('table', {},
  el('thead', {}, el('tr', {}, headings.map(heading => el('th', { scope: 'col' }, heading)))),
  rows);

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** How far composing has come, in words and as a bar. Until the number of images is known, the bar only shows activity. */
export const composingBar = ({ composed, images }, label) => images
  ? [`${composed.toLocaleString('en')} of ${count(images, 'image')}`, el('progress', { value: composed, max: images, 'aria-label': label })]
  : [el('progress', { 'aria-label': label })];

export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

export function when(time) {
  if (!time) return '';
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  const style = today ? { timeStyle: 'medium' } : { dateStyle: 'medium', timeStyle: 'short' };
  return el('time', { datetime: time, title: date.toString() }, date.toLocaleString([], style));
}

export const findKey = (key, within = document) => [...within.querySelectorAll('[data-key]')].find(other => other.dataset.key === key);

/** Notes where the focus is. If it is lost, the result puts it on the same control, else in the same or the next row. */
function rememberFocus() {
  const focused = document.activeElement;
  const row = focused.closest('[data-row]');
  const rows = [row, row?.nextElementSibling, row?.previousElementSibling].map(each => each?.dataset.row).filter(Boolean);
  const part = focused.closest('section, dialog') ?? document.body;
  return () => {
    if (focused.isConnected) return;
    const same = focused.dataset.key && findKey(focused.dataset.key, part);
    const near = rows.map(key => findRow(key)?.querySelector('button')).find(Boolean);
    (same || near || part.querySelector('[tabindex], button') || byId('jobs-title'))?.focus({ preventScroll: true });
  };
}

/** Replaces only what looks different, so that an update disturbs neither focus nor selected text. */
export function draw(id, ...children) {
  const wanted = el('div', {}, ...children);
  const restoreFocus = rememberFocus();
  holdStill(() => patch(byId(id), wanted));
  restoreFocus();
}

function patch(shown, wanted) {
  const before = [...shown.childNodes];
  const after = [...wanted.childNodes];
  after.forEach((node, at) => {
    const old = before[at];
    if (!old) shown.append(node);
    else if (old.isEqualNode(node)) return;
    else if (node.children?.length && old.cloneNode().isEqualNode(node.cloneNode())) patch(old, node);
    else old.replaceWith(node);
  });
  before.slice(after.length).forEach(node => node.remove());
}

/** The gateway answered, and said no. */
export class Refusal extends Error {
  constructor({ code = '', cause, remedy = '', question = null }) {
    super(remedy ? `${cause}; ${remedy}` : cause);
    Object.assign(this, { code, cause, remedy, question });
  }
}

export async function call(path, options = {}) {
  const response = await fetch(path, options);
  if (response.status === 401) leave();
  const answer = await response.json();
  // Health is an answer even when it is DOWN.
  if (response.ok || answer.status) return answer;
  throw new Refusal(answer);
}

export const read = path => call(path, { signal: AbortSignal.timeout(20000) });

const NO_ANSWER = 'The gateway did not answer, so this may or may not have happened. Look at the jobs before trying again.';

export const explain = (problem, unanswered = NO_ANSWER) => problem instanceof Refusal ? capital(problem.message) : unanswered;

export const refresh = () => document.dispatchEvent(new Event('refresh'));

/** Someone has changed the jobs from this page, and expects to see the result in the list. */
export function acted() {
  document.dispatchEvent(new Event('acted'));
  refresh();
}

const openOutcome = () => document.querySelector('dialog[open] .outcome');

let toastTimer;

/** The dialog in which something was begun shows its outcome, as long as it has stayed open. Otherwise the page does. */
export function tell(tone, text, outcome = openOutcome()) {
  if (outcome?.closest('dialog[open]')) return outcome.replaceChildren(notice(tone, text));
  const toast = byId('toast');
  toast.textContent = text;
  // As the newest popover it lies over any dialog.
  toast.popover = 'manual';
  toast.togglePopover?.(false);
  toast.togglePopover?.(true);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.replaceChildren(), tone || text.length > 100 ? 20000 : 8000);
}

const inFlight = new Set();

/** A second click while the first is on its way does nothing: it could be a second film. `success` may be a function of the answer. */
export async function act(path, success) {
  if (inFlight.has(path)) return;
  inFlight.add(path);
  const outcome = openOutcome();
  try {
    const answer = await call(path, { method: 'POST' });
    tell('', typeof success === 'function' ? success(answer) : success, outcome);
  } catch (problem) {
    tell('failed', problem instanceof Refusal ? refusalText(problem) : explain(problem), outcome);
  } finally {
    inFlight.delete(path);
    acted();
  }
}

const DOUBLE_CLICK_MS = 1500;
const filmRequests = new Map();

/**
 * For a button, told from others by its name, that uses a film and asks nothing first. It gives null for a press that follows
 * another closely. A press after a request that got no answer repeats that request's key, so the gateway makes one job of both.
 */
export async function requestFilm(name, path) {
  const last = filmRequests.get(name);
  if (last && (last.waiting || last.answered && performance.now() - last.at < DOUBLE_CLICK_MS)) {
    last.at = performance.now();
    return null;
  }
  const key = last?.path === path && !last.answered ? last.key : `console-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  const request = { path, key, waiting: true, answered: false, at: 0 };
  filmRequests.set(name, request);
  try {
    const answer = await call(path, { method: 'POST', headers: { 'Idempotency-Key': key } });
    Object.assign(request, { answered: true, at: performance.now() });
    return answer;
  } finally {
    request.waiting = false;
  }
}

/** It gets a new place for outcomes, so that none lands there from the last time that it was open. */
export function open(id) {
  const dialog = byId(id);
  const outcome = dialog.querySelector('.outcome');
  outcome?.replaceWith(outcome.cloneNode());
  if (dialog.open) return;
  dialog.addEventListener('close', rememberFocus(), { once: true });
  dialog.showModal();
  dialog.scrollTop = 0;
}

/** The content is a text, or a list of elements. */
export function confirmed(title, content, yes) {
  byId('confirm-title').textContent = title;
  byId('confirm-text').replaceChildren(...[content].flat().filter(Boolean));
  // The second half of a double click must not answer the question that the first half asked.
  byId('confirm-yes').onclick = event => event.detail < 2;
  byId('confirm-yes').textContent = yes;
  byId('confirm').returnValue = '';
  open('confirm');
  return new Promise(resolve =>
    byId('confirm').addEventListener('close', event => resolve(event.target.returnValue === 'yes'), { once: true }));
}
