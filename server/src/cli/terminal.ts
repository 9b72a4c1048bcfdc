// Writing to a terminal or a pipe: colour, the width of text, and text that must not steer the terminal.
import { eastAsianWidth } from 'get-east-asian-width';
import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS: Colors = picocolors.createColors(false);

const TAB = '    ';
/** Control characters but tab and line feed, and the marks that reorder text on the screen. */
const STEERING = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** picocolors' own test also turns colour on in a pipe, on Windows and in CI. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(isWanted && !NO_COLOR);
}

/** Prints what is not a finding, on standard error. */
export function printAside(level: 'error' | 'note' | 'stats', message: string): void {
  const colors = colorsFor(process.stderr);
  const label = colors.bold(level === 'error' ? colors.red(level) : level);
  process.stderr.write(`${label}: ${printable(message)}\n`);
}

/** A reader such as `head` may leave early. The command then ends as it would have, with its own exit code. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') return;
      if (stream === process.stdout) printAside('error', `could not write the output: ${error.message}`);
      process.exit(2);
    });
  }
}

/** Keeps line breaks, widens tabs, and shows other control characters as pictures: escape becomes `␛`. */
export function printable(text: string): string {
  const picture = (control: string): string =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd';
  return text.replaceAll('\r\n', '\n').replaceAll('\t', TAB).replace(STEERING, picture);
}

export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}

/** The number of terminal cells that printable text takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character <= '~') width += 1;
    else if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
