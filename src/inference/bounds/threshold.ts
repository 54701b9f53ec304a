import type { Engine } from '../engine.js';

/** With fewer assertions, or fewer for each concept of the terminology, a summary costs more than it saves. */
const MIN_ASSERTIONS = 10_000;
const MIN_ASSERTIONS_PER_CONCEPT = 20;

/** Whether to try the bounds before searching the data. */
export function isWorthSummarising({ kb, saturation }: Engine): boolean {
  const { settings, concepts, individuals, assertions } = kb;
  if (!saturation || concepts.hasVariables || !settings.uses('summary')) return false;
  const count = assertions.size;
  const terminology = concepts.size / 2 - individuals.statedCount;
  return (
    count >= Math.max(MIN_ASSERTIONS, MIN_ASSERTIONS_PER_CONCEPT * terminology) || !settings.uses('summary-threshold')
  );
}
