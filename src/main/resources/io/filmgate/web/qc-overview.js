// Every printer and monitor, with its last results and what is due.

import { html } from './lib/lit-html/lit-html.js';
import { capital, count } from './page.js';
import { readingsForm } from './qc-form.js';
import { dayInWords, pageOf, TESTS, verdictPill } from './qc-model.js';

/** @import { Check, Overview, Status } from './qc-model.js' */

/** @param {Status} device */
const needsWork = device => Boolean(device.damage) || device.checks.some(check => check.due);

/** @type {(check: Check, today: string) => unknown} */
function next({ verdict, due, dueOn }, today) {
  if (!verdict) return html`<span class="when quiet">Never done</span>`;
  if (!due) return dueOn && html`<span class="when quiet">Next ${dayInWords(dueOn)}</span>`;
  return html`<strong class="when">${dueOn === today ? 'Due today' : `Due since ${dayInWords(dueOn)}`}</strong>`;
}

/** @type {(device: Status, today: string) => unknown} */
export const checkList = (device, today) => html`
  ${device.damage && html`<p class="notice failed">${capital(device.damage)}.</p>`}
  <ul class="checks">
    ${device.checks.map(
      check => html`
        <li>
          ${TESTS[check.test]} ${check.verdict && verdictPill(check.verdict)} ${next(check, today)}
          ${check.day && html`<small>${dayInWords(check.day)}: ${check.summary}</small>`}
        </li>`,
    )}
  </ul>
  ${device.unsigned && !device.retired ? html`<small>Its report is not signed off.</small>` : ''}`;

/** @type {(devices: Status[], today: string) => unknown} */
const cards = (devices, today) => html`
  <div class="devices">
    ${devices.map(
      device => html`
        <article class="card ${needsWork(device) ? 'due' : ''}">
          <h3 class="toolbar"><a href=${pageOf(device)}>${device.name}</a> <small>${capital(device.type)}</small></h3>
          ${checkList(device, today)}
        </article>`,
    )}
  </div>`;

/** @param {Overview} overview */
export function overviewPage(overview) {
  const { devices, today, monitorPlaces } = overview;
  const inUse = devices.filter(device => !device.retired);
  const retired = devices.filter(device => device.retired);
  const due = inUse.filter(needsWork);
  const untested = inUse.filter(device => device.checks.some(check => !check.verdict)).length;
  return html`
    <section id="devices" aria-labelledby="due-title">
      <h2 id="due-title" tabindex="-1">${due.length ? `Due on ${count(due.length, 'device')}` : 'Nothing is due'}</h2>
      ${untested ? html`<small>Some tests have never been done on ${count(untested, 'device')}.</small>` : ''}
      ${cards([...due, ...inUse.filter(device => !needsWork(device))], today)}
      ${retired.length ? html`<details><summary>${count(retired.length, 'retired device')}</summary>${cards(retired, today)}</details>` : ''}
    </section>
    <section aria-labelledby="new-title">
      <h2 id="new-title">A new monitor</h2>
      <div class="card">
        <p>Its record starts with its first test: <a href="calibration.html">its response</a>, or its uniformity.</p>
        <details>
          <summary>Enter nine luminances, in cd/m²</summary>
          ${readingsForm({ type: 'monitor', name: '' }, 'uniformity', monitorPlaces, overview)}
        </details>
      </div>
    </section>`;
}
