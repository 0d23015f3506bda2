// The view lives in the URL, so that a reload, Back and a copied link show the same thing.
// A search's words may name a patient, and a browser keeps its URLs for the next person. So they stay in the tab's own storage.

import { forgetPointer } from './hold-still.js';
import { findKey, refresh } from './page.js';

const newEntry = () => crypto.getRandomValues(new Uint32Array(2)).join('-');
const placeKey = () => `place ${history.state?.entry}`;
const wordsKey = () => `words ${history.state?.entry}`;

let restoring = true;

export const viewed = name => (name === 'q' ? sessionStorage.getItem(wordsKey()) : new URLSearchParams(location.search).get(name)) ?? '';

/** Where each earlier page of jobs began. A copied link has none. */
export const earlierPages = () => history.state?.earlier ?? [];

export function show({ q = viewed('q'), ...changes }, { replace = false, earlier = earlierPages() } = {}) {
  const wanted = new URLSearchParams(location.search);
  Object.entries(changes).forEach(([name, value]) => value ? wanted.set(name, value) : wanted.delete(name));
  const search = String(wanted) && `?${wanted}`;
  if (search === location.search && q === viewed('q')) return;
  history[replace ? 'replaceState' : 'pushState']({ entry: newEntry(), earlier }, '', location.pathname + search);
  sessionStorage.setItem(wordsKey(), q);
  restoring = false;
  keepPlace();
  changed();
}

function changed() {
  forgetPointer();
  document.dispatchEvent(new Event('view'));
  refresh();
}

function keepPlace() {
  if (restoring) return;
  const { id, dataset } = document.activeElement;
  sessionStorage.setItem(placeKey(), JSON.stringify({ scroll: scrollY, id, key: dataset.key }));
}

/** Call it once the view is drawn: the browser's own attempt comes while the page is still empty. */
export function restorePlace() {
  const place = restoring && JSON.parse(sessionStorage.getItem(placeKey()));
  restoring = false;
  if (!place) return;
  (findKey(place.key) ?? document.getElementById(place.id))?.focus({ preventScroll: true });
  scrollTo(0, place.scroll);
}

function adoptEntry() {
  if (!history.state) history.replaceState({ entry: newEntry(), earlier: [] }, '');
  const address = new URL(location);
  if (!address.searchParams.has('q')) return;
  sessionStorage.setItem(wordsKey(), address.searchParams.get('q'));
  address.searchParams.delete('q');
  history.replaceState(history.state, '', address);
}

history.scrollRestoration = 'manual';
adoptEntry();
addEventListener('scroll', keepPlace);
addEventListener('focusin', keepPlace);
addEventListener('popstate', () => {
  adoptEntry();
  restoring = true;
  changed();
});
