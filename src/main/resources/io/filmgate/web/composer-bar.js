// What concerns the whole draft: whose it is, where it goes, its sheets, undo, saving a preset, and printing.
import { button, choice, numberField } from './composer-controls.js';
import { sendForm } from './form-dialog.js';
import { patient, ranges } from './job-text.js';
import { html, nothing } from './lib/lit-html/lit-html.js';
import { call, confirmed, count, explain, tell } from './page.js';
import { may } from './session.js';

/**
 * @import { Receipt } from './composer-model.js'
 * @import { Session } from './composer-session.js'
 * @typedef {{ printers: string[], presets: { name: string }[] }} Configuration
 */

/** @param {Session} session */
const sheetsOf = ({ draft }) => draft.films.length * draft.copies;

/** @param {Receipt} job */
const mayExist = job =>
  [
    job.filmsAccepted > 0 && `${count(job.filmsAccepted, 'film')} of this job printed.`,
    job.filmsInDoubt.length > 0 && `Film ${ranges(job.filmsInDoubt, '–').join(', ')} of this job may have printed.`,
  ]
    .filter(Boolean)
    .join(' ');

/** @param {Session} session */
async function print(session) {
  const { resends, job } = session.composition;
  const question =
    job &&
    `${mayExist(job)} Look at the printer first. The job will be cancelled, and these films printed in its place.`;
  if (!resends || session.unanswered || (await confirmed('Replace the job', question, 'Print these films')))
    session.print();
}

/** @param {Session} session */
async function savePreset(session) {
  const version = `version=${session.state.version}`;
  try {
    /** @type {{ lines: string[], leftOut: string[] }} */
    const { lines, leftOut } = await call(`${session.path}/preset?${version}`);
    const fields = html`<label>Name <input name="name" required maxlength="16" autocomplete="off" placeholder="Such as CT-SINUS"></label>
      <pre class="preset-lines">${lines.join('\n')}</pre>
      <p class="notice ${leftOut.length ? 'held' : ''}">${leftOut.length ? `A preset cannot keep ${leftOut.join('; ')}.` : 'With this study, it gives these same films.'}</p>`;
    const saved = await sendForm('Save as preset', fields, 'Save', `${session.path}/save-preset?${version}`);
    if (saved) tell('', `The preset ${saved.name} is saved. Jobs can use it in a few seconds.`);
  } catch (problem) {
    tell('failed', explain(problem));
  }
}

/** @param {Session} session */
async function discard(session) {
  const rest = session.composition.job ? 'The job stays as it is.' : 'The uploaded files go with it.';
  if (!(await confirmed('Discard the draft', `Nothing will print. ${rest}`, 'Discard'))) return;
  await session.discard();
  location.replace('./');
}

/** @param {Session} session */
function notices(session) {
  const { composition, state, problem } = session;
  const over = state.maxSheets > 0 && sheetsOf(session) > state.maxSheets;
  const warnings = composition.warnings;
  return [
    problem &&
      html`<div class="notice failed" role="alert"><p>${problem}</p>${session.stalled ? button('Try again', () => session.resume()) : nothing}</div>`,
    composition.resends &&
      composition.job &&
      html`<p class="notice held">${mayExist(composition.job)} ${may('operate') ? 'Printing cancels it, and starts afresh.' : 'Only an operator can replace it.'}</p>`,
    over &&
      html`<p class="notice held">More than ${count(state.maxSheets, 'sheet')} need approval. Trim it by ${count(sheetsOf(session) - state.maxSheets, 'sheet')} to print it now.</p>`,
    state.hold && html`<p class="notice held">It will still wait for approval: ${state.hold}.</p>`,
    warnings.length > 0 &&
      html`<details><summary>${count(warnings.length, 'warning')}</summary>${warnings.map(warning => html`<p>${warning}</p>`)}</details>`,
  ].filter(Boolean);
}

/**
 * @param {Session} session
 * @param {Configuration} configuration
 */
export function bar(session, { printers, presets }) {
  const { composition, draft, state } = session;
  const whose = [...new Set(composition.series.map(patient))].filter(Boolean).join('; ');
  const sheets = sheetsOf(session);
  const waits = state.hold || (state.maxSheets > 0 && sheets > state.maxSheets);
  const unready = !session.isSaved || !sheets || session.printing;
  /** @param {string[]} names @returns {[string, string][]} */
  const options = names => [...new Set(names)].map(name => [name, name || 'None']);
  const presetNames = presets.map(preset => preset.name).filter(name => !printers.includes(name));
  const shown = notices(session);
  return html`<div class="bar">
      <p class="whose"><strong class="brief">${whose || composition.name}</strong><small>${whose && composition.name}</small></p>
      ${choice('Preset', options(['', ...presetNames, draft.preset]), draft.preset, preset => session.arrange(preset))}
      ${choice('Printer', options([...printers, draft.printer]), draft.printer, printer => session.edit({ printer }))}
      ${numberField('Copies', draft.copies, copies => session.edit({ copies }), { min: 1, max: 100 })}
      <div class="buttons">
        ${button('Undo', () => session.undo(), { off: !session.undos.length, key: 'Ctrl+Z' })}
        ${button('Redo', () => session.redo(), { off: !session.redos.length, key: 'Ctrl+Y' })}
        ${may('operate') ? button('Save as preset', () => savePreset(session), { off: unready }) : nothing}
        ${button('Discard', () => discard(session), { off: session.isLocked })}
        <button id="print" class="primary" aria-live="polite" aria-disabled=${unready} @click=${() => unready || print(session)}>${
          session.printing
            ? 'Sending…'
            : waits
              ? `Send ${count(sheets, 'sheet')} for approval`
              : `Print ${count(sheets, 'sheet')}`
        }</button>
      </div>
    </div>
    ${shown.length ? html`<div id="notices" class="stack">${shown}</div>` : nothing}`;
}
