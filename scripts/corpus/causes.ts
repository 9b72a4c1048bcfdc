// Reads from the text of `namesake explain` why a name drew no error.

/** The sentences in which an explanation names something that Namesake cannot see. */
const DOUBT =
  /(?:may come from|They belong to|It depends on|Errors are not reported in) (.+?)\.?$|(This code is not checked).*$/m;

/** Names and places are taken out, so that misses with one cause read alike and can be counted. */
export function causeOfSilence(explanation: string | undefined): string {
  if (explanation === undefined) return 'no name is explained at that place';
  const [, unseen, inactive] = DOUBT.exec(explanation) ?? [];
  if (inactive) return 'the code is taken to be behind an inactive cfg';
  if (!unseen) return 'the name is explained without any doubt';
  return unseen.replace(/ \([^()]+:\d+\)/g, '').replace(/`[^`]*[^`!]`(?=[ ,]|$)/g, '`_`');
}
