// The quality control page: of the device that the address names, or else of all.

import { html, render } from './lib/lit-html/lit-html.js';
import { explain, read } from './page.js';
import { devicePage } from './qc-device.js';
import { apiPath } from './qc-model.js';
import { overviewPage } from './qc-overview.js';

const query = new URLSearchParams(location.search);
const name = query.get('name');
const device = name && apiPath({ type: encodeURIComponent(query.get('type') ?? 'printer'), name });
const main = /** @type {HTMLElement} */ (document.getElementById('qc'));

/** @type {unknown} It stays on the screen, with what was typed, while the gateway is away. */
let page = '';
let latest = 0;

async function update() {
  if (document.hidden) return;
  const turn = ++latest;
  let trouble = '';
  try {
    const answer = await read(device ? `${device}?year=${encodeURIComponent(query.get('year') ?? '')}` : 'api/qc');
    if (turn !== latest) return;
    page = device ? devicePage(answer) : overviewPage(answer);
  } catch (problem) {
    trouble = explain(problem, 'The gateway does not answer, so this may be out of date');
  }
  render(
    html`${trouble && html`<p class="notice failed" role="alert">${trouble}. <a href="qc.html">All devices</a></p>`}${page}`,
    main,
  );
}

if (name) document.title = `${name} · ${document.title}`;
document.addEventListener('refresh', update);
document.addEventListener('visibilitychange', update);
// A page that stays open overnight must not offer yesterday as the day of the readings.
setInterval(update, 60_000);
await update();
document.getElementById(location.hash.slice(1))?.scrollIntoView();
