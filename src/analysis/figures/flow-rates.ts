import { InputError } from '../../modules/errors.js';
import type { FigurePlan } from '../../scenario/figures/plan.js';
import { columnField } from '../charts/fields.js';
import { Distribution } from '../distribution.js';
import type { ResultsFolder, Setting } from '../results-folder.js';
import { Condition } from '../tables/condition.js';
import {
  agree,
  type Batch,
  entryOf,
  numberColumn,
  type Row,
  textColumn,
  type WantedColumn,
} from '../tables/row.js';

interface RateDistribution {
  /** The swept keys, `scheduler`, the columns grouped by, and the rate's column as `metric`. */
  readonly keys: Row;
  readonly distribution: Distribution;
}

/** The rates of flow_rates.csv, where each flow of each run counts once. */
export async function rateDistributions(
  folder: ResultsFolder,
  { kept, values, rowFilter }: Pick<FigurePlan, 'kept' | 'values' | 'rowFilter'>,
  by: readonly string[],
): Promise<RateDistribution[]> {
  const conditions = Object.entries(rowFilter).map(
    ([key, wanted]) => new Condition(key, columnField(key).unit, wanted),
  );
  const keyColumn = (name: string): WantedColumn => (name === 'run' ? numberColumn(name) : textColumn(name));
  const columns = [...[...by, ...Object.keys(rowFilter)].map(keyColumn), ...values.map(numberColumn)];
  const settings = new Map<Setting, Map<string, RateDistribution[]>>();
  const groupOf = (setting: Setting, cells: Batch[number]): RateDistribution[] => {
    const start = (metric: string): RateDistribution => ({
      keys: { ...setting, ...Object.fromEntries(by.map((name, i) => [name, cells[i]])), metric },
      distribution: new Distribution(),
    });
    const groups = entryOf(settings, setting, () => new Map<string, RateDistribution[]>());
    return entryOf(groups, cells.slice(0, by.length).join('\0'), () => values.map(start));
  };
  let latest: { setting: Setting; cells: Batch[number]; group: RateDistribution[] } | undefined;
  await folder.scan('flow_rates.csv', columns, kept, (setting, cells) => {
    if (!conditions.reduce((all, condition, i) => condition.accepts(cells[by.length + i]) && all, true))
      return;
    if (latest?.setting !== setting || !agree(cells, latest.cells, 0, by.length))
      latest = { setting, cells, group: groupOf(setting, cells) };
    for (let i = 0; i < values.length; i++) {
      const rate = cells[by.length + conditions.length + i];
      if (typeof rate === 'number') latest.group[i].distribution.add(rate);
    }
  });
  const [miss] = conditions.flatMap((condition) => condition.misses());
  if (miss !== undefined) throw new InputError({ key: 'filter', message: `in flow_rates.csv ${miss}` });
  return [...settings.values()].flatMap((groups) => [...groups.values()].flat());
}
