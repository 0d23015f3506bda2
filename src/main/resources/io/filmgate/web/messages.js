// Shows a problem's cause and remedy. Where an operator needs other words, they are chosen by its code.

/** The gateway gives these causes in DICOM's terms. */
export const PRINTER_CAUSES = {
  'association-rejected': 'The printer rejected the connection.',
  'blank-page': 'The printer said that the page is empty.',
  'link-lost': 'The connection to the printer broke off.',
  'no-association': 'The printer took the connection, but did not open it for printing.',
  'not-true-size': 'The printer would not print the image at its true size.',
  'printer-busy': 'The printer is busy, or its queue is full.',
  'printer-refused': 'The printer refused an image or a setting of the job.',
  'printer-silent': 'The printer gave no answer in time.',
  'printer-struggling': 'The printer failed on the job, or ran out of memory.',
  'protocol-error': 'The printer gave an answer that makes no sense.',
  'stops-printer': 'The printer stops at this job every time, yet prints others.',
  unconfirmed: 'The printer did not confirm this film, so it may or may not have printed.',
};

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

export const refusalText = ({ code, cause, remedy }) => REFUSALS[code] ?? `${sentence(remedy)} ${sentence(cause)}`.trim();

/** For `needs-confirmation`, whose remedy is for someone who edits the file. */
export const readingsQuestion = ({ cause }) =>
  `${sentence(cause)} Confirm the readings only if they are right. A step in doubt can be measured again, and a corrected film is a verification.`;
