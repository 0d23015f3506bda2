// Offers the readings that were saved while Calibrate was off, once it is on.

import { html, nothing, render } from './lib/lit-html/lit-html.js';
import { byId, read } from './page.js';
import { sendSaved } from './readings-upload.js';

/**
 * @param {string} printer
 * @param {(sending: () => Promise<unknown>) => void} use runs the request, and shows what came of it
 */
export async function drawSavedReadings(printer, use) {
  const path = `api/curves/printer/saved?printer=${encodeURIComponent(printer)}`;
  const { usable, receivedAt } = await read(path);
  const day = new Date(receivedAt).toLocaleDateString([], { dateStyle: 'medium' });
  render(
    usable
      ? html`<div class="notice held">
          <p>The readings of ${day} are saved, but no correction has been made of them.</p>
          <button type="button" @click=${() => use(() => sendSaved(path))}>Use the saved readings</button>
        </div>`
      : nothing,
    /** @type {HTMLElement} */ (byId('saved-readings')),
  );
}
