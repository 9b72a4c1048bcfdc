// Reads from the text of `namesake explain` why a name drew no error.

/** The words with which an explanation admits that it cannot be sure. */
const DOUBT = /\b(unknown|cannot (see|tell)|may (come|define|be|exist)|might)\b/i;

/** Names and places are taken out, so that misses with one cause read alike and can be counted. */
export function causeOfSilence(explanation: string | undefined): string {
  if (explanation === undefined) return 'no name is seen at that place';
  const doubt = explanation.split('\n').find((line) => DOUBT.test(line));
  if (doubt === undefined) return 'the name is explained without any doubt';
  return doubt
    .replace(/`[^`]*`/g, '`_`')
    .replace(/[^\s(]+\.rs(:\d+)+/g, '_')
    .trim();
}
