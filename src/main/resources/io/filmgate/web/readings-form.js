// The form into which the readings of a wedge or a monitor are typed or pasted. The gateway checks them as they go in.

import { byId, confirmed, draw, el, explain, notice, Refusal } from './page.js';
import { plot } from './readings-plot.js';
import { post, sendReadings } from './readings-upload.js';

const NOTES = ['measured', 'by', 'instrument', 'ambient'];
const FIELDS = ['device', 'max', 'lum', 'amb', ...NOTES];
const NUMBER = /^(\d+[.,]?\d*|[.,]\d+)$/;
const MOST_ROWS = 256;

const form = byId('readings-form');
const field = name => form.elements[name];
const inputs = () => [...byId('rows').querySelectorAll('input')];
const number = input => Number(input.value.trim().replace(',', '.'));
const isNumber = input => NUMBER.test(input.value.trim());

/** The wedge that is being typed, or null for a monitor. */
let wedge = null;
let onSaved;
let doubts = [];
let checkTimer;
let saving = false;

const type = () => !wedge ? 'monitor' : wedge.kind === 'verification' ? 'verify' : 'printer';
const draftKey = () => `filmgate readings ${wedge?.id ?? 'monitor'}`;
const keyword = name => wedge.readings.match(new RegExp(`^${name} (\\d+)`, 'm'))[1];
const maxLevel = () => Number(wedge ? keyword('max') : field('max').value);
const evenLevels = () => Array.from({ length: 18 }, (_, step) => Math.round(step * maxLevel() / 17));
const complain = text => draw('readings-outcome', text && notice('failed', text));

/** No density reaches a thousand, so its comma is a decimal one. A luminance such as 1,234 is left for the gateway to ask about. */
const typed = input => wedge ? input.value.trim().replace(',', '.') : input.value.trim();

