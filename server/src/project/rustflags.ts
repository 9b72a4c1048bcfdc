// Finds the extra flags that cargo gives rustc, and picks out those that change `cfg`.
import { type CargoConfig, environmentSetting, settingsAt } from './cargo-config';
import { matchesPlatform, type Platform } from './platform';
import { asStrings, asTable } from './toml';

/** The first of cargo's four sources that is set is the only one used. */
export function rustflagsFor(config: CargoConfig, platform: Platform): string[] {
  const { CARGO_ENCODED_RUSTFLAGS: encoded, RUSTFLAGS: plain } = config.env;
  if (encoded !== undefined) return encoded.split('\x1f').filter(Boolean);
  if (plain !== undefined) return words(plain);

  const keys = new Set(settingsAt(config, 'target').flatMap(({ value }) => Object.keys(asTable(value))));
  const predicates = [...keys].filter((key) => key.startsWith('cfg(') && matchesPlatform(key, platform) === true);
  const forTarget = [platform.triple, ...predicates.sort()].flatMap((key) => flagsAt(config, 'target', key));
  return forTarget.length > 0 ? forTarget : flagsAt(config, 'build');
}

/** The options that `--cfg` sets. */
export function cfgFlags(flags: readonly string[]): string[] {
  return valuesOf(flags, /^--cfg(?:=(.*))?$/).map(spellCfg);
}

/** The `-C` options that change what `rustc --print cfg` prints. No other flag is ever handed to rustc. */
export function codegenFlags(flags: readonly string[]): string[] {
  return valuesOf(flags, /^(?:-C|--codegen=?)(.+)?$/)
    .filter((option) => /^(target[-_](cpu|feature)|panic|opt[-_]level|debug[-_]assertions)(=|$)/.test(option))
    .map((option) => `-C${option}`);
}

/** From `key = "value"` or `key=value` to rustc's own spelling. */
export function spellCfg(option: string): string {
  const pair = /^\s*([^=\s]+)\s*=\s*"?(.*?)"?\s*$/.exec(option);
  return pair ? `${pair[1]}="${pair[2]}"` : option.trim();
}

/** A flag's value is attached to it, or is the next word. */
function valuesOf(flags: readonly string[], flag: RegExp): string[] {
  return flags.flatMap((word, index) => {
    const match = flag.exec(word);
    return match ? (match.at(1) ?? flags.at(index + 1) ?? []) : [];
  });
}

/** Arrays from several files are joined, farthest first. A string does not merge. */
function flagsAt(config: CargoConfig, ...keys: string[]): string[] {
  const values = settingsAt(config, ...keys, 'rustflags').map(({ value }) => value);
  const fromFiles = typeof values[0] === 'string' ? words(values[0]) : values.reverse().flatMap(asStrings);
  return [...fromFiles, ...words(environmentSetting(config, ...keys, 'rustflags') ?? '')];
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}
