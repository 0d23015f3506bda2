// One upload on its way from chosen files to a job. It goes on whether or not a dialog shows it.

import { configuration } from './configuration.js';
import { refusalText, size } from './messages.js';
import { call, read, Refusal } from './page.js';

const MOST_FILES = 10000;
const PROGRESS_EVERY_MS = 400;
const NO_PROGRESS = { composed: 0, images: 0 };

const post = path => call(path, { method: 'POST' });

function nameOf(files) {
  const folder = files[0].webkitRelativePath.split('/')[0];
  return (folder || (files.length > 1 ? `${files[0].name} and ${files.length - 1} more` : files[0].name)).replace(/\p{Cc}/gu, ' ');
}

const pathInFolder = file => file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name;

export class Upload {
  /** One of chosen, sending, fetching, composing, ready, failed, printing, unanswered and printed. */
  state = 'chosen';
  fractionSent = 0;
  /** How many images the gateway has composed, while the state is composing or printing. */
  progress = NO_PROGRESS;
  problem = '';
  preview = null;
  /** The answer to printing. */
  result = null;
  /** The printer and the ticket, as a query. */
  options = '';

  #id = '';
  #request = null;
  #working = false;
  #opening = false;
  #discarded = false;
  #onChange;
  #source;

  /**
   * In place of files, a source has the gateway fetch the images itself.
   * @param {{name: string, fetch: () => Promise<{id: string}>}} [source]
   */
  constructor(files, onChange, source) {
    this.files = files;
    this.#source = source;
    this.name = source?.name ?? nameOf(files);
    this.size = files.reduce((sum, file) => sum + file.size, 0);
    this.#onChange = onChange;
  }

  get isSent() {
    return ['printing', 'unanswered', 'printed'].includes(this.state);
  }

  filmUrl(number) {
    return `api/uploads/${this.#id}/films/${number}?version=${this.preview.version}`;
  }

