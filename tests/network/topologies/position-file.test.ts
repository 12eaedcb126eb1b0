import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { parsePositions } from '../../../src/network/topologies/position-file.js';
import { mutationsOf, resultOrRefusal } from '../../input/mutations.js';
import { refused } from '../../mobility/support.js';
import { folderWith, simulate } from '../../support/scenarios.js';

const TABLE = `node,kind,x,y,parent,required_rate_bps
enb,enb,0,0,,
r1,relay,125,0,enb,
r2,relay,-125,0,,
c1,cue,175.5,-20,r2,64000
d1.tx,d2d-tx,-125,40,,
d1.rx,d2d-rx,-160,40,,
`;
const run = (topology, table = '') =>
  simulate(
    { duration: '3 ms', topology, traces: ['positions'] },
    { directory: folderWith({ 'nodes.csv': table }) },
  );
const fromFile = { type: 'csv', file: 'nodes.csv' };

test.each([
  ['as written', TABLE],
  [
    'from a German spreadsheet',
    `Standorte\n\n${TABLE.replaceAll(',', ';').replace('175.5', '175,5').replace('node;kind', 'ID;Type')}`,
  ],
  ['with one id for both ends of a pair', TABLE.replace(/d1\.[tr]x/g, 'd1').replace('d2d-tx', 'D2D TX')],
  [
    'with rates in kbit/s',
    TABLE.replace('required_rate_bps', 'Required rate (kbit/s)').replace('64000', '64'),
  ],
])('a table %s equals the explicit topology', async (_, table) => {
  const explicit = await run({
    type: 'explicit',
    relays: [
      { id: 'r1', at: [125, 0] },
      { id: 'r2', at: [-125, 0] },
    ],
    cellularUsers: [{ id: 'c1', at: [175.5, -20], relay: 'r2', requiredRate: 64000 }],
    d2dPairs: [{ id: 'd1', from: [-125, 40], to: [-160, 40] }],
  });
  expect(await run(fromFile, table)).toEqual(explicit);
});

test('a positions trace repeats its drop', async () => {
  const recorded = await run({ type: 'hexagonal', sites: 2 });
  const { positions } = recorded.traces;
  const table = [Object.keys(positions[0]), ...positions.map(Object.values)].join('\n');
  expect(await run(fromFile, table)).toEqual(recorded);
});

test('degrees are projected round the first eNB, when asked', async () => {
  const table = 'id,kind,lat,lon\nr,relay,45.001,10\ne,enb,45,10\n';
  expect(() => parsePositions(table, 'nodes.csv')).toThrow(/"coordinates: degrees"/);
  // A degree of latitude at 45° is 111,132 m.
  expect(parsePositions(table, 'nodes.csv', 'degrees').relays[0].at).toEqual([0, expect.closeTo(111.132, 2)]);
});

test.each([
  ['c1,cue', 'c1,phone', /nodes.csv:5: unknown kind "phone"/],
  ['c1,cue', 'r1,cue', /nodes.csv:5: the id "r1" is already used on line 3/],
  ['c1,cue', ',cue', /nodes.csv:5: the node has no id/],
  ['r2,64000', 'r9,64000', /nodes.csv:5: unknown relay "r9"/],
  ['64000', '-1', /nodes.csv:5: expected a required rate of at least 0/],
  ['d1.rx', 'd2.rx', /nodes.csv:6: the pair "d1" has no row of the kind d2d-rx/],
  ['d1.rx', 'd1.tx', /nodes.csv:7: .* name different ends/],
  [/40,,\n(.*)40,,/, '40,r1,\n$140,r2,', /nodes.csv:7: the two ends of "d1" differ/],
  ['enb,enb,0,0,,\n', '', /at least one row of the kind enb/],
  ['kind', 'sort', /nodes.csv:1: expected a header with the columns node, kind, x and y/],
])('refuses %s changed to %j', async (from, to, message) => {
  expect(await refused({ topology: fromFile }, { 'nodes.csv': TABLE.replace(from, to) })).toMatch(message);
});

test.each([
  ['windows-1251', 'Антенна'],
  ['gbk', '用户一'],
  ['shift_jis', 'ユーザ'],
])('%s is harmless in a title, and refused in an id', async (encoding, word) => {
  const saved = (text) => iconv.encode(text, encoding);
  expect(await run(fromFile, saved(`${word}\n${TABLE}`))).toEqual(await run(fromFile, TABLE));
  const files = { 'nodes.csv': saved(TABLE.replace('c1', word)) };
  expect(await refused({ topology: fromFile }, files)).toMatch(/nodes.csv:5: .* save the file as UTF-8/);
});

test('refuses more nodes than the limit', () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `u${i},cue,1,1`);
  expect(() => parsePositions(TABLE + rows.join('\n'), 'nodes.csv')).toThrow(/limit of 20000/);
});

test.each([TABLE, TABLE.replaceAll(',', ';').replace('175.5', '175,5')])(
  'a damaged table gives finite positions or a clear refusal: %#',
  (table) => {
    const outcomes = new Set();
    fc.assert(
      fc.property(mutationsOf(table), (text) => {
        const layout = resultOrRefusal(() => parsePositions(text, 'nodes.csv'));
        outcomes.add(layout === undefined);
        const points = Object.values(layout ?? {})
          .flat()
          .flatMap(({ at, from, to }) => at ?? [...from, ...to]);
        expect(points.every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 1000 },
    );
    expect(outcomes.size).toBe(2);
  },
);
