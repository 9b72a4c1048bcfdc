// Compares versions, and matches them against Cargo's version requirements.

interface Version {
  /** Major, minor and patch. A requirement may give fewer. */
  readonly numbers: readonly number[];
  readonly preRelease: string | undefined;
}

/** A git or path dependency without a version has the requirement `*`, and takes a pre-release too. */
export function satisfies(versionText: string, requirement: string): boolean {
  if (requirement === '*') return true;
  const version = parseVersion(versionText);
  const comparators = requirement.split(',').map((text) => {
    const [, operator, rest] = /^\s*([<>]=?|[=~^]|)\s*(.*?)\s*$/s.exec(text) ?? [];
    return { operator: operator || (/^[\d.]*[*xX]/.test(rest) ? '=' : '^'), bound: parseVersion(rest) };
  });
  // A pre-release is chosen only by a requirement that names one of the same release.
  const isAllowed =
    version.preRelease === undefined ||
    comparators.some(({ bound }) => bound.preRelease !== undefined && agrees(version, bound, 3));
  return isAllowed && comparators.every(({ operator, bound }) => holds(version, operator, bound));
}

export function compareVersions(a: string, b: string): number {
  return compare(parseVersion(a), parseVersion(b));
}

function holds(version: Version, operator: string, bound: Version): boolean {
  const order = compare(version, bound);
  switch (operator) {
    case '=':
      return order === 0;
    case '>':
      return order > 0;
    case '>=':
      return order >= 0;
    case '<':
      return order < 0;
    case '<=':
      return order <= 0;
    case '~':
      return order >= 0 && agrees(version, bound, 2);
    default:
      // `^` fixes everything up to the first number that is not zero.
      return order >= 0 && agrees(version, bound, bound.numbers.findIndex((number) => number > 0) + 1 || 3);
  }
}

function agrees(version: Version, bound: Version, count: number): boolean {
  return bound.numbers.slice(0, count).every((number, index) => number === version.numbers[index]);
}

/** Compares only as many numbers as `bound` gives. */
function compare(version: Version, bound: Version): number {
  const differing = bound.numbers.findIndex((number, index) => number !== version.numbers[index]);
  if (differing >= 0) return version.numbers[differing] - bound.numbers[differing];
  if (bound.numbers.length < 3 || version.preRelease === bound.preRelease) return 0;
  if (version.preRelease === undefined) return 1;
  if (bound.preRelease === undefined) return -1;
  return sortable(version.preRelease) < sortable(bound.preRelease) ? -1 : 1;
}

/** Pads numeric identifiers, so that `rc.9` sorts before `rc.10`. */
function sortable(preRelease: string): string {
  return preRelease
    .split('.')
    .map((identifier) => (/^\d+$/.test(identifier) ? identifier.padStart(20, '0') : identifier))
    .join(' ');
}

function parseVersion(text: string): Version {
  const match = /^(\d+(?:\.\d+){0,2})(?:-([^+]+))?/.exec(text);
  return { numbers: match ? match[1].split('.').map(Number) : [], preRelease: match?.[2] };
}
