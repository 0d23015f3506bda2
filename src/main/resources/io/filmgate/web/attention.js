// The notices at the top of the page, of what needs a person.

import { configuration } from './configuration.js';
import { showOnly } from './jobs.js';
import { refusalText, sentence } from './messages.js';
import { moveQueueButton } from './move-queue.js';
import { button, count, draw, el, notice, pill, Refusal } from './page.js';
import { refusedReadingsCount, refusedReadingsNotice } from './refused-readings.js';

export function drawAttention(health, counts) {
  const { awaitingApproval, overdue } = counts;
  const old = overdue.failed + overdue.held;
  const lastDay = new Date(overdue.before).toLocaleDateString('sv'); // Swedish dates are ISO dates.
  const inDoubt = counts.held - awaitingApproval;
  const failed = Math.max(0, counts.failed - refusedReadingsCount());
  draw('health', health.status === 'UP' ? pill('good', 'Watching') : pill('failed', 'Needs attention'));
  draw('attention',
    health.problems.map(problem => notice('failed', problem)),
    configuration.problems.map(problem => notice('held', ['An edit of the configuration is not in force.', el('small', {}, sentence(problem))])),
    configuration.removedPrinters.map(({ name, queued }) =>
      notice('held', `${count(queued, 'job')} waiting for ${name}, which is no longer in the configuration.`, moveQueueButton(name))),
    inDoubt > 0 && notice('held', `${count(inDoubt, 'job')} held: a film may or may not have printed, and someone has to decide.`,
      button('held', 'Show held jobs', () => showOnly('held'))),
    awaitingApproval > 0 && notice('held', `${count(awaitingApproval, 'job')} waiting for approval, with nothing printed yet.`,
      button('approval', 'Show jobs to approve', () => showOnly('held'))),
    failed > 0 && notice('failed', `${count(failed, 'job')} failed and will not print until retried.`,
      button('failed', 'Show failed jobs', () => showOnly('failed'))),
    old > 0 && notice('held', `${count(old, 'job')} left failed, cancelled or held for longer than done jobs are kept. `
      + 'Patient data stays on this server until someone settles or deletes such a job.',
      button(`overdue ${lastDay}`, 'Show old jobs', () => showOnly('', lastDay))),
    refusedReadingsNotice());
  document.title = counts.held + failed > 0 ? `(${counts.held + failed}) Filmgate` : 'Filmgate';
}

export function drawOutOfTouch(problem) {
  const cause = problem instanceof Refusal ? refusalText(problem) : 'The gateway does not answer.';
  draw('health', pill('failed', 'Out of touch'));
  draw('attention', notice('failed', `${cause} What you see may be out of date; the page keeps trying.`));
}
