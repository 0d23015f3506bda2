// Shows films one at a time, with buttons to turn through them.

import { refusalText } from './messages.js';
import { button, byId, draw, el, pageButton } from './page.js';

const TRIES = 4;

/** It draws into the elements ID and ID-pages. */
export function filmViewer(id) {
  let shown = null;
  let number = 1;

  const say = (...text) => byId(id).replaceChildren(el('p', { class: 'empty', role: 'status' }, ...text));

  function load(tries = 1) {
    const url = shown.url(number);
    const image = el('img', { class: 'film', src: url, alt: `Preview of film ${number}`, error: () => image.isConnected && failed(url, tries) });
    byId(id).replaceChildren(el('a', { href: `${url}${url.includes('?') ? '&' : '?'}size=2048`, target: '_blank', 'data-key': 'film' }, image));
  }

  // A picture does not say why it failed, so the same request is made again to find out.
  async function failed(url, tries) {
    say('The picture did not load. Trying again…');
    const note = byId(id).firstChild;
    const response = await fetch(url).catch(() => null);
    const refusal = response?.status >= 400 && response.status < 500 && await response.json().catch(() => null);
    if (!note.isConnected) return;
    if (refusal) say(`This film cannot be shown. ${refusalText(refusal)}`);
    else if (tries < TRIES) setTimeout(() => note.isConnected && load(tries + 1), response?.ok ? 0 : 1000 * tries);
    else say('The picture did not load. ', button(`reload ${id}`, 'Try again', () => load()));
  }

  function drawPages() {
    draw(`${id}-pages`, shown?.films > 0 && [
      shown.films > 1 && pageButton(`previous ${id}`, 'Previous', number > 1, () => turnTo(number - 1)),
      el('span', { role: 'status' }, `Film ${number} of ${shown.films}`),
      shown.films > 1 && pageButton(`next ${id}`, 'Next', number < shown.films, () => turnTo(number + 1)),
      el('small', { class: 'caption' }, shown.caption(number)),
    ]);
  }

  function turnTo(wanted) {
    number = wanted;
    if (shown.films) load();
    else say('No film has been made from this file.');
    drawPages();
  }

  return {
    /** While the version stays the same, so does the film on show. */
    show(wanted) {
      const another = wanted.version !== shown?.version;
      shown = wanted;
      if (another) turnTo(wanted.first || 1);
      else drawPages();
    },
    /** One patient's film must not show while the next one's loads. */
    clear() {
      shown = null;
      byId(id).replaceChildren();
      drawPages();
    },
  };
}
