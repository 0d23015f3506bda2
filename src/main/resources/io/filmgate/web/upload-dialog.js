// The upload dialog, and the list of the uploads that are not finished with.

import { configuration } from './configuration.js';
import { filmViewer } from './film-viewer.js';
import { openJob } from './job.js';
import { patientsOf } from './job-text.js';
import { size } from './messages.js';
import { acted, button, byId, count, draw, el, explain, notice, open, refresh, tell } from './page.js';
import { reportNotice, sendReadings } from './readings-upload.js';
import { Upload } from './upload.js';
import { status, wentAsPreviewed } from './upload-text.js';

const dialog = byId('upload');
const form = dialog.querySelector('form');
const send = byId('upload-send');
const viewer = filmViewer('upload-film');
const ticketFields = () => [...form.querySelectorAll('#upload-options [name]')];

/** The number of each, for the keys of its buttons. */
const uploads = new Map();

let uploadsBegun = 0;
let current = null;
let typingTimer;
let sendingReadings = false;

/** Empty unless measurements are chosen. */
const readingsType = () => form.elements.target.value.match(/^readings (.*)/)?.[1] ?? '';

function options() {
  const printer = form.elements.target.value.match(/^print (.*)/)?.[1];
  const ticket = ticketFields().map(field => [field.name, field.value.replace(/\s+/g, ' ').trim()]).filter(([, value]) => value);
  return printer ? new URLSearchParams([['printer', printer], ...ticket]).toString() : '';
}

export function offerChoices() {
  const { printers, presets, windows } = configuration;
  const chosen = form.elements.target.value;
  draw('upload-printers', printers.map(name => el('option', { value: `print ${name}` }, `Print on ${name}`)));
  draw('upload-presets', presets.filter(({ name }) => !printers.includes(name)).map(preset =>
    el('option', { value: `print ${preset.name}` }, `Preset ${preset.name}, on ${preset.printers.join(' or ')}`)));
  draw('upload-windows', windows.map(name => el('option', { value: name })));
  byId('upload-more').append(...configuration.options.filter(({ keyword }) => !ticketFields().some(field => field.name === keyword))
    .map(({ keyword, label, help }) => el('label', {}, label, el('input', { name: keyword }), el('small', {}, help))));
  byId('upload-presets').hidden = !byId('upload-presets').children.length;
  if (form.elements.target.value !== chosen) form.elements.target.value = chosen;
}

function drawDialog() {
  const preview = current?.preview;
  const locked = Boolean(current?.isSent);
  draw('upload-chosen', current
    ? [el('strong', {}, current.name), ` · ${count(current.files.length, 'file')}, ${size(current.size)}`] : 'Nothing is chosen yet.');
  draw('upload-status', current && !readingsType()
    && notice(...status(current), current.state === 'failed' && button('upload again', 'Try again', () => current.prepare())));
  draw('upload-warnings', !readingsType() && [
    preview?.needsApproval && notice('held', 'That is more sheets than print without approval, so the job will wait for it.'),
    ...(preview?.warnings ?? []).map(warning => notice('held', `Warning: ${warning}`)),
  ]);
  byId('upload-choices').disabled = locked;
  byId('upload-options').hidden = Boolean(readingsType());
  byId('upload-discard').hidden = !current || current.state === 'printing';
  byId('upload-compose').ariaDisabled = String(!current?.mayCompose);
  byId('upload-compose').hidden = Boolean(readingsType());
  send.textContent = readingsType() ? 'Send the readings' : preview ? `Print ${count(preview.sheets, 'sheet')}` : 'Print';
  send.ariaDisabled = String(!(readingsType() ? current : ['ready', 'unanswered'].includes(current?.state)));
  if (!preview) return viewer.clear();
  const upload = current;
  viewer.show({
    version: upload.filmUrl(1),
    films: preview.films.length,
    url: number => upload.filmUrl(number),
    caption: number => [count(preview.films[number - 1].images, 'image'), patientsOf(preview.films[number - 1])].filter(Boolean).join(' · '),
  });
}

