// The upload and wedge dialogs.

import { byId, call, draw, el, explain, open, refresh, tell } from './page.js';

const upload = byId('upload').querySelector('form');
const wedge = byId('wedge').querySelector('form');

let wedgePrinter = '';
let uploadKey = '';

const newKey = () => `console-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;

function onSubmit(form, send) {
  const submit = form.querySelector('.primary');
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (submit.ariaDisabled === 'true') return;
    submit.ariaDisabled = 'true';
    tell('', 'Sending…');
    try {
      await send();
    } catch (problem) {
      tell('failed', explain(problem));
    } finally {
      submit.ariaDisabled = 'false';
      refresh();
    }
  });
}

export function offerPrinters(names) {
  draw('upload-printers', names.map(name =>
    el('option', { value: `api/jobs?printer=${encodeURIComponent(name)}&` }, `Print on ${name}`)));
}

export function openWedge(printer) {
  wedgePrinter = printer;
  byId('wedge-title').textContent = `Print a wedge on ${printer}`;
  wedge.reset();
  open('wedge');
}

byId('upload-open').addEventListener('click', () => open('upload'));

// The key stays the same when an upload that got no answer is sent again, so that it prints once.
upload.addEventListener('change', () => { uploadKey = newKey(); });

onSubmit(upload, async () => {
  const [file] = upload.elements.file.files;
  const answer = await call(`${upload.elements.target.value}name=${encodeURIComponent(file.name)}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/octet-stream', 'Idempotency-Key': uploadKey },
    body: file,
  });
  upload.reset();
  byId('upload').close();
  tell('', answer.id ? `${file.name} is queued for ${answer.printer}.` : `${file.name} is in. Its report, or a failed job, follows shortly.`);
});

onSubmit(wedge, async () => {
  const path = `api/printers/${encodeURIComponent(wedgePrinter)}/wedge?kind=${wedge.elements.kind.value}`;
  const { readingsName, readings } = await call(path, { method: 'POST' });
  const link = el('a', { href: URL.createObjectURL(new Blob([readings])), download: readingsName }, `Download ${readingsName}`);
  tell('', ['The wedge is queued. ', link, ', fill in the density of each step, and upload it under the same name.']);
  link.focus();
});
