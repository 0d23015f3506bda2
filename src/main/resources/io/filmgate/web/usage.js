// The usage page: sheets by period, printer, size, medium, owner and sender.

import { refusalText } from './messages.js';
import { byId, count, draw, el, notice, read, Refusal, table } from './page.js';

const MOST_ROWS = 1000;
const COLUMNS = ['Period', 'Printer', 'Film size', 'Medium', 'Owner', 'Sender', 'Sheets'];
const form = byId('period');

const query = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => value)).toString();

const row = sum => el('tbody', {}, el('tr', {},
  el('td', {}, sum.period), el('td', {}, sum.printer), el('td', {}, sum.filmSize), el('td', {}, sum.medium),
  el('td', {}, sum.owner), el('td', {}, sum.sender), el('td', { class: 'number' }, count(sum.sheets, 'sheet'))));

function offerPrinters(names) {
  const offered = [...form.elements.printer.options].map(option => option.value);
  form.elements.printer.append(...[...new Set(names)].filter(name => !offered.includes(name)).map(name => el('option', { value: name }, name)));
}

async function update() {
  const asked = query();
  history.replaceState(null, '', `?${asked}`);
  byId('csv').hidden = true;
  try {
    const { rows, sheets, savedRows, savedSheets } = await read(`api/usage?${asked}`);
    if (asked !== query()) return;
    Object.assign(byId('csv'), { href: `api/usage.csv?${asked}`, hidden: false });
    offerPrinters([...rows, ...savedRows].map(sum => sum.printer));
    draw('total', `${count(sheets, 'sheet')}, copies included`);
    draw('usage', rows.length
      ? table(COLUMNS, rows.slice(-MOST_ROWS).map(row))
      : el('p', { class: 'empty' }, 'Nothing was printed in this period.'),
    rows.length > MOST_ROWS && el('p', { class: 'empty' }, `These are the last ${count(MOST_ROWS, 'row')}. The download has them all.`));
    draw('saved', savedSheets > 0 && [
      el('div', { class: 'toolbar' }, el('h2', {}, `${count(savedSheets, 'sheet')} saved, since nobody collected them`),
        el('a', { href: `api/usage.csv?saved=true&${asked}` }, 'Download the saved sheets')),
      el('div', { class: 'panel' }, table(COLUMNS, savedRows.slice(-MOST_ROWS).map(row))),
    ]);
  } catch (problem) {
    if (asked !== query()) return;
    draw('total');
    draw('saved');
    draw('usage', notice('failed', problem instanceof Refusal ? refusalText(problem) : 'Reload the page: the gateway did not answer.'));
  }
}

const linked = new URLSearchParams(location.search);
offerPrinters([linked.get('printer') ?? '']);
[...form.elements].filter(field => linked.has(field.name)).forEach(field => { field.value = linked.get(field.name); });
form.addEventListener('change', update);
update();
