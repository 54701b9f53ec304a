/**
 * Most runs last about a second, and by default V8 spends much of that on optimising code that is soon done with.
 * With these it waits longer and inlines less.
 */
const FLAGS = '--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=300000';
/** That of Node 20. Flags differ between versions, and V8 complains of one that it does not know. */
const MEASURED_VERSION = '11.3.';

interface WithBindings {
  binding(name: 'v8'): { setFlagsFromString(flags: string): void };
}

/** Affects the whole process, so it is for the command and not for the library. */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith(MEASURED_VERSION) || 'permission' in process) return;
  // `node:v8` loads all of Node's streams, which costs a small job more than it gains. The binding behind it is
  // deprecated, but stays as it is in this version.
  const wasSilent = Reflect.get(process, 'noDeprecation');
  Reflect.set(process, 'noDeprecation', true);
  (process as unknown as WithBindings).binding('v8').setFlagsFromString(FLAGS);
  Reflect.set(process, 'noDeprecation', wasSilent);
}
