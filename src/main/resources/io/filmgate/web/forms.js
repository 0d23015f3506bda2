// The upload dialog.

import { byId, call, draw, el, explain, open, refresh, tell } from './page.js';
import { reportNotice, sendReadings } from './readings-upload.js';

const upload = byId('upload').querySelector('form');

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

byId('upload-open').addEventListener('click', () => open('upload'));

// The key stays the same when an upload that got no answer is sent again, so that it prints once.
upload.addEventListener('change', () => { uploadKey = newKey(); });

onSubmit(upload, async () => {
  const [file] = upload.elements.file.files;
  const readings = upload.elements.target.value.match(/^api\/curves\/(\w+)/);
  if (readings) {
    const outcome = upload.querySelector('.outcome');
    try {
      return outcome.replaceChildren(reportNotice(await sendReadings(readings[1], file.name, file)));
    } finally {
      upload.elements.file.value = ''; // A browser cannot send the corrected file under the old choice.
    }
  }
  const answer = await call(`${upload.elements.target.value}name=${encodeURIComponent(file.name)}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/octet-stream', 'Idempotency-Key': uploadKey },
    body: file,
  });
  upload.reset();
  byId('upload').close();
  tell('', `${file.name} is queued for ${answer.printer}.`);
});
