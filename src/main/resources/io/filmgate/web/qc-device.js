// One device: its tests, its control charts and its record of a year.

import { html } from './lib/lit-html/lit-html.js';
import { act, capital, explain, refresh, requestFilm, tell } from './page.js';
import { controlChart } from './qc-chart.js';
import { readingsForm } from './qc-form.js';
import { apiPath, pageOf } from './qc-model.js';
import { checkList } from './qc-overview.js';
import { reportTable, resultTable } from './qc-record.js';

/** @import { DeviceYear, Status } from './qc-model.js' */

const RECENT_POINTS = 30;
const RECENT_ROWS = 7;

let wholeYear = false;

/** @type {(printer: Status, kind: string) => unknown} */
function printButton({ name }, kind) {
  const print = async () => {
    try {
      const job = await requestFilm(kind, `api/printers/${encodeURIComponent(name)}/pattern?kind=${kind}`);
      if (job) tell('', `The ${kind} film is queued.`);
    } catch (problem) {
      tell('failed', explain(problem, 'The gateway did not answer. Press again; it will not print twice.'));
    }
  };
  return html`<button type="button" @click=${print}>Print the ${kind} film</button>`;
}

/** @param {DeviceYear} record */
function constancy(record) {
  const { status, places, user } = record;
  const films = record.constancy.filter(film => !film.entry.struckOut).slice(wholeYear ? 0 : -RECENT_POINTS);
  const toggle = () => {
    wholeYear = !wholeYear;
    refresh();
  };
  return html`
    <section id="constancy" aria-labelledby="constancy-title">
      <div class="toolbar"><h2 id="constancy-title">Constancy</h2>${status.retired ? '' : printButton(status, 'constancy')}</div>
      ${status.retired ? '' : html`<div class="card">${readingsForm(status, 'constancy', places.constancy, record)}</div>`}
      ${
        films.length
          ? html`
            <div class="charts">${films[0].figures.map((_, at) => controlChart(films, at))}</div>
            <small>Grey points set the operating level. A square is past a limit, and a ring ends three days that drift one way.</small>`
          : ''
      }
      <div class="panel">
        ${resultTable(status, record.constancy.slice(wholeYear ? 0 : -RECENT_ROWS), user)}
        ${
          record.constancy.length > RECENT_ROWS
            ? html`<p class="more"><button type="button" @click=${toggle}>${wholeYear ? 'Show only the latest' : `Show all ${record.constancy.length} films`}</button></p>`
            : ''
        }
      </div>
    </section>`;
}

/** @param {DeviceYear} record */
function uniformity(record) {
  const { status, places, user } = record;
  const film = status.type === 'printer';
  return html`
    <section id="uniformity" aria-labelledby="uniformity-title">
      <div class="toolbar"><h2 id="uniformity-title">Uniformity</h2>${film && !status.retired ? printButton(status, 'uniform') : ''}</div>
      <details class="card" ?open=${!film} ?hidden=${status.retired}>
        <summary>${film ? 'Enter the five densities' : 'Enter nine luminances of one grey, in cd/m²'}</summary>
        ${readingsForm(status, 'uniformity', places.uniformity, record)}
      </details>
      <div class="panel">${resultTable(status, record.uniformity, user)}</div>
    </section>`;
}

/** @param {Status} device */
function retireButton(device) {
  const { name, retired } = device;
  const done = retired ? `${name} is in use again.` : `${name} is retired. Its record stays.`;
  return html`<button type="button" @click=${() => act(`${apiPath(device)}/retire?undo=${retired}`, done)}>${retired ? 'Use again' : 'Retire'}</button>`;
}

/** @param {DeviceYear} record */
export function devicePage(record) {
  const { status, places, year, years, today, user } = record;
  const film = status.type === 'printer';
  const measure = film ? `calibration.html?printer=${encodeURIComponent(status.name)}` : 'calibration.html';
  return html`
    <section id="status" class="card" aria-labelledby="device-title">
      <div class="toolbar">
        <h2 id="device-title" tabindex="-1">${capital(status.type)} ${status.name}${status.retired ? ', retired' : ''}</h2>
        <a href="qc.html">All devices</a>
      </div>
      ${checkList(status, today)}
      <div class="links">
        <span>Year ${years.map(each => html` ${each === year ? html`<strong>${each}</strong>` : html`<a href="${pageOf(status)}&year=${each}">${each}</a>`}`)}</span>
        <a href="${apiPath(status)}/record.pdf?year=${year}">Record as PDF</a>
        <a href="${apiPath(status)}/record.csv?year=${year}">as CSV</a>
      </div>
    </section>
    ${places.constancy ? constancy(record) : ''}
    ${places.uniformity ? uniformity(record) : ''}
    <section id="reports" aria-labelledby="reports-title">
      <div class="toolbar">
        <h2 id="reports-title">GSDF conformance</h2>
        ${places.uniformity && !status.retired ? html`<a href=${measure}>${film ? 'Calibrate or verify' : 'Enter its response'}</a>` : ''}
      </div>
      <div class="panel">${reportTable(status, record.reports, user)}</div>
    </section>
    ${film ? '' : html`<div class="buttons">${retireButton(status)}</div>`}`;
}