  /** What was previewed with other options can no longer be printed. */
  setOptions(options) {
    if (options === this.options || this.isSent) return;
    this.options = options;
    this.preview = null;
    if (!this.#working) this.#enter('chosen');
  }

  /** Sends the files if the gateway lacks them, and has it make the films. */
  async prepare() {
    if (this.#working || this.#opening || !this.options || !['chosen', 'failed'].includes(this.state)) return;
    this.#working = true;
    let asked;
    try {
      if (!this.#id) await this.#send();
      asked = this.options;
      if (asked && !this.#discarded) await this.#compose(asked);
    } catch (problem) {
      if (problem.code === 'unknown-upload') [this.#id, asked] = ['', 'again'];
      this.#enter('failed', problem instanceof Refusal ? refusalText(problem)
        : this.#source ? 'Try again: the gateway did not answer.' : 'Try again, or choose the files again: they could not be read, or the gateway did not answer.');
    }
    this.#working = false;
    if (this.#discarded) return this.discard();
    if (asked !== undefined && (asked !== this.options || !asked)) {
      this.#enter('chosen');
      await this.prepare();
    }
  }

  /** It is safe to repeat, since the gateway makes one job of an upload. */
  async print() {
    if (this.#opening || !['ready', 'unanswered'].includes(this.state)) return;
    const mayExist = this.state === 'unanswered';
    try {
      this.result = await this.#postWithProgress('printing', `api/uploads/${this.#id}/print?version=${this.preview.version}`);
      this.#enter('printed');
      this.discard();
    } catch (problem) {
      const gone = problem.code === 'unknown-upload';
      if (gone && mayExist) {
        this.#enter('unanswered', 'Look for it among the jobs before you upload it again: it may have been queued.');
      } else if (problem instanceof Refusal && !mayExist) {
        this.preview = null;
        this.#enter('failed', gone ? 'Try again: the gateway no longer had the files. Nothing was printed.' : refusalText(problem));
      } else {
        this.#enter('unanswered', 'Press Print again: the gateway did not answer. It will not print twice.');
      }
    }
  }

  /** It need not wait for a preview, but it must for files that are on their way. */
  get mayCompose() {
    return Boolean(this.options && (this.#id || !this.#working)) && !this.isSent && !this.#opening;
  }

  /** Goes to the composer's page, which needs the upload no longer. `leaving` is called just before. */
  async openInComposer(leaving) {
    this.#opening = true;
    try {
      if (!this.#id) await this.#send().finally(() => this.#enter('chosen'));
      this.#onChange(this);
      const { id } = await post(`api/uploads/${this.#id}/compose?${this.options}`);
      if (this.#discarded) return await post(`api/compositions/${id}/discard`);
      leaving();
      location.assign(`composer.html?draft=${id}`);
    } finally {
      this.#opening = false;
    }
  }

  /** Brings the job in `result` up to date. */
  async followJob() {
    try {
      this.result.job = await read(`api/jobs/${this.result.job.id}`);
    } catch (problem) {
      if (problem.code !== 'unknown-job') throw problem;
      this.result.job.state = 'gone';
    }
  }

  discard() {
    this.#discarded = true;
    this.#request?.abort();
    // The gateway deletes it in time anyway.
    if (this.#id) post(`api/uploads/${this.#id}/discard`).catch(() => {});
  }

  async #send() {
    if (this.#source) {
      this.#enter('fetching');
      this.#id = (await this.#source.fetch()).id;
      return;
    }
    const limit = configuration.maxUploadBytes;
    if (!this.size) throw new Refusal({ cause: `${this.name} is empty`, remedy: 'choose the whole file' });
    if (this.size > limit) throw new Refusal({ cause: `it has ${size(this.size)}, and the most is ${size(limit)}`, remedy: 'send it in parts' });
    if (this.files.length > MOST_FILES) throw new Refusal({ cause: `there are more than ${MOST_FILES.toLocaleString('en')} files`, remedy: 'send them in parts' });
    this.fractionSent = 0;
    this.#enter('sending');
    const alone = this.files.length === 1 && !this.files[0].webkitRelativePath;
    const form = new FormData();
    this.files.forEach(file => form.append('file', file, pathInFolder(file)));
    if (!this.#discarded) this.#id = (await this.#transfer(alone ? this.files[0] : form)).id;
  }

  // Unlike fetch, XMLHttpRequest tells how much has gone.
  #transfer(content) {
    return new Promise((resolve, reject) => {
      const request = this.#request = new XMLHttpRequest();
      request.open('POST', `api/uploads?name=${encodeURIComponent(this.name)}`);
      if (content instanceof Blob) request.setRequestHeader('Content-Type', 'application/octet-stream');
      request.responseType = 'json';
      request.upload.addEventListener('progress', ({ loaded, total }) => {
        this.fractionSent = loaded / total;
        this.#enter('sending');
      });
      request.addEventListener('loadend', () => {
        if (request.status === 201) resolve(request.response);
        else reject(request.response ? new Refusal(request.response) : new Error('no answer'));
      });
      request.send(content);
    });
  }

  async #compose(options) {
    const preview = await this.#postWithProgress('composing', `api/uploads/${this.#id}/preview?${options}`);
    if (options !== this.options) return;
    this.preview = preview;
    this.#enter('ready');
  }

  /** Stays in that state until the answer comes, and meanwhile asks how far the gateway is. */
  async #postWithProgress(state, path) {
    let answered = false;
    const poll = async () => {
      const progress = !answered && await read(`api/uploads/${this.#id}/progress`).catch(() => NO_PROGRESS);
      if (answered || this.#discarded) return;
      // The count ends before the job is on disk, and the bar should not fall back then.
      if (progress.images) this.progress = progress;
      this.#enter(state);
      setTimeout(poll, PROGRESS_EVERY_MS);
    };
    this.progress = NO_PROGRESS;
    this.#enter(state);
    setTimeout(poll, PROGRESS_EVERY_MS);
    try {
      return await post(path);
    } finally {
      answered = true;
    }
  }

  #enter(state, problem = '') {
    [this.state, this.problem] = [state, problem];
    if (!this.#discarded) this.#onChange(this);
  }
}
