// The `namesake.*` settings. package.json declares them to VS Code.

export const SETTINGS_SECTION = 'namesake';

const SEVERITY_LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;
export type SeverityLevel = (typeof SEVERITY_LEVELS)[number];

/** A change to any of these loads the projects again. */
export interface AnalysisSettings {
  readonly features: readonly string[];
  readonly allFeatures: boolean;
  readonly noDefaultFeatures: boolean;
  /** A target triple, or undefined for the host. */
  readonly target: string | undefined;
  /** Spelt `name` or `key="value"`. */
  readonly extraCfgs: readonly string[];
  /** From a workspace folder, or absolute. They may hold wildcards. */
  readonly excludedFolders: readonly string[];
  /** Such as `unlinked_file`. */
  readonly disabledHints: readonly string[];
  /** By code, such as `E0659` or `unused_imports`. */
  readonly severity: Readonly<Record<string, SeverityLevel>>;
}

export interface DisplaySettings {
  /** Whether to leave rust-analyzer the features that it has. Only the editor can settle `auto`; to the server it is no. */
  readonly besideRustAnalyzer: 'auto' | 'always' | 'never';
  readonly globHints: boolean;
  readonly dimInactiveCode: boolean;
}

export interface Settings extends AnalysisSettings, DisplaySettings {}

/** Reads whatever an editor sent. A value that is absent or of the wrong type gets its default. */
export function readSettings(section: unknown): Settings {
  const { besideRustAnalyzer: beside, globHints, dimInactiveCode } = (section ?? {}) as Record<string, unknown>;
  return {
    ...readAnalysisSettings(section),
    besideRustAnalyzer: beside === 'always' || beside === 'never' ? beside : 'auto',
    globHints: globHints !== false,
    dimInactiveCode: dimInactiveCode !== false,
  };
}

export function readAnalysisSettings(section: unknown): AnalysisSettings {
  const given = (section ?? {}) as Record<string, unknown>;
  const isLevel = (entry: [string, unknown]): entry is [string, SeverityLevel] =>
    SEVERITY_LEVELS.some((level) => level === entry[1]);
  return {
    features: stringsIn(given.features),
    allFeatures: given.allFeatures === true,
    noDefaultFeatures: given.noDefaultFeatures === true,
    target: typeof given.target === 'string' && given.target !== '' ? given.target : undefined,
    extraCfgs: stringsIn(given.extraCfgs),
    excludedFolders: stringsIn(given.excludedFolders).filter((folder) => folder !== ''),
    disabledHints: stringsIn(given.disabledHints),
    severity: Object.fromEntries(Object.entries(given.severity ?? {}).filter(isLevel)),
  };
}

function stringsIn(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((each) => typeof each === 'string') : [];
}
