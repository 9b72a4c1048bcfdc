// Lint rules, and the direction in which folders may import each other.
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each of these may import the ones before it, and nothing from outside the core. */
const CORE = ['syntax', 'expand', 'resolve', 'ide'];
const FRONTS = ['lsp', 'cli'];

const folders = (names, message) => ({ regex: `^(\\.\\./)+(.*/)?(${names.join('|')})(/|$)`, message });
const editorLibraries = { regex: '^vscode', message: 'Only lsp/ and client/ know the editor and its protocol.' };

function restrict(files, ...patterns) {
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist/', 'build/', '**/target/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{server,client,shared,scripts}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },

  CORE.map((folder, index) =>
    restrict(
      `server/src/${folder}/**`,
      folders([...CORE.slice(index + 1), ...FRONTS], 'Imports run one way: syntax <- expand <- resolve <- ide.'),
      folders(['project', 'client', 'shared'], 'The core is told about the outside world, and never reads it.'),
      { regex: '^[^.]', message: 'The core is pure: it uses no Node module and no library.' },
    ),
  ),
  {
    files: [`server/src/{${CORE.join(',')}}/**`],
    rules: {
      'no-restricted-globals': ['error', 'process', 'require', 'console', 'fetch'],
      // Character codes and the contents of typed arrays are plain numbers, which the core compares with its enums.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  restrict('server/src/project/**', folders([...FRONTS, 'client'], 'project/ serves the fronts.'), editorLibraries),
  restrict('server/src/cli/**', folders(['lsp', 'client'], 'The command line knows no editor.'), editorLibraries),
  restrict(
    'server/src/lsp/**',
    folders(['cli(?!/explanation-text$)', 'client'], 'The fronts share only plain-text layout.'),
  ),
  restrict('client/**', folders(['server'], 'The client knows the server only through shared/.')),
  restrict('shared/**', folders(['server', 'client'], 'shared/ depends on neither side.')),
);
