// Reads the index of the standard library's names, one module at a time.
import { intern, type NameId } from '../../syntax/names';
import type { CrateSpec } from '../crate-graph';
import { Flag, INDEX_HEADING, minorOf, targetValue } from './index-format';

export interface Line {
  readonly namespaces: string;
  readonly meaning: string;
  readonly flags: readonly string[];
  readonly file: string | undefined;
}

let last: StdIndex | undefined;

export class StdIndex {
  private readonly starts = new Map<string, number>();
  private readonly sections = new Map<string, Map<NameId, Line[]>>();
  private readonly targets: string[][];
  private readonly release: string;

  /** It never changes, so every analysis shares one. */
  static of(text: string): StdIndex {
    return last?.text === text ? last : (last = new StdIndex(text));
  }

  private constructor(private readonly text: string) {
    const [heading, targets] = text.slice(0, Math.max(text.indexOf('@'), 0)).split('\n');
    if (!heading.startsWith(INDEX_HEADING))
      throw new Error('the index of the standard library is damaged: reinstall Namesake');
    this.release = heading.slice(INDEX_HEADING.length);
    this.targets = targets.split(' ').map((target) => target.split('/'));
    for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
      const end = text.indexOf('\n', at);
      this.starts.set(text.slice(at + 1, end), end + 1);
    }
  }

  isOlderThan(release: string | undefined): boolean {
    return release !== undefined && minorOf(release) > minorOf(this.release);
  }

  /** Undefined for a module whose names are not listed. */
  lines(path: string): ReadonlyMap<NameId, readonly Line[]> | undefined {
    const start = this.starts.get(path);
    let section = this.sections.get(path);
    if (section || start === undefined) return section;
    this.sections.set(path, (section = new Map<NameId, Line[]>()));
    const end = this.text.indexOf('@', start);
    let file: string | undefined;
    for (const text of this.text
      .slice(start, end < 0 ? undefined : end)
      .split('\n')
      .slice(0, -1)) {
      const [word, namespaces, meaning, ...flags] = text.split(' ');
      const name = intern(word);
      file = flagValue(flags, Flag.File) ?? file;
      section.set(name, [...(section.get(name) ?? []), { namespaces, meaning, flags, file }]);
    }
    return section;
  }

  /** The sampled targets that share the system, and those that share the architecture. */
  masksFor({ cfg }: CrateSpec): [os: number, arch: number] {
    const maskOf = (key: string, part: number): number => {
      const value = targetValue(cfg.enabled, key);
      return this.targets.reduce((mask, target, bit) => (target[part] === value ? mask | (1 << bit) : mask), 0);
    };
    return [maskOf('target_os', 0), maskOf('target_arch', 1)];
  }
}

export function flagValue(flags: readonly string[], flag: Flag): string | undefined {
  return flags.find((each) => each.startsWith(flag))?.slice(1);
}
