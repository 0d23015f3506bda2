// Puts the gateway's messages, which are written for logs and programs too, into an operator's words.

const REWORDINGS = [
  [/^the (query|options(, line \d+)?): /, ''],
  [/; sent: .*(?=; )/s, ''],
  [/, about [^;]*/g, ''],
  [/N-ACTION[\w ]*? was answered with status \w+ \(([^)]*)\)/g, 'when told to print, the printer said “$1”'],
  [/N-[A-Z]+ ([\w ]+?) was answered with status \w+ \(([^)]*)\)/g, 'the printer said “$2” ($1)'],
  [/N-[A-Z]+[\w ]*? got no answer/g, 'the printer gave no answer'],
  [/\bN-ACTION\b/g, 'the order to print'],
  [/\bthe peer\b/g, 'it'],
  [/\b(the|no) association\b/g, '$1 connection'],
  [/ in the element at byte \d+|, byte \d+/g, ''],
  [/has \d+ of \d+ bytes/g, 'is cut short'],
  [/zero bytes/g, 'zeros'],
  [/\b(\d+) bytes\b/g, (all, bytes) => size(Number(bytes))],
  [/\b(its|no) ([A-Z]\w+) key\b/g, '$1 $2 setting'],
];

const ADVICE_VERBS = 'add approve check choose copy correct drop export finish free give install leave look make mend mount move put remove restore retry save see send supply try turn use wait';

/** The gateway gives its remedy after the last semicolon. A further sentence may follow. */
const REMEDY = new RegExp(`^(.*); ((?:${ADVICE_VERBS.replaceAll(' ', '|')}) [^;]*?)(\\. [A-Z][^;]*)?$`, 's');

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

export const plain = text => REWORDINGS.reduce((sofar, [pattern, words]) => sofar.replace(pattern, words), text);

/** A file name at the start keeps its case. */
export const sentence = text => text
  && (/^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text) + (/[.?!]$/.test(text) ? '' : '.');

/** Both are sentences. The remedy is empty if the message names none. */
export function causeAndRemedy(message) {
  const [, cause, remedy, further = ''] = plain(message).match(REMEDY) ?? ['', plain(message), ''];
  return { cause: sentence(cause + further), remedy: sentence(remedy) };
}

export function remedyFirst(message) {
  const { cause, remedy } = causeAndRemedy(message);
  return `${remedy} ${cause}`.trim();
}

export const refusalText = ({ code, message }) =>
  REFUSALS[code] ?? remedyFirst(message.replace(/\bjob \d{8}-[\w-]+/g, 'the job'));
