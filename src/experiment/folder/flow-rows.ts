// A job's rows of flow_rates.csv stay JSON text from its thread to the table. Short jobs would otherwise spend
// more time on reading and writing these numbers than on working them out.
import type { FlowResult } from '../../measures/flow-totals.js';

/** A JSON list of rows: the cells of flow_rates.csv from `flow` on. */
export type FlowRows = string;

export function flowRowsOf(flows: readonly FlowResult[]): FlowRows {
  return JSON.stringify(
    flows.map(({ flow, kind, requiredRate, plannedRate, rate, servedRate }) => [
      flow,
      kind,
      requiredRate,
      plannedRate,
      rate,
      servedRate,
    ]),
  );
}

export function cellsOfFlows(rows: FlowRows): (string | number | null)[][] {
  return JSON.parse(rows);
}

const PLAIN_ROWS = /^\[(?:\["\w[\w.-]*","\w+"(?:,[\d.e+-]+){4}\],?)+\]$/;

/** The rows as lines of CSV without their ends, unless a cell needs quoting or is empty. */
export function plainLinesOfFlows(rows: FlowRows): string[] | undefined {
  return PLAIN_ROWS.test(rows) ? rows.slice(2, -2).replaceAll('"', '').split('],[') : undefined;
}
