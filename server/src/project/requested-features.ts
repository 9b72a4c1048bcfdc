// Shares out `--features`, `--all-features` and `--no-default-features` among a workspace's members.
import type { Package } from './package';
import { faultIn, ProjectError } from './project-error';
import type { Workspace } from './workspace';

export interface FeatureRequest {
  /** Each entry may hold several names, between commas or spaces. */
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
}

/** The request names features that the workspace lacks. */
export class UnknownFeatures extends ProjectError {
  constructor(
    { message, path }: ProjectError,
    readonly names: readonly string[],
  ) {
    super(message, path);
  }
}

/** What each member starts with, spelt as in a `[features]` list. */
export function requestedFeatures(workspace: Workspace, request: FeatureRequest): Map<Package, string[]> {
  const { members, current, unifiesFeatures } = workspace;
  // Under resolver 1, the flags are for the package that cargo starts in, apart from `member/feature`.
  const isAddressed = (member: Package): boolean => !unifiesFeatures || !current || member === current;
  const names = (request.features ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  const unused = new Set(names);

  const requested = new Map<Package, string[]>();
  for (const member of members.keys()) {
    const values = request.allFeatures ? [...member.features.keys()] : [];
    if (!(request.noDefaultFeatures && isAddressed(member))) values.push('default');
    for (const name of names) {
      const value = meaningFor(member, name, isAddressed(member));
      if (value === undefined) continue;
      values.push(value);
      unused.delete(name);
    }
    requested.set(member, values);
  }
  if (unused.size > 0) {
    const list = [...unused].map((name) => `\`${name}\``).join(', ');
    const subject = current && (unifiesFeatures || members.size === 1) ? 'the package has no' : 'no member has a';
    const manifest = current?.spec.manifestPath ?? workspace.root.path;
    throw new UnknownFeatures(faultIn(manifest, `${subject} feature named ${list}`), [...unused]);
  }
  return requested;
}

function meaningFor(member: Package, name: string, isAddressed: boolean): string | undefined {
  const [owner, feature] = name.split(/\??\//) as [string, string?];
  if (feature === undefined) return isAddressed && (member.features.has(name) || name === 'default') ? name : undefined;
  if (isAddressed && member.dependencies.some(({ key }) => key === owner)) return name;
  return owner === member.spec.name && member.features.has(feature) ? feature : undefined;
}