function fileText() {
  const notes = NOTES.filter(name => field(name).value).map(name => `# ${name}: ${field(name).value}`);
  const light = ['lum', 'amb'].filter(name => field(name).value.trim()).map(name => `${name} ${field(name).value.trim()}`);
  const rows = inputs().filter(isNumber).map(input => `${input.dataset.level} ${typed(input)}`);
  return [...notes, ...wedge?.readings.match(/^# [a-z ]+: \S.*/gm) ?? [], `max ${maxLevel()}`, ...light, ...rows, ''].join('\n');
}

function drawRows(levels, values = []) {
  byId('rows').replaceChildren(...levels.map((level, at) => el('label', {}, String(level),
    el('input', { 'data-level': level, value: values[at] ?? '', inputmode: 'decimal', autocomplete: 'off', enterkeyhint: 'next',
      'aria-label': `${wedge ? 'Density' : 'Luminance'} of level ${level}`, 'aria-describedby': 'doubt' }))));
}

function drawMarks() {
  const wrong = inputs().filter(input => input.value.trim() && !isNumber(input))
    .map(input => ({ level: Number(input.dataset.level), message: `“${input.value}” is not a number` }));
  const marks = [...wrong, ...doubts];
  const marked = input => marks.some(mark => mark.level === Number(input.dataset.level));
  inputs().forEach(input => { input.ariaInvalid = String(marked(input)); });
  draw('doubt', marks.slice(0, 1).map(mark => notice('failed', mark.level === undefined ? mark.message : `Level ${mark.level}: ${mark.message}.`)));
  const points = inputs().filter(isNumber).map(input => ({ level: Number(input.dataset.level), value: number(input), doubtful: marked(input) }));
  byId('plot').replaceChildren(plot(points, maxLevel(), wedge ? 2 : 10, wedge ? 'Optical density' : 'Luminance in cd/m²'));
}

async function check() {
  const text = fileText();
  let found = [];
  try {
    if (inputs().some(isNumber)) found = (await post(`api/curves/${type()}/check?name=readings`, text)).doubts;
  } catch (problem) {
    found = [{ message: problem instanceof Refusal ? explain(problem) : 'The gateway does not answer, so the readings are not checked yet.' }];
  }
  if (text !== fileText()) return;
  doubts = found;
  drawMarks();
}

/** The draft outlasts a reload, and a sign-in that has run out. */
function changed(delay = 0) {
  localStorage.setItem(draftKey(), JSON.stringify({
    fields: Object.fromEntries(FIELDS.map(name => [name, field(name).value])),
    levels: inputs().map(input => input.dataset.level),
    values: inputs().map(input => input.value),
  }));
  drawMarks();
  clearTimeout(checkTimer);
  checkTimer = setTimeout(check, delay);
}

function setField(name, value) {
  if (name === 'max' && ![...field('max').options].some(option => option.value === String(value))) field('max').add(new Option(value));
  field(name).value = value;
}

export function openReadings(chosen, saved) {
  [wedge, onSaved, doubts] = [chosen, saved, []];
  form.reset();
  complain('');
  form.querySelectorAll('.of-monitor').forEach(part => { part.hidden = Boolean(wedge); });
  form.querySelectorAll('.of-film').forEach(part => { part.hidden = !wedge; });
  byId('readings-title').textContent = wedge ? `Densities of ${wedge.kind} wedge ${wedge.id}` : 'Luminances of a monitor, in cd/m²';
  if (wedge) ['lum', 'amb'].forEach(name => setField(name, keyword(name)));
  const draft = JSON.parse(localStorage.getItem(draftKey()));
  Object.entries(draft?.fields ?? {}).forEach(([name, value]) => setField(name, value));
  drawRows(draft?.levels ?? (wedge ? wedge.readings.match(/^\d+/gm) : evenLevels()), draft?.values);
  byId('readings').hidden = false;
  drawMarks();
  check();
}

export const focusReadings = () => (inputs().find(input => !input.value) ?? inputs()[0]).focus();

/** The gateway reads a table as it reads a file. Readings go to their own levels, and nowhere else. */
async function pasteTable(text) {
  const hasMax = /^\W*(max|highest)/im.test(text);
  const table = await post(`api/curves/${type()}/check?name=pasted%20text`, `${text}\n${hasMax || !wedge && /^\s*(255|1023|4095|65535)\D/m.test(text) ? '' : `max ${maxLevel()}\n`}`);
  if (wedge) {
    const levels = inputs().map(input => Number(input.dataset.level));
    const stranger = table.rows.find(row => !levels.includes(row.level));
    if (table.notes.wedge && table.notes.wedge.toUpperCase() !== wedge.id) throw new Refusal({ cause: `the pasted text is of wedge ${table.notes.wedge}` });
    if (stranger) throw new Refusal({ cause: `this wedge has no level ${stranger.level}`, remedy: 'paste its levels, or the densities alone' });
    table.rows.forEach(row => { inputs()[levels.indexOf(row.level)].value = row.value; });
  } else {
    if (table.rows.length > MOST_ROWS) throw new Refusal({ cause: `the form takes ${MOST_ROWS} rows`, remedy: 'upload more as a file' });
    setField('max', table.maxLevel);
    drawRows(table.rows.map(row => row.level), table.rows.map(row => row.value));
    if (/^included/i.test(table.notes.ambient)) setField('ambient', 'included');
  }
  if (table.ambient !== null) setField('amb', table.ambient);
  if (table.illumination !== null && wedge) setField('lum', table.illumination);
  ['measured', 'by', 'instrument'].filter(name => table.notes[name]).forEach(name => setField(name, table.notes[name]));
}

byId('rows').addEventListener('paste', async event => {
  const text = event.clipboardData.getData('text').trimEnd();
  const lines = text.split(/\r\n|[\r\n]/);
  const cells = lines.length > 1 ? lines.map(line => line.trim()) : text.trim().split(/ *[\t;] *| +/);
  if (cells.length < 2) return;
  event.preventDefault();
  complain('');
  // A column may have its heading. An empty cell keeps its place, so that the rest do not move up a step.
  const values = /^\D+$/.test(cells[0]) ? cells.slice(1) : cells;
  const free = inputs().slice(inputs().indexOf(event.target));
  try {
    if (!values.every(value => !value || NUMBER.test(value))) await pasteTable(text);
    else if (values.length > free.length) throw new Refusal({ cause: `${values.length} readings were pasted, but only ${free.length} steps follow from here` });
    else values.forEach((value, at) => { free[at].value = value; });
  } catch (problem) {
    complain(explain(problem));
  }
  changed();
});

byId('rows').addEventListener('keydown', event => {
  const move = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!move) return;
  event.preventDefault();
  const next = inputs()[inputs().indexOf(event.target) + move] ?? (move > 0 ? byId('save') : event.target);
  next.focus();
  next.select?.();
});

// Half a number would look mistyped, so the check waits for a pause or for the next step.
form.addEventListener('input', event => {
  if (event.target === field('max')) drawRows(evenLevels(), inputs().length === 18 ? inputs().map(input => input.value) : []);
  changed(700);
});
form.addEventListener('change', () => changed());

byId('clear').addEventListener('click', async () => {
  if (!await confirmed('Clear the form?', 'The readings that you typed will be gone.', 'Clear')) return;
  localStorage.removeItem(draftKey());
  openReadings(wedge, onSaved);
});

form.addEventListener('submit', async event => {
  event.preventDefault();
  const unnamed = !wedge && !field('device').value.trim() && field('device');
  const light = ['lum', 'amb'].map(field).find(input => input.value.trim() && !isNumber(input));
  const missing = inputs().find(input => !isNumber(input));
  complain(unnamed ? 'Give the monitor a name.' : light ? 'The light must be a number.' : missing && `Level ${missing.dataset.level} needs a number.`);
  if (unnamed || light || missing) return (unnamed || light || missing).focus();
  if (saving) return;
  saving = true;
  try {
    const report = await sendReadings(type(), wedge?.readingsName ?? `${field('device').value.trim()}.lut`, fileText());
    localStorage.removeItem(draftKey());
    onSaved(report);
  } catch (problem) {
    complain(explain(problem));
    inputs().find(input => input.ariaInvalid === 'true')?.focus();
  } finally {
    saving = false;
  }
});
