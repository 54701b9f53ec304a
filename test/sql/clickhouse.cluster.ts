/** Starts three shards of its own, on loopback. It needs Debian's clickhouse-server. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN, run, scratchFolder } from '../cli/run.js';
import { expectAgreement, expectSameOverRules } from './agreement.js';
import { testCommands } from './commands.js';
import { longChain } from './support.js';

const [PORT, PASSWORD] = [28123, 'an owl <&> a vole'];
const runs = Number(process.env.SCOPS_RUNS ?? 1);
const cluster = (action) =>
  run(process.execPath, ['scripts/clickhouse-cluster.mjs', action, '--folder', path('shards'), '--port', `${PORT}`]);
let engine;

afterAll(() => cluster('stop'));
const { path, file } = scratchFolder();
beforeAll(() => {
  process.env.CLICKHOUSE_PASSWORD = PASSWORD;
  const { code, out, err } = cluster('start');
  expect({ code, err }).toEqual({ code: 0, err: '' });
  engine = out.trim();
});

async function tablesOn(shard) {
  const headers = { 'X-ClickHouse-Key': PASSWORD, 'X-ClickHouse-User': 'default' };
  const response = await fetch(`http://127.0.0.${shard}:${PORT}/`, { method: 'POST', body: 'SHOW TABLES', headers });
  return (await response.text()).split('\n').filter(Boolean);
}

/** Resolves once the run has tables, with a way to wait for its end. */
async function startLongRun() {
  const child = spawn(process.execPath, [BIN, 'realize', file(longChain(2000)), '--engine', engine], {
    env: process.env,
  });
  const output = { out: '', err: '' };
  child.stdout.on('data', (bytes) => (output.out += bytes));
  child.stderr.on('data', (bytes) => (output.err += bytes));
  const closed = once(child, 'close');
  while ((await tablesOn(3)).length < 6) await sleep(50);
  return { child, ended: closed.then(([code, signal]) => ({ code, signal, ...output })) };
}

testCommands(() => engine);

test(
  'the cluster agrees with the tableau on random ontologies, and with clingo on random rules',
  async () => {
    const seeds = Array.from({ length: 12 * runs }, (_, at) => at);
    const { merging, inventing } = await expectAgreement(engine, seeds);
    expect(Math.min(merging, inventing)).toBeGreaterThan(0);
    await expectSameOverRules(engine, 4);
    expect(await tablesOn(2)).toEqual([]);
  },
  400_000 * runs,
);

test('a wrong password is refused, and not shown', () => {
  const env = { ...process.env, CLICKHOUSE_PASSWORD: 'hunter2' };
  const { code, err } = run(process.execPath, [BIN, 'consistency', 'ontologies/owls.ofn', '--engine', engine], { env });
  expect([code, err.includes('CLICKHOUSE_PASSWORD'), err.includes('hunter2')]).toEqual([2, true, false]);
});

test('Ctrl-C removes the tables', async () => {
  const { child, ended } = await startLongRun();
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ signal: 'SIGINT', out: '' });
  expect([await tablesOn(1), await tablesOn(2), await tablesOn(3)]).toEqual([[], [], []]);
});

test('a lost shard ends in an error that names it, and in no answer', async () => {
  const { ended } = await startLongRun();
  process.kill(Number(readFileSync(path('shards/shard-3/pid'), 'utf8')), 'SIGKILL');
  expect(await ended).toMatchObject({ code: 3, out: '', err: expect.stringContaining('127.0.0.3') });
  expect([await tablesOn(1), await tablesOn(2)]).toEqual([[], []]);
});
