// Keeps the row that someone is aiming at in its place while the page changes around it. A row has a data-row attribute.

const AFTER_TOUCH_MS = 5000;

let pointer = null;
let touchTimer;
let spaceAbove = 0;
let spaceBelow = 0;

const underPointer = () => pointer && document.elementFromPoint(pointer.x, pointer.y);

export const findRow = key => [...document.querySelectorAll('[data-row]')].find(row => row.dataset.row === key);

export const isAimedAt = container => container.contains(underPointer()) || container.contains(document.activeElement);

export const forgetPointer = () => { pointer = null; };

function aimedRow() {
  const row = underPointer()?.closest('[data-row]') ?? document.activeElement?.closest('[data-row]');
  const box = row?.getBoundingClientRect();
  return box && box.bottom > 0 && box.top < innerHeight ? row : null;
}

function addSpace(above, below) {
  [spaceAbove, spaceBelow] = [above, below];
  document.querySelector('main').style.marginBlock = `${above}px ${below}px`;
}

/** Scrolls by as much as the change moves the row. Where the page cannot scroll that far, it gets empty space for a while. */
export function holdStill(change) {
  const row = aimedRow();
  const top = row?.getBoundingClientRect().top;
  change();
  const same = row && findRow(row.dataset.row);
  if (!same) return spaceAbove + spaceBelow > 0 && addSpace(0, 0);
  const drift = () => same.getBoundingClientRect().top - top;
  if (Math.abs(drift()) < 1) return;
  addSpace(0, spaceBelow);
  scrollBy(0, drift());
  if (drift() <= -1) addSpace(-drift(), spaceBelow);
  if (drift() >= 1) addSpace(0, spaceBelow + drift() + Math.max(0, innerHeight - document.body.offsetHeight));
  scrollBy(0, drift());
}

function follow(event) {
  pointer = { x: event.clientX, y: event.clientY };
  clearTimeout(touchTimer);
  if (event.pointerType === 'touch') touchTimer = setTimeout(forgetPointer, AFTER_TOUCH_MS);
}

addEventListener('pointermove', follow);
addEventListener('pointerdown', follow);
addEventListener('keydown', forgetPointer);
document.documentElement.addEventListener('mouseleave', forgetPointer);
