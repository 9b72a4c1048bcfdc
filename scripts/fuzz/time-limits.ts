// `npm run limits`: times the command on each input that passes a limit. Exits 1 when one takes more than 2 s.
import { checkExtreme, EXTREMES, REST } from './extremes';

const BOUND_MILLISECONDS = 2000;

for (const extreme of EXTREMES.filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
  const { ms, stdout } = checkExtreme(extreme, 10 * BOUND_MILLISECONDS);
  const isRight = REST.test(stdout) && (extreme.expected?.test(stdout) ?? true);
  console.log(`${(ms / 1000).toFixed(2).padStart(6)} s  ${extreme.name}${isRight ? '' : ': WRONG ANSWER'}`);
  if (!isRight || ms > BOUND_MILLISECONDS) process.exitCode = 1;
}
