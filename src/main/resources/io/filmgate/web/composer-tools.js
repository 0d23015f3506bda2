// The close-up of the current box, and what can be done to boxes.
import { sameWindow, windowOf } from './composer-adjust.js';
import { button, choice, numberField } from './composer-controls.js';
import { follow } from './composer-drag.js';
import { html } from './lib/lit-html/lit-html.js';

/** @import { Editor } from './composer-editor.js' */

const ZOOM_STEP = 1.25;

/** @type {{ name: Editor['tool'], label: string, key: string }[]} */
export const TOOLS = [
  { name: 'move', label: 'Move', key: 'M' },
  { name: 'window', label: 'Window', key: 'W' },
  { name: 'zoom', label: 'Zoom', key: 'Z' },
  { name: 'pan', label: 'Pan', key: 'P' },
];

/** @type {[Editor['scope'], string][]} */
const SCOPES = [
  ['box', 'Selected'],
  ['series', 'Series'],
  ['all', 'All'],
];

/** @type {{ label: string, keys: string[], run: (editor: Editor) => void, pressed?: (editor: Editor) => boolean }[]} */
export const COMMANDS = [
  { label: 'Zoom in', keys: ['+', '='], run: editor => editor.zoom(ZOOM_STEP) },
  { label: 'Zoom out', keys: ['-'], run: editor => editor.zoom(1 / ZOOM_STEP) },
  { label: 'Invert', keys: ['I'], run: editor => editor.invert(), pressed: editor => Boolean(editor.box?.inverted) },
  { label: 'Turn left', keys: ['L'], run: editor => editor.turn({ quarterTurns: 3, flipped: false }) },
  { label: 'Turn right', keys: ['R'], run: editor => editor.turn({ quarterTurns: 1, flipped: false }) },
  { label: 'Reset', keys: ['0'], run: editor => editor.reset() },
  { label: 'Flip left–right', keys: ['H'], run: editor => editor.turn({ quarterTurns: 0, flipped: true }) },
  { label: 'Flip top–bottom', keys: ['V'], run: editor => editor.turn({ quarterTurns: 2, flipped: true }) },
  {
    label: 'Scout lines',
    keys: ['S'],
    run: editor => editor.toggleLines(),
    pressed: editor => Boolean(editor.box?.lines),
  },
  { label: 'New film here', keys: ['N'], run: editor => editor.breakFilm() },
  { label: 'Remove', keys: ['Delete', 'Backspace'], run: editor => editor.remove() },
];

/** These act on the selected boxes alone, whatever the others apply to. */
const ON_SELECTION = COMMANDS.slice(-3);

const KEYS = [
  ['Arrows', 'Go to a box or an image'],
  ['Shift+arrows', 'Select a range'],
  ['Space', 'Select several; Esc ends that'],
  ['Ctrl+arrows', 'Drag with the chosen tool'],
  ['Ctrl+X, Ctrl+V', 'Move boxes to another place'],
  ['Ctrl+A', 'Select the film or the series'],
  ['Ctrl+Z, Ctrl+Y', 'Undo, redo'],
  ['Page Up, Down', 'Another film'],
  ...TOOLS.map(tool => [tool.key, `Dragging does: ${tool.label}`]),
  ...COMMANDS.map(command => [command.keys[0], command.label]),
];

/** @param {Editor} editor */
function windowControls(editor) {
  const { box, window } = editor;
  const modality = box && editor.seriesOf(box.image).modality;
  const named = editor.session.composition.windows.filter(each => window && [modality, ''].includes(each.modality));
  const chosen = box?.window ? (named.find(each => sameWindow(each.window, box.window))?.name ?? 'by hand') : '';
  /** @type {[string, string][]} */
  const options = [['', 'The image’s own'], ...named.map(({ name }) => /** @type {[string, string]} */ ([name, name]))];
  if (chosen === 'by hand') options.push([chosen, 'Set by hand']);
  return html`${choice('Window', options, chosen, name => name === chosen || editor.setWindow(named.find(each => each.name === name)?.window ?? null))}
    <div class="inline">
      ${numberField('Centre', window?.center, center => window && editor.setWindow(windowOf(center, window.width, window)), { step: 'any' })}
      ${numberField('Width', window?.width, width => window && editor.setWindow(windowOf(window.center, width, window)), { step: 'any', min: 1e-9 })}
    </div>`;
}

/**
 * There is nowhere to move a box to in the close-up, so that tool sets the window there.
 * @param {Editor} editor
 * @param {PointerEvent} event
 */
function pressCloseUp(editor, event) {
  const side = /** @type {HTMLElement} */ (event.currentTarget).clientHeight;
  if (event.button === 0)
    follow(event, { move: editor.beginDrag(editor.tool === 'move' ? 'window' : editor.tool, side) });
}

/** @param {Editor} editor */
export function toolsPanel(editor) {
  /** @param {Partial<Editor>} change */
  const set = change => Object.assign(editor, change).redraw();
  /** @param {typeof COMMANDS} commands */
  const buttons = commands =>
    html`<div class="buttons">${commands.map(({ label, keys, run, pressed }) =>
      button(label, () => run(editor), { off: !editor.selected.size, key: keys[0], pressed: pressed?.(editor) }),
    )}</div>`;
  return html`<section class="tools" aria-label="Tools" data-tool=${editor.tool === 'move' ? 'window' : editor.tool}>
    <canvas id="close-up" role="img" aria-label="The current box, enlarged" data-key=${editor.box?.key ?? 0}
      @pointerdown=${(/** @type {PointerEvent} */ event) => pressCloseUp(editor, event)}></canvas>
    <div class="segments" role="group" aria-label="What dragging does"><span>Drag</span>
      ${TOOLS.map(({ name, label, key }) => button(label, () => set({ tool: name }), { pressed: editor.tool === name, key }))}
    </div>
    <div class="segments" role="group" aria-label="What a change applies to"><span>Apply to</span>
      ${SCOPES.map(([scope, label]) => button(label, () => set({ scope }), { pressed: editor.scope === scope }))}
    </div>
    ${windowControls(editor)}
    ${buttons(COMMANDS.filter(command => !ON_SELECTION.includes(command)))}
    <h2>${editor.selected.size} selected</h2>
    ${buttons(ON_SELECTION)}
    <details><summary>Keys</summary><dl>${KEYS.map(([key, does]) => html`<dt>${key}</dt><dd>${does}</dd>`)}</dl></details>
  </section>`;
}
