import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadScenario, runJob } from '../../../src/index.js';
import { BIN, relaysim } from '../../support/cli.js';
import { folderWith, IDEAL, refusal, simulate } from '../../support/scenarios.js';

const EXAMPLE = fileURLToPath(new URL('../../../examples/python/python.yaml', import.meta.url));

// A version manager's wrapper takes longer to start than Python itself.
const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' });
vi.stubEnv('PATH', `${dirname(python.stdout.trim())}${delimiter}${process.env.PATH}`);

/** A program that runs `decide` for each decision. It notes its pid and that of a child of its own. */
const script = (decide, start = 'pass') => `
import json, os, signal, subprocess, sys, time
helper = subprocess.Popen(["sleep", "100"])
signal.signal(signal.SIGTERM, signal.SIG_IGN)
with open("pids", "a") as file: file.write(f"{os.getpid()} {helper.pid} {os.getppid()} ")
metrics = {}
for line in sys.stdin:
    request = json.loads(line)
    answer = {"id": request["id"]}
    if request["type"] == "start":
        job = request
        answer["version"] = 1
        ${start}
    elif request["type"] == "end":
        answer["metrics"] = metrics
    else:
        cell = request["cells"][0]
        flow = cell["flows"][0]["id"]
        answer["grants"] = []
        ${decide}
    print(json.dumps(answer))
`;
const external = (more = {}) => ({ type: 'external', command: ['python3', 'mine.py'], ...more });

function running(folder) {
  const pids = readFileSync(join(folder, 'pids'), 'utf8').trim().split(' ');
  const states = spawnSync('ps', ['-o', 'stat=', '-p', pids.join(',')], { encoding: 'utf8' }).stdout;
  return states.split('\n').filter((state) => /^[^Z]/.test(state.trim())).length;
}
const untilGone = (folder) => vi.waitFor(() => expect(running(folder)).toBe(0), { timeout: 20_000 });

test.each([
  ['full buffers', []],
  [
    'packets, with every relay in one request',
    ['traffic=poisson', 'schedulers.1.form=network', 'mac.x2Delay=1 ms'],
  ],
])('the Python example gives the numbers of proportional-fair on %s', async (_, set) => {
  const scenario = await loadScenario(EXAMPLE, { set: ['duration=30 ms', ...set] });
  const builtIn = await runJob(scenario);
  const python = await runJob(scenario, { scheduler: 'python' });
  expect(builtIn.metrics.mean_rate_bps).toBeGreaterThan(0);
  expect(python.flows).toEqual(builtIn.flows);
  expect(python.metrics.idle_rbs).toBeCloseTo((1 - builtIn.metrics.rb_use) * 30 * 3 * 13, 6);
});

test('gives the same results in threads as in the main thread', () => {
  const folder = folderWith();
  const [one, two] = ['1', '2'].map((jobs) => {
    const small = ['--set', 'runs=2', '--set', 'duration=10 ms', '--no-report'];
    expect(relaysim(['run', EXAMPLE, '--jobs', jobs, '--out', jobs, ...small], folder).status).toBe(0);
    return readFileSync(join(folder, jobs, 'runs.csv'), 'utf8');
  });
  expect(two).toBe(one);
  expect(one).toContain('python,2');
});

test('sets powers, goes direct, hears notes and gets its options and arguments untouched', async () => {
  const decide = [
    'answer["grants"] = [{"flow": flow, "rb": 0, "power": job["options"]["power"], "relayPower": 0.25, "share": None}, {"flow": cell["flows"][1]["id"], "rb": 0, "direct": True}]',
    'answer["notes"] = {cell["relay"]: request["tti"] + 10}',
    'metrics.update({"heard": n["note"] for n in cell["neighbours"]})',
    'json.dump([sys.argv[1:], os.getcwd(), cell["flows"][0]], open("seen.json", "w"))',
  ].join('; ');
  const directory = folderWith({ 'mine.py': script(decide) });
  const command = ['python3', 'mine.py', '$HOME; echo "a" > b', 3];
  const { metrics, traces } = await simulate(
    {
      ...IDEAL,
      duration: '2 ms',
      topology: { relays: 2, cellularUsers: 1, d2dPairs: 1 },
      schedulers: [external({ command, options: { power: 0.125 } })],
      traces: ['grants'],
    },
    { directory },
  );
  expect(traces.grants).toContainEqual(expect.objectContaining({ power_w: 0.125, relay_power_w: 0.25 }));
  expect(metrics).toMatchObject({ direct_share: 1, heard: 11 });
  const [args, folder, flow] = JSON.parse(readFileSync(join(directory, 'seen.json'), 'utf8'));
  expect([args, folder]).toEqual([['$HOME; echo "a" > b', '3'], realpathSync(directory)]);
  expect(flow).toMatchObject({ kind: 'cue', backlog: null, requiredRate: 128e3 });
  await untilGone(directory);
});

test('gets a seed that depends on the run alone', async () => {
  const directory = folderWith({ 'mine.py': script('metrics["seed"] = job["seed"]') });
  const seed = async (run) =>
    (await simulate({ duration: '1 ms', schedulers: [external()] }, { directory, run })).metrics.seed;
  const first = await seed(1);
  expect(await seed(1)).toBe(first);
  expect(await seed(2)).not.toBe(first);
});

