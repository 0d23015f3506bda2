// Dialogs with fields: a form that goes to the gateway, and a question that needs more than a yes.

import { html, render } from './lib/lit-html/lit-html.js';
import { byId, call, confirmed, explain } from './page.js';

/**
 * @param {string} label
 * @param {string} name
 * @param {string} autocomplete
 */
export const passwordField = (label, name, autocomplete = 'new-password') =>
  html`<label>${label} <input type="password" name=${name} autocomplete=${autocomplete} required></label>`;

export const newPasswordFields = () =>
  html`${passwordField('New password', 'password')} ${passwordField('New password again', 'again')}
    <small>At least 8 characters. A few unrelated words make a good one.</small>`;

/**
 * Boxes of one name are sent as one field, joined by commas.
 * @param {HTMLFormElement} form
 */
function bodyOf(form) {
  const data = new FormData(form);
  return new URLSearchParams([...new Set(data.keys())].map(name => [name, data.getAll(name).join(',')]));
}

/**
 * The dialog stays open to say why if the gateway refuses the form.
 * @param {string} title
 * @param {unknown} fields
 * @param {string} yes The label of the button that sends it.
 * @param {string} path
 * @returns {Promise<any>} The gateway's answer, or nothing if the user went back.
 */
export function sendForm(title, fields, yes, path) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const opener = document.activeElement;
  /** @type {unknown} */
  let answer;
  let sending = false;

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    const body = bodyOf(/** @type {HTMLFormElement} */ (event.target));
    if (body.has('again') && body.get('again') !== body.get('password')) return draw('The two passwords differ.');
    if (sending) return;
    body.delete('again');
    sending = true;
    draw('');
    try {
      answer = await call(path, { method: 'POST', body });
      dialog.close();
    } catch (problem) {
      sending = false;
      draw(explain(problem));
    }
  }

  /** @param {string} problem */
  function draw(problem) {
    render(
      html`<form class="fields" @submit=${submit}>
        <h2>${title}</h2>
        ${fields}
        <div role="alert">${problem && html`<p class="notice failed">${problem}</p>`}</div>
        <progress aria-label="Waiting for the answer" ?hidden=${!sending}></progress>
        <div class="buttons">
          <button type="button" @click=${() => dialog.close()}>Go back</button><button class="primary">${yes}</button>
        </div>
      </form>`,
      dialog,
    );
  }

  dialog.ariaLabel = title;
  draw('');
  dialog.showModal();
  return new Promise(resolve =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      if (opener instanceof HTMLElement) opener.focus();
      resolve(answer);
    }),
  );
}

/**
 * Asks in the page's dialog for confirmations, which stays open while a field is invalid.
 * @param {string} title
 * @param {unknown} content
 * @param {string} yes
 * @param {string} className Of the element that holds the content.
 * @returns {Promise<HTMLElement | null>} That element, or null if the person went back.
 */
export async function confirmedWithFields(title, content, yes, className) {
  const fields = Object.assign(document.createElement('div'), { className });
  render(content, fields);
  // Enter would press the dialog's first button, which goes back.
  fields.addEventListener('keydown', event => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    byId('confirm-yes')?.click();
  });
  byId('confirm')?.querySelector('button')?.setAttribute('formnovalidate', '');
  return (await confirmed(title, fields, yes)) ? fields : null;
}
