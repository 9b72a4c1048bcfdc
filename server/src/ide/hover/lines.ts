// The phrases that several hovers are made of.
import type { Def } from '../../resolve/model';
import type { Entry } from '../../resolve/tree/entries';
import { fullPath, kindOf } from '../naming';
import { headingPlace, spanOf } from '../spans';
import type { Block, Line, Span } from '../types';

export function paragraph(...line: Line): Block {
  return { kind: 'paragraph', line };
}

/** As "struct `app::shapes::Circle`". */
export function itemLine(def: Def): Line {
  return [`${kindOf(def)} `, { code: fullPath(def) }];
}

/** In parentheses, to follow a word. */
export function linkAside(link: Span | undefined): Line {
  return link ? [' (', { link }, ')'] : [];
}

export function linkToEntry(entry: Entry | undefined): Line {
  return linkAside(entry && spanOf(entry.crate.world, headingPlace(entry)));
}
