// What every page's header has: the pages that the user may open, who they are, and Sign out.
// An element with data-needs="PERMISSION…" is shown only to those who have one of them.

import { newPasswordFields, passwordField, sendForm } from './form-dialog.js';
import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { leave, may, me } from './session.js';

async function changePassword() {
  const fields = html`${passwordField('Current password', 'current', 'current-password')} ${newPasswordFields()}
    <p>You will then sign in again.</p>`;
  if (await sendForm('Change your password', fields, 'Change password', 'api/me/password')) leave();
}

const forget = () => sessionStorage.clear();

const signOut = me.signOutUrl
  ? html`<a href=${me.signOutUrl} @click=${forget}>Sign out</a>`
  : html`<form method="post" action="sign-out" @submit=${forget}><button>Sign out</button></form>`;

const account = html`<div class="account">
  <span>${me.name} <small>${me.roles.join(', ')}</small></span>
  ${me.proof === 'password' ? html`<button @click=${changePassword}>Password</button>` : nothing} ${signOut}
</div>`;

/** @param {{ path: string, label: string }} page */
const link = ({ path, label }) =>
  html`<a href=${`.${path}`} aria-current=${path === location.pathname ? 'page' : nothing}>${label}</a>`;

const bar = Object.assign(document.createElement('div'), { id: 'navigation' });
render(html`<nav aria-label="Pages">${me.pages.map(link)}</nav>${me.name ? account : nothing}`, bar);
document.querySelector('header')?.append(bar);

for (const element of document.querySelectorAll('[data-needs]')) {
  if (may(...(element.getAttribute('data-needs') ?? '').split(' '))) element.removeAttribute('data-needs');
  else element.setAttribute('disabled', ''); // Safari shows the options of a select, whatever their style.
}
