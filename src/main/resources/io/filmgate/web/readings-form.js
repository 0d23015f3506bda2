// The form into which the readings of a wedge or a monitor are typed or pasted. The gateway checks them as they go in.

import { byId, confirmed, draw, el, explain, notice, Refusal } from './page.js';
import { plot } from './readings-plot.js';
import { post, postAsking, sendReadings } from './readings-upload.js';

const NOTES = ['measured', 'by', 'instrument', 'ambient'];
const FIELDS = ['device', 'max', 'lum', 'amb', ...NOTES];
const NUMBER = /^(\d+[.,]?\d*|[.,]\d+)$/;
const READING = /^(\d+[.,]?\d*|[.,]\d+)( ?\p{L}\S*)?$/u;
const HEADING = /^(?!#|n[/.]?a\.?$|[\d.,]).*\p{L}/iu;
const MOST_ROWS = 256;

const form = byId('readings-form');
const field = name => form.elements[name];
const inputs = () => [...byId('rows').querySelectorAll('input')];
const number = input => Number(input.value.trim().replace(',', '.'));
/** No density reaches a thousand, so its comma is a decimal one. A luminance such as 1,234 could be either. */
const isAmbiguous = input => (input.name === 'lum' ? /^[1-9](\d{0,2},|\.)\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/).test(input.value.trim()) && !(wedge && input.dataset.level);
const isNumber = input => NUMBER.test(input.value.trim()) && number(input) <= 1e6 && !isAmbiguous(input);
const fault = input => `“${input.value}” ${isAmbiguous(input) ? 'is ambiguous: write thousands with no separator, and a fraction with a point' : 'is not a number up to a million'}`;

/** The wedge that is being typed, or null for a monitor. */
let wedge = null;
let onSaved;
let doubts = [];
let checkTimer;
let saving = false;
let shownMax;

const type = () => !wedge ? 'monitor' : wedge.kind === 'verification' ? 'verify' : 'printer';
const draftKey = () => `filmgate readings ${wedge?.id ?? 'monitor'}`;
const keyword = name => wedge.readings.match(new RegExp(`^${name} (\\d+)`, 'm'))[1];
const maxLevel = () => Number(wedge ? keyword('max') : field('max').value);
const evenLevels = (count = 18, max = maxLevel()) => Array.from({ length: count }, (_, step) => Math.round(step * max / (count - 1)));

/** The notice of an earlier save must not stand beside a failure. */
function complain(text) {
  if (text) draw('outcome');
  draw('readings-outcome', text && notice('failed', text));
}

const typed = input => input.value.trim().replace(',', '.');

function fileText() {
  const notes = NOTES.filter(name => field(name).value).map(name => `# ${name}: ${field(name).value}`);
  const light = ['lum', 'amb'].filter(name => isNumber(field(name))).map(name => `${name} ${typed(field(name))}`);
  const rows = inputs().filter(isNumber).map(input => `${input.dataset.level} ${typed(input)}`);
  return ['# entered: form', ...notes, ...wedge?.readings.match(/^# [a-z ]+: \S.*/gm) ?? [], `max ${maxLevel()}`, ...light, ...rows, ''].join('\n');
}

function drawRows(levels, values = []) {
  shownMax = maxLevel();
  byId('rows').replaceChildren(...levels.map((level, at) => el('label', {}, String(level),
    el('input', { 'data-level': level, value: values[at] ?? '', inputmode: 'decimal', autocomplete: 'off', enterkeyhint: 'next',
      'aria-label': `${wedge ? 'Density' : 'Luminance'} of level ${level}`, 'aria-describedby': 'doubt' }))));
}

function drawMarks() {
  const wrong = inputs().filter(input => input.value.trim() && !isNumber(input))
    .map(input => ({ level: Number(input.dataset.level), message: fault(input) }));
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

const readPasted = (text, query) => postAsking(`api/curves/${type()}/check`, query, `${text}\n`);

/** The gateway reads a table as it reads a file. Readings go to their own levels, and nowhere else. */
async function pasteTable(text) {
  const query = new URLSearchParams({ name: 'The pasted text' });
  let guessed = false;
  const table = await readPasted(text, query).catch(problem => {
    if (problem.code !== 'bad-curve') throw problem;
    guessed = true;
    return readPasted(`${text}\n\nmax ${wedge ? maxLevel() : 65535}`, query).catch(again => { throw /^\W*(max|highest)/im.test(text) ? problem : again; });
  });
  if (wedge) {
    const levels = inputs().map(input => Number(input.dataset.level));
    const stranger = table.rows.find(row => !levels.includes(row.level));
    if (table.notes.wedge && table.notes.wedge.toUpperCase() !== wedge.id) throw new Refusal({ cause: `the pasted text is of wedge ${table.notes.wedge}` });
    if (stranger) throw new Refusal({ cause: `this wedge has no level ${stranger.level}`, remedy: 'paste its levels, or the densities alone' });
    table.rows.forEach(row => { inputs()[levels.indexOf(row.level)].value = row.value; });
  } else {
    if (table.rows.length > MOST_ROWS) throw new Refusal({ cause: `the form takes ${MOST_ROWS} rows`, remedy: 'upload more as a file' });
    setField('max', guessed ? [255, 1023, 4095, 65535].find(max => max >= table.rows.at(-1).level) : table.maxLevel);
    drawRows(table.rows.map(row => row.level), table.rows.map(row => row.value));
  }
  takeSettings(table);
}

function takeSettings(table) {
  if (!wedge && /^included/i.test(table.notes.ambient)) setField('ambient', 'included');
  if (table.ambient !== null) setField('amb', table.ambient);
  if (table.illumination !== null && wedge) setField('lum', table.illumination);
  ['measured', 'by', 'instrument'].filter(name => table.notes[name]).forEach(name => setField(name, table.notes[name]));
}

/** The gateway reads a heading or a unit, since it may say that these are targets, or foot-lamberts. An empty cell keeps its step. */
async function pasteColumn(headings, values, free) {
  if (values.length > free.length) throw new Refusal({ cause: `${values.length} readings were pasted, but only ${free.length} steps follow from here` });
  if (!headings.length && values.every(value => !value || NUMBER.test(value))) return values.forEach((value, at) => { free[at].value = value; });
  const rows = values.map((value, at) => value && `${free[at].dataset.level}\t${value}`);
  const table = await readPasted([`Level\t${headings.join(' ') || 'Reading'}`, ...rows, '', `max ${maxLevel()}`].join('\n'), new URLSearchParams({ name: 'The pasted column' }));
  values.forEach((_, at) => { free[at].value = table.rows.find(row => row.level === Number(free[at].dataset.level))?.value ?? ''; });
  takeSettings(table);
}

byId('rows').addEventListener('paste', async event => {
  const text = event.clipboardData.getData('text').trimEnd();
  const lines = text.split(/\r\n|[\r\n]/);
  const cells = lines.length > 1 ? lines.map(line => line.trim()) : text.trim().split(/ *[\t;] *| +/);
  if (cells.length < 2) return;
  event.preventDefault();
  complain('');
  const headings = cells.slice(0, 2).filter((cell, at) => HEADING.test(cell) && HEADING.test(cells[0]) && at < cells.length - 1);
  const values = cells.slice(headings.length);
  const filled = values.filter(Boolean);
  const isColumn = !values.some(value => /[\t;]/.test(value)) && 2 * filled.filter(value => READING.test(value)).length > filled.length
    && !headings.some(heading => /[\t;]/.test(heading) || heading.includes(',') && filled.every(value => value.includes(',')));
  try {
    if (isColumn) await pasteColumn(headings, values, inputs().slice(inputs().indexOf(event.target)));
    else await pasteTable(text);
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

/** Levels that ran to the old highest level run to the new one. Pasted levels that did not are kept, if they fit. */
function rescaledLevels() {
  const levels = inputs().map(input => Number(input.dataset.level));
  if (levels.at(-1) !== shownMax && levels.at(-1) <= maxLevel()) return levels;
  return String(levels) === String(evenLevels(levels.length, shownMax)) ? evenLevels(levels.length) : levels.map(level => Math.round(level * maxLevel() / shownMax));
}

// Half a number would look mistyped, so the check waits for a pause or for the next step.
form.addEventListener('input', event => {
  if (event.target === field('max')) drawRows(rescaledLevels(), inputs().map(input => input.value));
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
  const unnamed = !wedge && !/^[^.:][^:]*$/.test(field('device').value.trim()) && field('device');
  const light = ['lum', 'amb'].map(field).find(input => input.value.trim() && !isNumber(input));
  const missing = inputs().find(input => !isNumber(input));
  complain(unnamed ? 'Give the monitor a name, with no colon and no dot in front.' : light ? `The light ${fault(light)}.` : missing && `Level ${missing.dataset.level} needs a number.`);
  if (unnamed || light || missing) return (unnamed || light || missing).focus();
  if (saving) return;
  saving = true;
  draw('outcome');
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
