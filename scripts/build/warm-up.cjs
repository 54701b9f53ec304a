// Runs the built command on small jobs, then saves the bytecode that V8 compiled for them.
const { mkdtempSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');

const [folder, ...packs] = process.argv.slice(2);
const { cacheOf, loadMain, loadPack, tuneEngine } = require(join(folder, 'scops.cjs'));
tuneEngine();
const main = loadMain();
const sample = require.resolve('./warm-up.ofn');

async function warmUp(output) {
  const converted = `${output}.owl`;
  const [first, ...others] = packs;
  // Every start reads the first cache, so it holds no more than the commonest jobs need.
  await cacheAfter([first], output, [
    ['consistency', sample],
    ['classify', sample, '--format', 'ofn'],
    ['realize', sample, '--all', '--format', 'ofn'],
  ]);
  await cacheAfter([], converted, [['convert', sample]]);
  await cacheAfter(others, output, [
    ['classify', converted],
    ['classify', sample, '--disable', 'head-start'],
    ['realize', sample, '--disable', 'summary-threshold'],
  ]);
}

async function cacheAfter(cached, output, jobs) {
  // The cache remembers what the baseline compiler took up, and every start would then compile it at once.
  setFlagsFromString('--no-sparkplug');
  for (const job of jobs)
    if ((await main([...job, '--quiet', '--output', output])) !== 0) throw new Error(`${job[0]} failed`);
  setFlagsFromString('--sparkplug');
  for (const pack of cached) {
    writeFileSync(join(folder, `${pack}.cache.new`), cacheOf(loadPack(pack).script));
    renameSync(join(folder, `${pack}.cache.new`), join(folder, `${pack}.cache`));
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'scops-'));
warmUp(join(scratch, 'answer'))
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => rmSync(scratch, { recursive: true }));
