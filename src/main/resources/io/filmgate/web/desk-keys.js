// A scanner is a keyboard that types fast and ends with Enter. Wherever the focus is, what it types must begin a new
// search, so that its Enter cannot press a button that is about the last patient.

/** A scanner may send Enter twice, or before its text. Nobody reads a question or follows it with a scan as fast as this. */
export const SCANNER_GAP_MS = 300;

/**
 * @param {KeyboardEvent} event
 * @param {boolean} asking
 */
function isTyping(event, asking) {
  if (event.metaKey || (event.ctrlKey && !event.altKey)) return event.key === 'v';
  if (event.key === ' ') return asking; // Elsewhere it ticks a box or presses a button that only asks.
  // Some scanners spell characters as Alt with the number pad.
  const spelled = event.altKey && event.code.startsWith('Numpad');
  return spelled || [...event.key].length === 1 || ['Dead', 'Process', 'Unidentified'].includes(event.key);
}

/**
 * @param {{ field: HTMLInputElement, isAsking: () => boolean, beginScan: () => void, back: () => void, release: () => void }} desk
 */
export function handleKeys({ field, isAsking, beginScan, back, release }) {
  addEventListener(
    'keydown',
    event => {
      if (document.querySelector('dialog[open]:not(#question)')) return; // Such as the one for a new password.
      if (event.key === 'Enter' && event.repeat) {
        event.preventDefault();
      } else if (event.key === 'Escape' || event.key === 'F2') {
        event.preventDefault();
        (event.key === 'F2' ? release : back)();
      } else if (event.target !== field && isTyping(event, isAsking())) {
        beginScan();
      }
    },
    { capture: true },
  );
  field.addEventListener('input', beginScan);
}
