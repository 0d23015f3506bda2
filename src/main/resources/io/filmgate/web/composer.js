// The composer's page: of the draft or the job that the address names, or else the list of the user's drafts.
import { bar } from './composer-bar.js';
import { Editor } from './composer-editor.js';
import { filmPanel } from './composer-film.js';
import { paintCloseUp } from './composer-pictures.js';
import { isCommand } from './composer-selection.js';
import { seriesPanel } from './composer-series.js';
import { Session } from './composer-session.js';
import { toolsPanel } from './composer-tools.js';
import { personName } from './job-text.js';
import { html, render } from './lib/lit-html/lit-html.js';
import { call, capital, count, explain, read } from './page.js';

/** @import { Composition, Receipt } from './composer-model.js' */

const main = /** @type {HTMLElement} */ (document.getElementById('composer'));
const query = new URLSearchParams(location.search);

/** @param {string} id */
const jobLink = id => html`<a href="./?job=${encodeURIComponent(id)}">Open the job</a>`;

/** @param {Receipt} job */
function outcome(job) {
  const sheets = count(job.films * job.copies, 'sheet');
  const good = !['held', 'failed'].includes(job.state);
  const stands = job.state === 'awaiting-release' ? 'awaits release on' : 'is queued for';
  const text = good
    ? `It ${stands} ${job.printer}: ${sheets}.`
    : `The job ${job.state === 'held' ? 'is held' : 'failed'}. ${capital(job.reason)}.`;
  return html`<div id="outcome" class="notice ${good ? '' : job.state}" role="status" tabindex="-1"><p>${text}</p>${jobLink(job.id)}</div>`;
}

/**
 * @param {Composition} composition
 * @param {import('./composer-bar.js').Configuration} configuration
 */
function edit(composition, configuration) {
  const session = new Session(composition, draw);
  const editor = new Editor(session, draw);
  let windowAskedFor = 0;

  function draw() {
    if (session.printed) {
      history.replaceState(null, '', 'composer.html');
      render(outcome(session.printed), main);
      return document.getElementById('outcome')?.focus();
    }
    editor.settle();
    render(
      html`${bar(session, configuration)}<div class="workspace">${seriesPanel(editor)}${filmPanel(editor)}${toolsPanel(editor)}</div>`,
      main,
    );
    paintCloseUp();
    if (editor.box && editor.box.image !== windowAskedFor) {
      windowAskedFor = editor.box.image;
      session.learnWindow(windowAskedFor);
    }
    session.catchUp();
  }

  addEventListener('keydown', event => {
    const key = event.key.toLowerCase();
    if (!isCommand(event) || !['z', 'y'].includes(key) || document.activeElement?.matches('#range, dialog *')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) session.redo();
    else session.undo();
  });
  addEventListener('resize', draw);
  addEventListener('beforeunload', event => !session.isSaved && !session.printed && event.preventDefault());
  history.replaceState(null, '', `composer.html?draft=${composition.id}`);
  draw();
}

async function listDrafts() {
  /** @type {{ compositions: { id: string, name: string, patientName: string, sheets: number }[] }} */
  const { compositions } = await read('api/compositions');
  render(
    html`<p>To arrange films by hand, choose <strong>Compose</strong> on an upload, a PACS study, or a job that is held or done.</p>
      <section><h2>Your drafts</h2>
        ${
          compositions.length
            ? compositions.map(
                draft => html`<div class="notice">
          <p><strong>${personName(draft.patientName)}</strong> ${draft.name} · ${count(draft.sheets, 'sheet')}</p>
          <a href="composer.html?draft=${draft.id}">Go on with it</a></div>`,
              )
            : html`<p class="panel empty">You have none.</p>`
        }
      </section>`,
    main,
  );
}

try {
  const [draft, job] = [query.get('draft'), query.get('job')];
  if (draft || job) {
    render(html`<p role="status">Reading the study…</p>`, main);
    const opening = draft
      ? read(`api/compositions/${encodeURIComponent(draft)}`)
      : call(`api/jobs/${encodeURIComponent(job ?? '')}/compose`, { method: 'POST' });
    edit(...(await Promise.all([opening, read('api/configuration')])));
  } else await listDrafts();
} catch (problem) {
  const text = explain(problem, 'The gateway did not answer. Load the page again');
  render(html`<div class="notice failed" role="alert"><p>${text}.</p><a href="./">Jobs</a></div>`, main);
}
