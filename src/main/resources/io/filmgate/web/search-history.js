// A search names a patient, so it is kept in the tab and not in the URL. Each entry of the history has its own.

const key = () => `${location.pathname} ${history.state}`;

/** @returns {Record<string, string>} */
export const currentSearch = () => JSON.parse(sessionStorage.getItem(key()) ?? '{}');

/** @param {Record<string, string>} fields */
export function pushSearch(fields) {
  history.pushState(crypto.getRandomValues(new Uint32Array(2)).join('-'), '');
  sessionStorage.setItem(key(), JSON.stringify(fields));
}
