// A dialog with a form that goes to the gateway, and that stays open to say why if it is refused.

import { html, render } from './lib/lit-html/lit-html.js';
import { call, explain } from './page.js';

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
