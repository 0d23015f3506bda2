// What every part of the console shares. Text reaches the page only as text nodes and attributes, never as markup.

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

export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

export function when(time) {
  if (!time) return '';
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  const style = today ? { timeStyle: 'medium' } : { dateStyle: 'medium', timeStyle: 'short' };
  return el('time', { datetime: time, title: date.toString() }, date.toLocaleString([], style));
}

/** Replaces only what looks different, so that an update disturbs neither focus nor selected text. */
export function draw(id, ...children) {
  const container = byId(id);
  const focused = container.contains(document.activeElement) && document.activeElement;
  patch(container, el('div', {}, ...children));
  if (focused && !focused.isConnected) {
    const same = [...container.querySelectorAll('[data-key]')].find(other => other.dataset.key === focused.dataset.key);
    (same ?? container.closest('section, dialog')?.querySelector('[tabindex], button'))?.focus({ preventScroll: true });
  }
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
export class Refusal extends Error {}

export async function call(path, options = {}) {
  const response = await fetch(path, options);
  if (response.status === 401) location.reload();
  const answer = await response.json();
  // Health is an answer even when it is DOWN.
  if (response.ok || answer.status) return answer;
  throw new Refusal(answer.message ?? answer.reason);
}

export const read = path => call(path, { signal: AbortSignal.timeout(20000) });

export const explain = problem => problem instanceof Refusal
  ? capital(problem.message)
  : 'The gateway did not answer, so this may or may not have happened. Look at the jobs before trying again.';

export const refresh = () => document.dispatchEvent(new Event('refresh'));

let toastTimer;

/** An open dialog covers the page, so it shows the message itself. */
export function tell(tone, text) {
  const outcome = document.querySelector('dialog[open] .outcome');
  if (outcome) return outcome.replaceChildren(notice(tone, text));
  byId('toast').textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId('toast').replaceChildren(), tone === 'failed' ? 20000 : 6000);
}

const inFlight = new Set();

/** A second click while the first is on its way does nothing: it could be a second film. */
export async function act(path, success) {
  if (inFlight.has(path)) return;
  inFlight.add(path);
  try {
    await call(path, { method: 'POST' });
    tell('', success);
  } catch (problem) {
    tell('failed', explain(problem));
  } finally {
    inFlight.delete(path);
    refresh();
  }
}

export function open(id) {
  byId(id).querySelector('.outcome')?.replaceChildren();
  byId(id).showModal();
}

export function confirmed(title, text, yes) {
  byId('confirm-title').textContent = title;
  byId('confirm-text').textContent = text;
  byId('confirm-yes').textContent = yes;
  byId('confirm').returnValue = '';
  open('confirm');
  return new Promise(resolve =>
    byId('confirm').addEventListener('close', event => resolve(event.target.returnValue === 'yes'), { once: true }));
}
