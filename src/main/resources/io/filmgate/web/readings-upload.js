// Sends readings, and asks the person at the console about those that need confirmation.

import { call, capital, el, notice, Refusal } from './page.js';
import { askChoice, askConfirmation } from './readings-questions.js';
import { reportLink, verdict } from './reports.js';

/** The gateway's answer. A refusal carries its code. */
export const post = (path, body) => call(path, { method: 'POST', headers: { 'Content-Type': 'application/octet-stream' }, body });

/** Sends again with each answer that the person chooses. The answers are added to `query`. */
export async function postAsking(path, query, body, reword = problem => problem) {
  try {
    return await post(`${path}?${query}`, body);
  } catch (refusal) {
    const problem = reword(refusal);
    if (!problem.question) throw problem;
    const answer = await askChoice(problem);
    if (answer === null) throw new Refusal({ cause: problem.cause });
    query.set(problem.question.parameter, answer);
    return postAsking(path, query, body, reword);
  }
}

/** The remedy of `needs-confirmation` is for someone who edits a file, so it is left out. */
async function confirming(send, rowsInDoubt) {
  try {
    return (await send(false)).report;
  } catch (problem) {
    if (problem.code !== 'needs-confirmation') throw problem;
    if (!await askConfirmation(problem, await rowsInDoubt())) throw new Refusal({ cause: `nothing is saved yet: ${problem.cause}` });
    return (await send(true)).report;
  }
}

/** Gives the report, or throws the reason why there is none. A file that is sent under its printer's name keeps its own in messages. */
export function sendReadings(type, name, body, query = new URLSearchParams()) {
  query.set('name', name);
  const reword = problem => body.name && problem.cause?.startsWith(name) ? new Refusal({ ...problem, cause: body.name + problem.cause.slice(name.length) }) : problem;
  return confirming(
    confirm => postAsking(`api/curves/${type}`, confirm ? new URLSearchParams([...query, ['confirm', 'true']]) : query, body, reword),
    async () => {
      const { rows, readAgain } = await post(`api/curves/${type}/check?${query}`, body);
      return rows.filter(row => readAgain.includes(row.level));
    });
}

export const sendSaved = path => confirming(confirm => call(`${path}&confirm=${confirm}`, { method: 'POST' }), () => []);

export const reportNotice = report => !report ? notice('', 'The readings are saved.') : notice('', [
  'The readings are saved. ', reportLink(report, `Open the report of ${report.name}`), ' ', verdict(report.verdict),
  report.type === 'printer' && el('small', {}, 'This verdict is of the printer without correction, so Fail is usual here.'),
  ...report.warnings.map(warning => el('small', {}, `Warning: ${capital(warning)}`)),
]);
