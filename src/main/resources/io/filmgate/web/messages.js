// Shows a problem's cause and remedy. Where an operator needs other words, they are chosen by its code.

const REFUSALS = {
  'job-changed': 'Nothing was done: the job has changed since you saw it. Look at it again.',
  'key-reused': 'Nothing was done: these files have been printed already. Find their job in the list.',
  'unknown-job': 'This job is no longer kept.',
  'unknown-upload': 'Choose the files again: the gateway no longer has them.',
};

export function size(bytes) {
  const megabytes = bytes / 2 ** 20;
  if (megabytes < 1) return `${Math.ceil(bytes / 1024)} KB`;
  return megabytes < 1024 ? `${Math.ceil(megabytes)} MB` : `${Number((megabytes / 1024).toFixed(1))} GB`;
}

/** A file name at the start keeps its case. */
export const sentence = text => text
  && (/^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text) + (/[.?!]$/.test(text) ? '' : '.');

export const remedyFirst = ({ cause, remedy }) => `${sentence(remedy)} ${sentence(cause)}`.trim();

export const refusalText = problem => REFUSALS[problem.code] ?? remedyFirst(problem);

/** For `needs-confirmation`, whose remedy is for someone who edits the file. */
export const readingsQuestion = ({ cause }) =>
  `${sentence(cause)} Confirm the readings only if they are right.`;
