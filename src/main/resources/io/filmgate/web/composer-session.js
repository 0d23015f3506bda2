// One composition: its draft with undo, kept in step with the gateway, which checks each draft and draws its boxes.
import { withKeys } from './composer-model.js';
import { paintNext } from './composer-pictures.js';
import { call, explain, Refusal } from './page.js';

/** @import { Composition, Draft, Receipt, Window } from './composer-model.js' */

const MOST_UNDOS = 200;

/**
 * No answer counts as an outage.
 * @param {unknown} problem
 */
const codeOf = problem => (problem instanceof Refusal && 'code' in problem ? String(problem.code) : 'unavailable');

export class Session {
  problem = '';
  /** The gateway did not answer, and `resume` tries again. */
  stalled = false;
  printing = false;
  /** Printing got no answer, so the draft must stay as it is until it has one. */
  unanswered = false;
  /** Whether a draft or a picture is on its way. */
  busy = false;
  /** The box that is drawn first, and large. */
  currentKey = 0;
  /** @type {Draft[]} */
  undos = [];
  /** @type {Draft[]} */
  redos = [];
  /** @type {Map<number, Window | null>} */
  ownWindows = new Map();
  /** @type {unknown} */
  #gesture;
  #onChange;

  /**
   * @param {Composition} composition
   * @param {() => void} onChange
   */
  constructor(composition, onChange) {
    this.composition = composition;
    this.path = `api/compositions/${composition.id}`;
    this.state = composition.state;
    /** @type {Draft} */
    this.draft = withKeys(composition.draft);
    /** What the gateway has, as `state.version`. */
    this.accepted = this.draft;
    /** @type {Receipt | null} */
    this.printed = composition.printed;
    this.#onChange = onChange;
  }

  get isSaved() {
    return this.draft === this.accepted;
  }

  get isLocked() {
    return this.printing || this.unanswered || Boolean(this.printed);
  }

  /**
   * @param {Partial<Draft>} changes
   * @param {unknown} [gesture] Edits in a row with the same one are undone together.
   */
  edit(changes, gesture) {
    const draft = { ...this.draft, ...changes };
    if (this.isLocked || JSON.stringify(draft) === JSON.stringify(this.draft)) return;
    if (!gesture || gesture !== this.#gesture) this.undos = [...this.undos.slice(1 - MOST_UNDOS), this.draft];
    this.redos = [];
    this.#show(draft, gesture);
  }

  undo() {
    this.#travel(this.undos, this.redos);
  }

  redo() {
    this.#travel(this.redos, this.undos);
  }

  /** @param {string} preset */
  async arrange(preset) {
    const query = new URLSearchParams({ preset, printer: preset ? '' : this.draft.printer });
    await this.#attempt(async () => this.edit(withKeys(await call(`${this.path}/arrangement?${query}`))));
  }

  /** @param {number} image */
  async learnWindow(image) {
    if (this.ownWindows.has(image)) return;
    await this.#attempt(
      async () => void this.ownWindows.set(image, (await call(`${this.path}/images/${image}/window`)).window),
    );
  }

  /** It is safe to repeat, since the gateway makes one job of a composition. */
  async print() {
    if (this.printing || !this.isSaved) return;
    this.printing = true;
    this.problem = '';
    this.#onChange();
    try {
      const query = `version=${this.state.version}&resend=${this.composition.resends}`;
      this.printed = await call(`${this.path}/print?${query}`, { method: 'POST' });
      this.discard();
    } catch (problem) {
      const refused = codeOf(problem) !== 'unavailable';
      const doubt = this.unanswered ? '. Look among the jobs first: it may have been queued.' : '';
      this.problem = refused
        ? explain(problem) + doubt
        : `${explain(problem, 'The gateway did not answer')}. Press Print again: it will not print twice.`;
      this.unanswered = !refused;
      if (codeOf(problem) === 'preview-changed') await this.#attempt(() => this.#reload());
    }
    this.printing = false;
    this.#onChange();
  }

  /** The gateway deletes it in time anyway. */
  discard() {
    return call(`${this.path}/discard`, { method: 'POST' }).catch(() => {});
  }

  resume() {
    this.stalled = false;
    this.problem = '';
    this.#onChange();
  }

  /** One request at a time, and after each picture the newest draft, so that a drag never waits behind the rest of the film. */
  async catchUp() {
    if (this.busy || this.stalled || this.printed) return;
    this.busy = true;
    try {
      let painted = true;
      while ((painted || !this.isSaved) && !this.printed) {
        if (!this.isSaved) await this.#save();
        painted = await paintNext(this.path, this.state.version, this.accepted.films, this.currentKey);
      }
    } catch (problem) {
      await this.#recover(problem);
    }
    this.busy = false;
  }

  /** @param {unknown} problem */
  async #recover(problem) {
    const refused = problem instanceof Refusal;
    if (this.printed) return;
    this.problem = refused ? explain(problem) : 'The gateway does not answer, so the film may not be as it is shown.';
    this.stalled = ['unavailable', 'not-found'].includes(codeOf(problem));
    if (codeOf(problem) === 'preview-changed')
      await this.#reload().catch(() => {
        this.stalled = true;
      });
    setTimeout(this.#onChange);
  }

  async #save() {
    const sent = this.draft;
    try {
      const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(sent) };
      this.state = await call(`${this.path}/draft?version=${this.state.version}`, request);
      this.accepted = sent;
      this.#onChange();
    } catch (problem) {
      if (codeOf(problem) !== 'unavailable') this.#takeBack();
      throw problem;
    }
  }

  /** What is shown is always what would print, so a refused edit is undone. */
  #takeBack() {
    const at = this.undos.indexOf(this.accepted);
    if (at >= 0) this.undos = this.undos.slice(0, at);
    this.redos = this.redos.filter(draft => draft !== this.accepted);
    this.draft = this.accepted;
  }

  async #reload() {
    /** @type {Composition} */
    const { draft, state, printed } = await call(this.path);
    this.draft = withKeys(draft);
    Object.assign(this, { accepted: this.draft, state, printed, undos: [], redos: [] });
  }

  /** @param {() => Promise<void>} work */
  async #attempt(work) {
    await work().catch(problem => {
      this.problem = explain(problem, 'The gateway did not answer. Try again.');
    });
    this.#onChange();
  }

  /**
   * @param {Draft[]} from
   * @param {Draft[]} to
   */
  #travel(from, to) {
    const draft = !this.isLocked && from.pop();
    if (!draft) return;
    to.push(this.draft);
    this.#show(draft);
  }

  /**
   * @param {Draft} draft
   * @param {unknown} [gesture]
   */
  #show(draft, gesture) {
    this.draft = draft;
    this.#gesture = gesture;
    this.resume();
  }
}
