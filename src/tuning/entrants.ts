// The settings that were drawn: which the algorithm accepts, and the plan's entry for each.
import { InputError, quote } from '../core/errors';
import { stated } from '../core/fields';
import { idOf } from '../study/plan/key';
import type { PlanModules } from '../study/plan/modules';
import { resolvePlan } from '../study/plan/resolve';
import type { AlgorithmEntry, Plan } from '../study/plan/types';
import type { Setting } from './race';
import type { Values } from './sampling';

export class Entrants {
  readonly defaultSetting: Setting;
  /** The algorithm's reason, by the id of the values. */
  readonly refusals = new Map<string, string>();
  /** By their options with all defaults filled in, so that the default is known when it is drawn. */
  private readonly settings = new Map<string, Setting>();
  private readonly byValues = new Map<string, Setting>();

  /** `plan` has one entry, which is the default. */
  constructor(
    private readonly plan: Plan & { algorithms: readonly AlgorithmEntry[] },
    private readonly modules: PlanModules,
    private readonly names: readonly string[],
  ) {
    const options = this.resolve(plan.algorithms[0]);
    this.defaultSetting = { label: 'default', values: this.tunedOf(options), race: 1 };
    this.settings.set(idOf(options), this.defaultSetting);
  }

  get all(): Setting[] {
    return [...this.settings.values()];
  }

  entryOf(setting: Pick<Setting, 'label' | 'values'>): AlgorithmEntry {
    const [{ algorithm, options }] = this.plan.algorithms;
    const own = setting === this.defaultSetting ? {} : setting.values;
    return { algorithm, label: setting.label, options: { ...options, ...own } };
  }

  settingFor(values: Values, race: number): Setting | undefined {
    const key = idOf(values);
    if (this.byValues.has(key) || this.refusals.has(key)) return this.byValues.get(key);
    const setting = { label: `setting ${this.settings.size}`, values: this.tunedOf(values), race };
    try {
      const id = idOf(this.resolve(this.entryOf(setting)));
      if (!this.settings.has(id)) this.settings.set(id, setting);
      this.byValues.set(key, this.settings.get(id)!);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusals.set(key, `${quote(values)}: ${error.message.replace(/^algorithms\[0\][^:]*: /, '')}`);
    }
    return this.byValues.get(key);
  }

  /** In the order in which the user wrote the ranges. */
  private tunedOf(options: Values): Values {
    return stated(Object.fromEntries(this.names.map((name) => [name, options[name]])));
  }

  private resolve(entry: AlgorithmEntry): Values {
    return Object(resolvePlan({ ...this.plan, algorithms: [entry] }, this.modules).pairings[0].settings.options);
  }
}
