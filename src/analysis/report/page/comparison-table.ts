import { type DisplayUnit, displayUnit } from '../../charts/display-units.js';
import { schedulerColor } from '../../charts/styles.js';
import { summaryColumns } from '../../charts/summary-plot.js';
import type { Row } from '../../tables/row.js';
import type { ReportData } from '../report-data.js';
import { controls, PointChoice } from './controls.js';
import { type Content, element, onWidthChange, remark } from './elements.js';

export interface Tables {
  readonly summary: readonly Row[];
  readonly comparison: readonly Row[];
}

const nothing = (): Content[] => ['–', element('small')];

/** Decimals that leave three digits of a number of this size. */
const decimalsFor = (size: number): number =>
  size === 0 ? 0 : Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(size))));
const fixed = (value: number, decimals: number): string => value.toFixed(decimals).replace('-', '−');
const signed = (value: number, decimals: number): string =>
  `${value > 0 ? '+' : ''}${fixed(value, decimals)}`;

function meanCell(row: Row | undefined, unit: DisplayUnit, shared: number, runs: number): Content[] {
  if (typeof row?.mean !== 'number') return nothing();
  // A small mean beside a large one keeps two digits.
  const decimals = Math.max(shared, decimalsFor(Math.abs(unit.convert(row.mean))) - 1);
  const halfWidth =
    row.ci95_high === null ? '' : ` ± ${fixed(unit.convert(Number(row.ci95_high) - row.mean), decimals)}`;
  const count = row.runs === runs ? '' : ` (${row.runs} of ${runs} runs)`;
  return [fixed(unit.convert(row.mean), decimals), element('small', {}, halfWidth + count)];
}

/** Over a baseline of 0 there is no gain, so the difference stands in. */
function gainCell(row: Row | undefined, unit: DisplayUnit, decimals: number): Content[] {
  if (!row || row.difference === null || (row.gain === null && row.difference === 0)) return nothing();
  const isGain = row.gain !== null;
  const [value, low, high] = summaryColumns(isGain ? 'gain' : 'difference').map(
    (key) => row[key] as number | null,
  );
  const write = (amount: number): string =>
    isGain
      ? signed(100 * amount, Math.abs(value as number) < 1 ? 1 : 0)
      : signed(unit.convert(amount), decimals);
  const text = write(value as number) + (isGain ? '%' : ` ${unit.name === '%' ? 'points' : unit.name}`);
  if (low === null || high === null) {
    return [text, element('small', {}, row.difference_ci95_low === null ? '' : ' [unbounded]')];
  }
  return [
    low > 0 || high < 0 ? element('strong', {}, text) : text,
    element('small', {}, ` [${write(low)}, ${write(high)}]`),
  ];
}

export function showComparison(section: HTMLElement, data: ReportData, tables: Tables): void {
  const { schedulers, baseline, metrics } = data;
  const others = schedulers.filter((label) => label !== baseline);
  const heading = (label: string): HTMLElement =>
    element(
      'th',
      { scope: 'col' },
      element('span', { class: 'swatch', style: `background: ${schedulerColor(label, schedulers)}` }),
      label,
    );
  const group = (text: string, colspan: number): HTMLElement[] =>
    colspan > 0 ? [element('th', { colspan }, text)] : [];
  const head = element(
    'thead',
    {},
    element(
      'tr',
      {},
      element('td'),
      ...group('Mean', schedulers.length),
      ...group(`Gain over ${baseline}`, others.length),
    ),
    element('tr', {}, element('th', { scope: 'col' }, 'Metric'), ...[...schedulers, ...others].map(heading)),
  );
  const body = element('tbody');
  const frame = element('div', { class: 'scroll' }, element('table', {}, head, body));
  const [hint, footnote] = [remark('The table scrolls sideways.'), remark()];
  const point = new PointChoice(data.kept, draw);

  function draw(): void {
    const [means, gains] = [tables.summary, tables.comparison].map((rows) => rows.filter(point.test()));
    const runs = Math.max(0, ...means.map((row) => row.runs as number));
    footnote.textContent = runs === 1 ? 'One run gives no interval.' : `${runs} runs at this point.`;
    const rows = metrics.map(({ key, title, unit: si, help }) => {
      const find = (table: readonly Row[], label: string): Row | undefined =>
        table.find((row) => row.metric === key && row.scheduler === label);
      const values = schedulers.map((label) => Number(find(means, label)?.mean ?? 0));
      // Rates stay in kbit/s up to 10 Mbit/s, so that neighbouring rows can be compared.
      const unit = displayUnit(si, si === 'bit/s' ? values.map((value) => value / 10) : values, true);
      const decimals = decimalsFor(Math.max(...values.map((value) => Math.abs(unit.convert(value)))));
      const cells = [
        ...schedulers.map((label) => meanCell(find(means, label), unit, decimals, runs)),
        ...others.map((label) => gainCell(find(gains, label), unit, decimals)),
      ];
      const name = element(
        'th',
        { scope: 'row', title: help ? `${key}: ${help}` : key },
        `${title} `,
        element('small', {}, unit.name),
      );
      return element(
        'tr',
        {},
        name,
        ...cells.map((content, i) =>
          element('td', { class: i < schedulers.length ? 'mean' : 'gain' }, ...content),
        ),
      );
    });
    body.replaceChildren(...rows);
    hint.hidden = frame.scrollWidth <= frame.clientWidth;
  }

  section.append(controls(...point.nodes), hint, frame, footnote);
  draw();
  onWidthChange(draw);
}
