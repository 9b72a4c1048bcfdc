// The `namesake.*` settings. package.json declares them to VS Code.

export const SETTINGS_SECTION = 'namesake';

export interface Settings {
  readonly features: readonly string[];
  readonly allFeatures: boolean;
  readonly noDefaultFeatures: boolean;
  /** A target triple, or undefined for the host. */
  readonly target: string | undefined;
  /** Such as `unlinked_file`. */
  readonly disabledHints: readonly string[];
}

/** Reads whatever an editor sent. A value that is absent or of the wrong type gets its default. */
export function readSettings(section: unknown): Settings {
  const { features, allFeatures, noDefaultFeatures, target, disabledHints } = (section ?? {}) as Record<
    string,
    unknown
  >;
  return {
    features: Array.isArray(features) ? features.filter((feature) => typeof feature === 'string') : [],
    allFeatures: allFeatures === true,
    noDefaultFeatures: noDefaultFeatures === true,
    target: typeof target === 'string' && target !== '' ? target : undefined,
    disabledHints: Array.isArray(disabledHints) ? disabledHints.filter((name) => typeof name === 'string') : [],
  };
}