function entry([upload, number]) {
  const [tone, text] = status(upload);
  const named = label => ({ 'aria-label': `${label}: ${upload.name}` });
  const line = notice(tone, [el('strong', { class: 'brief' }, upload.name), text].flat(), ...(upload.result
    ? [button(`upload job ${number}`, 'Open the job', () => { forget(upload); openJob(upload.result.job); }, named('Open the job')),
      button(`dismiss ${number}`, 'Dismiss', () => forget(upload), named('Dismiss'))]
    : [button(`upload ${number}`, 'Open', () => openUpload(upload), named('Open the upload')),
      upload.state !== 'printing' && button(`discard ${number}`, 'Discard', () => forget(upload), named('Discard'))]).filter(Boolean));
  line.dataset.row = `upload ${number}`;
  return line;
}

function drawAll() {
  draw('uploads', uploads.size > 0 && [el('h2', { id: 'uploads-title' }, 'Uploads'), ...[...uploads].map(entry)]);
  drawDialog();
}

export async function updateUploads() {
  const followed = [...uploads.keys()].filter(({ result }) => result && result.job.state !== 'gone');
  await Promise.all(followed.map(upload => upload.followJob()));
  if (followed.length > 0) drawAll();
}

function forget(upload) {
  if (!upload.result) upload.discard();
  uploads.delete(upload);
  if (current === upload) current = null;
  drawAll();
}

function changed(upload) {
  if (upload.state === 'printed') {
    if (upload === current) {
      current = null;
      dialog.close();
    }
    if (wentAsPreviewed(upload)) uploads.delete(upload);
    tell(status(upload)[0], `${upload.name}: ${status(upload)[1]}`, null);
    acted();
  }
  drawAll();
}

function applyOptions(pause = 0) {
  const upload = current;
  clearTimeout(typingTimer);
  upload?.setOptions(options());
  if (upload?.state === 'chosen') typingTimer = setTimeout(() => upload.prepare(), pause);
  drawAll();
}

function openUpload(upload) {
  current = upload;
  form.reset();
  const asked = new URLSearchParams(upload?.options);
  form.elements.target.value = asked.has('printer') ? `print ${asked.get('printer')}` : '';
  ticketFields().forEach(field => { field.value = asked.get(field.name) ?? ''; });
  if (upload?.state === 'chosen') upload.prepare();
  drawAll();
  open('upload');
}

function choose(input) {
  const files = [...input.files];
  // Otherwise the browser would not notice the same name being chosen again, as after the file was put right.
  input.value = '';
  if (!files.length) return;
  if (current) forget(current);
  dialog.querySelector('.outcome').replaceChildren();
  current = new Upload(files, changed);
  uploads.set(current, ++uploadsBegun);
  applyOptions();
}

async function sendAsReadings() {
  const outcome = dialog.querySelector('.outcome');
  const upload = current;
  if (upload.files.length > 1) return tell('failed', 'Choose one file of readings at a time.', outcome);
  if (sendingReadings) return;
  sendingReadings = true;
  try {
    const report = reportNotice(await sendReadings(readingsType(), upload.name, upload.files[0]));
    if (outcome.isConnected && dialog.open) outcome.replaceChildren(report);
    else tell('', `${upload.name}: the readings are saved.`, null);
  } catch (problem) {
    tell('failed', explain(problem), outcome);
  }
  sendingReadings = false;
  forget(upload);
  refresh();
}

async function compose() {
  const upload = current;
  if (!upload?.mayCompose) return;
  await upload.openInComposer(() => forget(upload)).catch(problem => tell('failed', explain(problem)));
  applyOptions();
}

['file', 'folder'].forEach(name => {
  byId(`upload-${name}`).addEventListener('click', () => form.elements[name].click());
  form.elements[name].addEventListener('change', event => choose(event.target));
});
form.addEventListener('input', ({ target }) => target.type !== 'file' && applyOptions(target.matches('select') ? 0 : 700));
form.addEventListener('change', ({ target }) => target.type !== 'file' && applyOptions());
form.addEventListener('submit', event => event.preventDefault());
send.addEventListener('click', () => send.ariaDisabled === 'false' && (readingsType() ? sendAsReadings() : current.print()));
byId('upload-compose').addEventListener('click', compose);
byId('upload-open').addEventListener('click', () => openUpload(null));
byId('upload-discard').addEventListener('click', () => {
  forget(current);
  dialog.close();
});

// An upload that has not been printed would be lost with the page.
addEventListener('beforeunload', event => [...uploads.keys()].some(upload => !upload.result) && event.preventDefault());
addEventListener('pagehide', () => uploads.forEach((number, upload) => upload.isSent || forget(upload)));
