// Answers from what earlier builds left, and notices when a later build or an edit has overturned an answer.
import { OutDirs } from './out-dir';
import { type BuildContext, ScriptRuns } from './script-runs';
import type { Unit } from './units';

interface View {
  readonly runs: ScriptRuns;
  readonly outDirs: OutDirs;
}

type Question<Answer> = (view: View) => Answer;

export class EarlierBuilds {
  private readonly view: View;
  /** Only what a crate has asked can be out of date. Each says whether another view agrees. */
  private readonly asked = new Map<Unit, Map<string, Question<boolean>>>();

  constructor(private readonly context: BuildContext) {
    this.view = this.look();
  }

  /** The options that the unit's build script is known to set. */
  optionsSet(unit: Unit): readonly string[] {
    return this.ask(unit, 'options', ({ runs }) => runs.outputFor(unit)?.options ?? []);
  }

  /** The options that it may set besides. Undefined when no run tells. */
  optionsInDoubt(unit: Unit): readonly string[] | undefined {
    return this.ask(unit, 'doubts', ({ runs }) => runs.outputFor(unit)?.disputed);
  }

  /** A variable that the script sets, or its `OUT_DIR`. For that, a run that does not match is better than none. */
  variable(unit: Unit, name: string): string | undefined {
    return this.ask(unit, `$${name}`, ({ runs, outDirs }) => {
      const env = runs.outputFor(unit)?.env ?? {};
      if (Object.hasOwn(env, name)) return env[name];
      return name === 'OUT_DIR' ? outDirs.find(unit.package) : undefined;
    });
  }

  haveChanged(): boolean {
    const now = this.look();
    return [...this.asked.values()].some((checks) => [...checks.values()].some((agrees) => !agrees(now)));
  }

  private ask<Answer>(unit: Unit, topic: string, question: Question<Answer>): Answer {
    const answer = question(this.view);
    const checks = this.asked.get(unit) ?? new Map<string, Question<boolean>>();
    checks.set(topic, (other) => JSON.stringify(question(other)) === JSON.stringify(answer));
    this.asked.set(unit, checks);
    return answer;
  }

  private look(): View {
    const { root, config, toolchain, packages } = this.context;
    return { runs: new ScriptRuns(this.context), outDirs: new OutDirs(root, config, toolchain.triple, packages) };
  }
}
