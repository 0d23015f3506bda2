// The view lives in the URL, so that a reload, Back and a copied link show the same thing.

import { forgetPointer } from './hold-still.js';
import { findKey, refresh } from './page.js';

const newEntry = () => crypto.getRandomValues(new Uint32Array(2)).join('-');
const placeKey = () => `place ${history.state?.entry}`;

let restoring = true;

export const viewed = name => new URLSearchParams(location.search).get(name) ?? '';

/** Where each earlier page of jobs began. A copied link has none. */
export const earlierPages = () => history.state?.earlier ?? [];

export function show(changes, { replace = false, earlier = earlierPages() } = {}) {
  const wanted = new URLSearchParams(location.search);
  Object.entries(changes).forEach(([name, value]) => value ? wanted.set(name, value) : wanted.delete(name));
  const search = String(wanted) && `?${wanted}`;
  if (search === location.search) return;
  history[replace ? 'replaceState' : 'pushState']({ entry: newEntry(), earlier }, '', location.pathname + search);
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
