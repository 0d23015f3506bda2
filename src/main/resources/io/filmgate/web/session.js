// Who is signed in, and what they may do. The gateway enforces that; pages ask only so as to offer nothing else.

/**
 * @typedef {object} Me
 * @property {string} name Empty if sign-in is off.
 * @property {string[]} roles
 * @property {string[]} permissions As Permission.java has them, such as see-jobs.
 * @property {string} proof
 * @property {string} signOutUrl
 * @property {{ path: string, label: string }[]} pages
 */

const CHECK_EVERY_MS = 15000;
const REPORT_USE_EVERY_MS = 20000;
const USER_KEY = 'user';

/** Takes patients off the screen at once, since the browser may ask before it leaves the page. */
export function leave() {
  document.body.hidden = true;
  location.reload();
}

/**
 * @param {string} path
 * @param {string} method
 * @returns {Promise<Me | undefined>} Nothing while the gateway cannot say.
 */
async function ask(path, method) {
  const response = await fetch(path, { method }).catch(() => undefined);
  if (response?.status === 401 || response?.status === 403) leave();
  return response?.ok ? response.json() : undefined;
}

/** @returns {Promise<Me>} */
async function firstAnswer() {
  return (await ask('api/me', 'GET')) ?? new Promise(resolve => setTimeout(resolve, 2000)).then(firstAnswer);
}

export const me = await firstAnswer();

/** @param {...string} permissions Any one will do. */
export const may = (...permissions) => permissions.some(each => me.permissions.includes(each));

/**
 * Another tab may have signed in as someone else.
 * @param {Me | undefined} now
 */
const leaveIfChanged = now => now && JSON.stringify(now) !== JSON.stringify(me) && leave();

let reportedAt = performance.now();

// A page's own updates do not keep the session alive, so it says when a person is there.
function reportUse() {
  if (performance.now() - reportedAt < REPORT_USE_EVERY_MS) return;
  reportedAt = performance.now();
  ask('api/me/active', 'POST').then(leaveIfChanged);
}

// The last user's searches must not come back for the next.
if ((sessionStorage.getItem(USER_KEY) ?? me.name) !== me.name) sessionStorage.clear();
sessionStorage.setItem(USER_KEY, me.name);

for (const event of ['keydown', 'pointerdown', 'wheel']) {
  addEventListener(event, reportUse, { capture: true, passive: true });
}
setInterval(() => ask('api/me', 'GET').then(leaveIfChanged), CHECK_EVERY_MS);
addEventListener('pageshow', event => event.persisted && leave());
