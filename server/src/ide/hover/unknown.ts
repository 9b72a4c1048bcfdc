// Says why a name has no sure meaning.
import { Truth } from '../../expand/cfg';
import { unknown, type Unknown } from '../../resolve/model';
import { Entry, type Site } from '../../resolve/tree/entries';
import { nameText } from '../../syntax/names';
import { cfgOf } from '../cfg-text';
import type { Line } from '../types';
import { linkToEntry } from './lines';

/** Completes "It may come from …". */
export function causeOf({ cause, entry, name }: Unknown): Line {
  const named: Line = name === undefined ? [] : [' ', { code: nameText(name) }];
  const link = linkToEntry(entry);
  switch (cause) {
    case 'procedural-macro':
      return ['the procedural macro', ...named, ...link, ', which Namesake does not run'];
    case 'unexpanded-macro':
      return ['the macro', ...named, ...link, ', which could not be expanded'];
    case 'export-in-body':
      return ['a macro that writes ', { code: '#[macro_export]' }, ...link, ', if some body calls it'];
    case 'generated-code':
      return ['an ', { code: 'include!' }, ...link, ' of a file that no build has made yet'];
    case 'missing-dependency':
      return ['the dependency', ...named, ...link, ', whose source is not on disk'];
    case 'unknown-cfg': {
      const condition: Line = entry?.configuration.predicate ? [{ code: cfgOf(entry) }] : ['a ', { code: 'cfg' }];
      return ['code under ', ...condition, ...link, ', which a build script may turn on or off'];
    }
    case 'syntax-error':
      return ['code with a syntax error', ...link];
    case 'missing-file':
      if (entry?.moduleFault?.kind === 'unknown-path')
        return ['a module', ...link, ' whose ', { code: '#[path]' }, ' a build script chooses'];
      return ['a module whose file could not be read', ...link];
    case 'failed-import':
      return ['an import that does not resolve', ...link];
    case 'ambiguity':
      return ['an ambiguous import', ...link];
    case 'newer-toolchain':
      return ["a part of your toolchain's standard library that Namesake's index does not cover"];
    case 'limit':
      return ["code that passes one of Namesake's limits", ...link];
  }
}

/** The innermost item around the site that may or may not be compiled. */
export function unknownCfgAround(start: Site): Unknown | undefined {
  for (let site: Site | undefined = start; site; site = site.container.parent) {
    const entry = site instanceof Entry ? site : site.container.body;
    if (entry?.isActive === Truth.Maybe) return unknown('unknown-cfg', entry);
  }
  return undefined;
}
