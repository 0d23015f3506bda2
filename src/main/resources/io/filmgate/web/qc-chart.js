// The control chart of one figure of the constancy films.

import { html, svg } from './lib/lit-html/lit-html.js';
import { dayInWords } from './qc-model.js';

/** @import { Figure, Result } from './qc-model.js' */

const [LEFT, TOP, WIDTH, HEIGHT] = [34, 8, 320, 110];

/** @param {Figure} figure */
function limits({ level, low, high }) {
  if (level === null || high === null) return 'No operating level until the fifth day';
  return `Level ${level.toFixed(2)}, ${low === null ? 'at most' : `limits ${low.toFixed(2)} to`} ${high.toFixed(2)}`;
}

/**
 * @param {Result[]} films oldest first, at least one, and none struck out
 * @param {number} shown which of their figures
 */
export function controlChart(films, shown) {
  const points = films.map(({ entry, figures }) => ({ day: entry.day, ...figures[shown] }));
  const [first, last] = [points[0], points[points.length - 1]];
  const values = points.flatMap(({ value, level, low, high }) => [value, level ?? value, low ?? value, high ?? value]);
  const [least, most] = [Math.min(...values) - 0.02, Math.max(...values) + 0.02];
  const step = WIDTH / points.length;
  const x = (/** @type {number} */ at) => LEFT + step * (at + 0.5);
  const y = (/** @type {number} */ value) => TOP + (HEIGHT * (most - value)) / (most - least);
  const size = Math.min(3.5, Math.max(1.2, step / 2));
  const line = (/** @type {'level' | 'low' | 'high'} */ key) =>
    points
      .map((point, at) => {
        const value = point[key];
        if (value === null) return '';
        return `${points[at - 1]?.[key] === value ? '' : `M${x(at - 0.5)} ${y(value)}`}H${x(at + 0.5)}`;
      })
      .join('');
  // A label too near to one that matters more is left out.
  const ticks = [last.level, last.high, last.low, Math.max(...values), Math.min(...values)]
    .filter(value => value !== null)
    .filter((value, at, all) => all.slice(0, at).every(other => Math.abs(y(other) - y(value)) > 11));
  const marks = points.map(({ day, value, verdict }, at) => {
    const title = svg`<title>${dayInWords(day)}: ${value.toFixed(2)}, ${verdict}</title>`;
    return verdict === 'fail'
      ? svg`<rect x=${x(at) - 4} y=${y(value) - 4} width="8" height="8">${title}</rect>`
      : svg`<circle class=${verdict} cx=${x(at)} cy=${y(value)} r=${size}>${title}</circle>`;
  });
  return html`
    <figure class="card">
      <figcaption class="toolbar"><strong>${last.label}</strong><small>${limits(last)}</small></figcaption>
      <svg class="chart" viewBox="0 0 ${LEFT + WIDTH + 4} ${TOP + HEIGHT + 18}" role="img"
        aria-label="${last.label}, last ${last.value.toFixed(2)}. The list of films has every reading.">
        ${ticks.map(value => svg`<text x=${LEFT - 5} y=${y(value) + 4} text-anchor="end">${value.toFixed(2)}</text>`)}
        <line x1=${LEFT} x2=${LEFT + WIDTH} y1=${TOP + HEIGHT} y2=${TOP + HEIGHT}></line>
        <text x=${LEFT} y=${TOP + HEIGHT + 14}>${dayInWords(first.day)}</text>
        <text x=${LEFT + WIDTH} y=${TOP + HEIGHT + 14} text-anchor="end">${dayInWords(last.day)}</text>
        <path d=${line('level')}></path>
        <path class="limit" d=${line('low') + line('high')}></path>
        <polyline points=${points.map(({ value }, at) => `${x(at)},${y(value)}`).join(' ')}></polyline>
        ${marks}
      </svg>
    </figure>`;
}
