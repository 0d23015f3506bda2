// The local users and tokens.

import { newPasswordFields, sendForm } from './form-dialog.js';
import { repeat } from './lib/lit-html/directives/repeat.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { explain, read, when } from './page.js';

/** @typedef {{ name: string, roles: string[], changedAt: string }} Account */
/** @typedef {'user' | 'token'} Kind */

const ROLES = {
  sender: 'Submits jobs and orders; sees and cancels its own',
  desk: 'Finds, views, composes, orders, releases and reprints any job',
  operator: 'As desk, and every other action on jobs and printers',
  physicist: 'Printers, wedges, patterns, calibrations and reports; no patient’s job',
  admin: 'Everything, with users, tokens and the audit',
};

const KINDS = {
  user: { title: 'Users', none: 'No local users yet. Those of a directory are managed there.' },
  token: { title: 'Tokens for programs', none: 'No tokens yet, apart from the home’s own admin token.' },
};

/** @type {Record<Kind, Account[]>} */
const accounts = { user: [], token: [] };

const nameField = html`<label>Name <input name="name" required maxlength="64" autocomplete="off" spellcheck="false"></label>`;

/** @param {string[]} chosen */
const roleFields = chosen =>
  html`<fieldset class="stack"><legend>Roles</legend>${Object.entries(ROLES).map(
    ([role, meaning]) => html`<label class="tick">
    <input type="checkbox" name="role" value=${role} ?checked=${chosen.includes(role)}>
    <span>${role} <small>${meaning}</small></span>
  </label>`,
  )}</fieldset>`;

/** @param {Kind} kind */
async function add(kind) {
  const fields = html`${nameField} ${roleFields([])} ${kind === 'user' ? newPasswordFields() : nothing}`;
  const answer = await sendForm(`Add a ${kind}`, fields, `Add the ${kind}`, `api/${kind}s`);
  if (!answer) return;
  await update(
    answer.token
      ? html`Copy the token of ${answer.name} now. It cannot be shown again.<code class="secret">${answer.token}</code>`
      : 'The user is added.',
  );
  scrollTo(0, 0);
}

/**
 * @param {Kind} kind
 * @param {Account} account
 */
function row(kind, { name, roles, changedAt }) {
  /**
   * @param {string} label
   * @param {string} action
   * @param {unknown} fields
   * @param {string} done
   */
  const button = (label, action, fields, done) => {
    const path = `api/${kind}s/${encodeURIComponent(name)}/${action}`;
    const content = html`${fields}<p>Whoever is signed in as ${name} will be signed out.</p>`;
    const ask = async () => (await sendForm(`${label}: ${name}`, content, label, path)) && update(done);
    return html`<button aria-label=${`${label}: ${name}`} @click=${ask}>${label}</button>`;
  };
  return html`<tbody><tr>
    <td class="main"><strong>${name}</strong></td>
    <td>${roles.join(', ')}</td>
    <td>${when(changedAt)}</td>
    <td class="actions"><div class="buttons">
      ${button('Set roles', 'role', roleFields(roles), `The roles of ${name} are set.`)}
      ${kind === 'user' ? button('Set password', 'password', newPasswordFields(), `${name} has a new password.`) : nothing}
      ${button('Remove', 'remove', html`<p>The ${kind} stops working at once. Its jobs stay.</p>`, `${name} is removed.`)}
    </div></td>
  </tr></tbody>`;
}

/** @param {Kind} kind */
const section = kind => html`<section aria-labelledby=${`${kind}s`}>
  <div class="toolbar">
    <h2 id=${`${kind}s`}>${KINDS[kind].title}</h2><button @click=${() => add(kind)}>Add a ${kind}</button>
  </div>
  <div class="panel">${
    accounts[kind].length
      ? html`<table>
        <thead><tr>${['Name', 'Roles', 'Changed', 'Actions'].map(title => html`<th scope="col">${title}</th>`)}</tr></thead>
        ${repeat(
          accounts[kind],
          account => account.name,
          account => row(kind, account),
        )}
      </table>`
      : html`<p class="empty">${KINDS[kind].none}</p>`
  }</div>
</section>`;

/** @param {unknown} outcome What was just done. */
async function update(outcome) {
  let problem = '';
  try {
    accounts.user = (await read('api/users')).accounts;
    accounts.token = (await read('api/tokens')).accounts;
  } catch (failure) {
    problem = explain(failure);
  }
  render(
    html`<div class="stack" role="status">${outcome && html`<div class="notice"><p>${outcome}</p></div>`}${
      problem && html`<p class="notice failed">${problem}</p>`
    }</div>${section('user')} ${section('token')}`,
    /** @type {HTMLElement} */ (document.querySelector('main')),
  );
}

update('');
