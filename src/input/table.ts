// Reads a table as people and spreadsheets save it: any common separator, decimal mark, title and header case.
import { recordsOf, splitCells, type TextRecord } from './records.js';
import { type Column, type Header, scaleOf } from './table-header.js';
import { clockSeconds, faultAt, quoted, toNumber, untypeset, type Whereabouts } from './values.js';

/** A number whose one mark could group thousands as well as start decimals. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})$/;

export interface Row<Key extends string> extends Whereabouts {
  /** Empty when the cell or its column is missing. */
  text(key: Key): string;
  /** In the SI unit of the column's dimension. */
  number(key: Key): number;
}

/** The rows below a header. The row object is reused. */
export function* rowsOf<Key extends string>(
  text: string,
  file: string,
  wanted: Readonly<Record<Key, Column>>,
  header: Header<Key>,
): Generator<Row<Key>> {
  const { columns, delimiter, cells: titles } = header;
  const numeric = (Object.keys(wanted) as Key[]).flatMap(
    (key) => (wanted[key].dimension && columns[key]?.index) ?? [],
  );

  const isComment = (content: string, line: number): boolean => {
    const start = content.trimStart();
    if (!start.startsWith('#')) return false;
    if (
      /^#\w/.test(start) &&
      !numeric.includes(0) &&
      splitCells(start, delimiter)?.length === titles.length
    ) {
      throw faultAt(
        { file, line },
        'this could be a comment or a row; put a space after the #, or quote the cell',
      );
    }
    return true;
  };
  const records = (): Generator<TextRecord> => recordsOf(text, file, delimiter, header.line, isComment);
  let marks: Set<string> | undefined;
  const decimalMarks = (): Set<string> => (marks ??= marksIn(records(), numeric));
  const mayHaveCommas = text.includes(delimiter === ',' ? '"' : ',');

  let cells: readonly string[] = [];
  const row = {
    file,
    line: 0,
    text: (key: Key): string => cells[columns[key]?.index ?? -1] ?? '',
    number(key: Key): number {
      const cell = row.text(key);
      const { index = 0, scale = 1 } = columns[key] ?? {};
      const plain = toNumber(cell);
      if (!Number.isNaN(plain) && !(mayHaveCommas && EITHER_WAY.test(cell))) return plain * scale;
      const clock = wanted[key].dimension === 'time' ? clockSeconds(cell) : NaN;
      if (!Number.isNaN(clock)) return clock;
      const { digits, unit } = splitUnit(cell);
      const value =
        toNumber(withPoint(digits, decimalMarks, row)) * (unit ? (scaleOf(unit, wanted[key]) ?? NaN) : scale);
      if (Number.isFinite(value)) return value;
      throw faultAt(
        row,
        `expected a number under ${quoted(titles[index])}, got ${cell ? quoted(cell) : 'nothing'}`,
      );
    },
  };
  for (const record of records()) {
    ({ cells, line: row.line } = record);
    // Files joined end to end repeat their header.
    if (titles.every((title, index) => title === cells[index])) continue;
    const filled = cells.findLastIndex(Boolean) + 1;
    if (filled > titles.findLastIndex(Boolean) + 1 || (delimiter === ' ' && filled < titles.length)) {
      const hint = delimiter === ',' ? '; a comma within a number splits it, unless it is quoted' : '';
      throw faultAt(
        row,
        `expected ${titles.findLastIndex(Boolean) + 1} cells, as in the header, got ${filled}${hint}`,
      );
    }
    yield row;
  }
}

function splitUnit(cell: string): { digits: string; unit: string } {
  const [, digits, unit] = /^([+-]?[\d.,]*(?:[eE][+-]?\d+)?)\s*(.*)$/s.exec(
    untypeset(cell),
  ) as RegExpExecArray;
  return { digits, unit };
}

/** The decimal marks that the table's numbers show beyond doubt. */
function marksIn(records: Iterable<TextRecord>, numeric: readonly number[]): Set<string> {
  const marks = new Set<string>();
  for (const { cells } of records) {
    for (const index of numeric) {
      const { digits } = splitUnit(cells[index] ?? '');
      if (GROUPED_BY_COMMAS.test(digits)) marks.add('.');
      else if (GROUPED_BY_POINTS.test(digits)) marks.add(',');
      else if (!EITHER_WAY.test(digits)) marks.add(/[.,]|$/.exec(digits)?.[0] ?? '');
    }
  }
  return marks;
}

function withPoint(digits: string, decimalMarks: () => Set<string>, at: Whereabouts): string {
  if (GROUPED_BY_COMMAS.test(digits)) return digits.replaceAll(',', '');
  if (GROUPED_BY_POINTS.test(digits) && digits.includes(','))
    return digits.replaceAll('.', '').replace(',', '.');
  if (EITHER_WAY.test(digits)) {
    const marks = decimalMarks();
    const comma = digits.includes(',');
    if (comma ? !marks.has(',') || marks.has('.') : marks.has(',')) {
      throw faultAt(
        at,
        `the ${comma ? 'comma' : 'point'} in "${digits}" could mark thousands or decimals; write ${digits.replace(/[.,]/, '')} or ${digits}0`,
      );
    }
  }
  return digits.replace(',', '.');
}
