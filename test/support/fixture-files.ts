// Finds the fixtures, and says which of a checker's findings their marks must account for.
import fs from 'node:fs';
import path from 'node:path';
import { categoryOf, keyOf } from '../../scripts/rustc/findings';
import { type Case, type Mark, parseFixture } from '../../scripts/rustc/fixture-format';

const FOLDER = path.join(__dirname, '../fixtures');

export function readFixtures(): { topic: string; cases: Case[] }[] {
  return fs
    .readdirSync(FOLDER)
    .filter((file) => file.endsWith('.rs'))
    .map((file) => ({
      topic: path.basename(file, '.rs'),
      cases: parseFixture(fs.readFileSync(path.join(FOLDER, file), 'utf8')),
    }));
}

/** Errors always count. Import lints count only where the code compiles, since rustc may stop before them. */
export function isJudgedByRustc(finding: Mark, { marks }: Case): boolean {
  if (categoryOf(finding) !== 'import-lint') return finding.level === 'error' || categoryOf(finding) === 'resolution';
  return !marks.some((mark) => mark.level === 'error' && categoryOf(mark) !== 'import-lint');
}

/** Sorted lines, so that a failure shows as a readable difference. */
export function listed(findings: readonly Mark[]): string[] {
  return [...new Set(findings.map((finding) => `${keyOf(finding)} ${finding.level}`))].sort();
}
