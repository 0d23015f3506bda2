// The curve of the readings that have been typed so far.

const [WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM] = [480, 290, 44, 24, 20, 26];

function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat());
  return element;
}

/** Each point has a level, a value and whether it is doubtful. The axis reaches at least `usualTop`. */
export function plot(points, maxLevel, usualTop, unit) {
  const highest = Math.max(usualTop, ...points.map(point => point.value));
  const decade = 10 ** Math.floor(Math.log10(highest / 4));
  const step = [1, 2, 5, 10].map(digit => digit * decade).find(size => highest / size <= 7);
  const ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, at) => Number((at * step).toPrecision(3)));
  const x = level => LEFT + (WIDTH - LEFT - RIGHT) * level / maxLevel;
  const y = value => HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * value / ticks.at(-1);
  return svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': `${unit} by level, ${points.length} readings` },
    svg('text', { x: LEFT, y: 13 }, `${unit} by level`),
    ticks.flatMap(tick => [
      svg('line', { x1: LEFT, x2: WIDTH - RIGHT, y1: y(tick), y2: y(tick) }),
      svg('text', { x: LEFT - 6, y: y(tick) + 4, 'text-anchor': 'end' }, String(tick))]),
    [0, Math.round(maxLevel / 2), maxLevel].map(level => svg('text', { x: x(level), y: HEIGHT - 6, 'text-anchor': 'middle' }, String(level))),
    svg('polyline', { points: points.map(point => `${x(point.level)},${y(point.value)}`).join(' ') }),
    points.map(({ level, value, doubtful }) =>
      svg('circle', { cx: x(level), cy: y(value), r: doubtful ? 7 : 3.5, class: doubtful ? 'doubtful' : '' })));
}
