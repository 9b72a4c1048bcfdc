// One crate of the graph, with what holds for all of its modules.
import { intern, type NameId } from '../syntax/names';
import type { CrateSpec } from './crate-graph';
import { Def, Module, type Binding } from './model';
import type { GlobWeb } from './names/glob-web';
import { Signal, type Computation } from './tracking';
import type { Container, Entry } from './tree/entries';
import { Worklist } from './tree/worklist';
import type { World } from './world';

export const DEFAULT_RECURSION_LIMIT = 128;

export class Crate {
  readonly root: Module;
  /** The root's `extern crate` items, which every module sees. */
  readonly externItems: Module;
  /** The `#[macro_use] extern crate` items. */
  readonly macroUses: Entry[] = [];
  readonly macroUsesChanged = new Signal();
  /** Every module's blockers, since a macro that we cannot expand may export a macro to the root. */
  readonly blockers = new Set<Entry>();
  readonly blockersChanged = new Signal();
  /** Fires when a glob outside any body leads somewhere else. */
  readonly globsChanged = new Signal();
  /** Fires when, after the first reading, something comes or goes that a glob's or a macro call's path may lead through. */
  readonly pathsChanged = new Signal();
  /** While the crate holds a conflict: it goes stale when a reading might end differently. See `tree/rereading.ts`. */
  conflictWatch: Computation | undefined = undefined;
  web: GlobWeb | undefined = undefined;
  readonly worklist = new Worklist();
  /** The root file's items, once a lookup has entered the crate. */
  container: Container | undefined = undefined;
  prelude: Computation<Module | undefined> | undefined = undefined;
  readonly externBindings = new Map<NameId, Binding>();
  /** How many `mod` items and `include!`s ask for each file. */
  readonly fileLoads = new Map<string, number>();
  /** Its place among the world's crates. */
  index = -1;
  /** Its first reading has ended. */
  isRead = false;
  /** An edit came before that. */
  wasInterrupted = false;
  isNoStd = false;
  /** It has `#![feature(…)]`, and so may use what we do not know. */
  isNightly = false;
  recursionLimit = DEFAULT_RECURSION_LIMIT;
  /** One of those that ship with Rust. */
  isSysroot = false;
  /** Undefined for a dependency whose source is not on disk. */
  readonly dependencies = new Map<NameId, Crate | undefined>();

  constructor(
    readonly world: World,
    readonly spec: CrateSpec,
  ) {
    this.root = new Module('mod', this, undefined, new Def('mod', intern(spec.name), undefined, undefined));
    this.externItems = new Module('mod', this, undefined);
  }
}