describe('fails the job and leaves nothing running when the program', () => {
  test.each([
    [
      'raises',
      'assert request["tti"] < 2, "my own words"',
      /TTI 2: "python3 mine.py" exited with code 1\n[^]*mine.py", line 20[^]*my own words$/,
    ],
    ['exits', 'sys.exit()', /exited with code 0/],
    ['is killed', 'os.kill(os.getpid(), signal.SIGKILL)', /was killed by SIGKILL/],
    ['hangs', 'print("thinking", file=sys.stderr); time.sleep(100)', /no answer within 0.5 s[^]*thinking/],
    ['prints text', 'print("hello"); time.sleep(100)', /expected one JSON object.*\n {2}got: hello/],
    ['answers NaN', 'answer["grants"] = [{"flow": flow, "rb": 0, "power": float("nan")}]', /without NaN/],
    ['answers twice', 'print(json.dumps(answer))', /nobody asked for|expected "id": 2/],
    ['never ends its line', 'exec("while True: sys.stdout.write(\'x\' * 100000)")', /a line of more than/],
    ['misspells a key', 'answer["grant"] = []', /not "grant"/],
    ['leaves the grants out', 'del answer["grants"]', /expected "grants"/],
    ['names an unknown flow', 'answer["grants"] = [{"flow": "nobody", "rb": 0}]', /not "nobody"/],
    ['gives an RB twice', 'answer["grants"] = [{"flow": flow, "rb": 0}] * 2', /broke a rule: RB given twice/],
    ['passes its budget', 'answer["grants"] = [{"flow": flow, "rb": 0, "power": 23}]', /power over budget/],
    ['reports text as a metric', 'metrics["a"] = "b"', /object of numbers/],
  ])('%s', async (name, decide, expected) => {
    const directory = folderWith({ 'mine.py': script(decide) });
    const scheduler = external(name === 'hangs' ? { timeout: '0.5 s', startTimeout: '60 s' } : {});
    await expect(simulate({ duration: '5 ms', schedulers: [scheduler] }, { directory })).rejects.toThrow(
      expected,
    );
    await untilGone(directory);
  });

  test('speaks another version', async () => {
    const directory = folderWith({ 'mine.py': script('pass', 'answer["version"] = 2') });
    await expect(simulate({ schedulers: [external()] }, { directory })).rejects.toThrow(/"version": 1/);
    await untilGone(directory);
  });

  test('does not exist', async () => {
    const schedulers = [external({ command: ['./no-such-program'] })];
    await expect(simulate({ schedulers })).rejects.toThrow(/could not be started: no such program/);
  });
});

test('ends a program that stays after its job', async () => {
  const directory = folderWith({ 'mine.py': `${script('pass')}time.sleep(100)` });
  await simulate({ duration: '1 ms', schedulers: [external()] }, { directory });
  await untilGone(directory);
});

test.each([
  ['SIGINT', '1'],
  ['SIGKILL', '2'],
])('leaves no busy program after %s with --jobs %s', async (signal, jobs) => {
  const folder = folderWith({
    'mine.py': script('open("busy", "w"); time.sleep(100)'),
    's.json': JSON.stringify({ runs: 2, schedulers: [external({ timeout: '100 s' })] }),
  });
  const parent = spawn(process.execPath, [BIN, 'run', 's.json', '--jobs', jobs], {
    cwd: folder,
    stdio: 'ignore',
  });
  onTestFinished(() => void parent.kill('SIGKILL'));
  await vi.waitFor(() => expect(existsSync(join(folder, 'busy'))).toBe(true), { timeout: 60_000 });
  expect(running(folder)).toBeGreaterThan(0);
  const exited = once(parent, 'exit');
  parent.kill(signal);
  await untilGone(folder);
  await exited;
});

test('counts the script and the listed files as inputs, also from a base scenario in another folder', async () => {
  const folder = folderWith({
    'base/s.yaml':
      'schedulers: [{ type: external, command: [python3, -u, mine.py, lib, word], files: [lib/a.py] }]',
    'base/mine.py': '',
    'base/lib/a.py': '',
    'study.yaml': 'extends: base/s.yaml',
  });
  const before = await loadScenario(join(folder, 'study.yaml'));
  expect(before.files.map(({ name }) => name)).toEqual(['./base/mine.py', './base/lib/a.py']);
  expect(before.document.schedulers[0].command).toEqual(['python3', '-u', './base/mine.py', 'lib', 'word']);
  writeFileSync(join(folder, 'base/mine.py'), '# edited');
  const after = await loadScenario(before.document, { directory: folder });
  expect(after.document).toEqual(before.document);
  expect(after.files[0].sha256).not.toBe(before.files[0].sha256);
});

test('refuses a command that is written for a shell', async () => {
  const error = await refusal(loadScenario({ schedulers: [external({ command: 'python3 mine.py' })] }));
  expect(error.message).toContain('expected a list: [python3, mine.py]');
});
