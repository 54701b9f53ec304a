/** Counts and lists the words of a deterministic automaton whose lengths lie in a range. */

import { LimitError } from '../../owl/errors.js';

export interface CharacterRange {
  readonly min: number;
  readonly max: number;
}

export interface Step extends CharacterRange {
  readonly target: number;
}

/** The states of a deterministic automaton. It starts in the first, and the steps of each ascend. */
export type WordGraph = readonly { readonly final: boolean; readonly steps: readonly Step[] }[];

/** Ascending and disjoint. */
export type Alphabet = readonly CharacterRange[];

/** For each state that some word of one length leads to, the number of such words. */
type Census = ReadonlyMap<number, number>;

const MAX_COUNTING_STEPS = 5_000_000;

export function graphOfAllWords(alphabet: Alphabet): WordGraph {
  return [{ final: true, steps: alphabet.map((range) => ({ ...range, target: 0 })) }];
}

/** Keeps the steps that can still lead to a final state. Counting and listing need a graph that is trimmed so. */
export function withoutDeadEnds(graph: WordGraph): WordGraph {
  const sources = graph.map((): number[] => []);
  const useful = new Set<number>();
  graph.forEach(({ final, steps }, state) => {
    if (final) useful.add(state);
    for (const { target } of steps) sources[target].push(state);
  });
  for (const state of useful) for (const source of sources[state]) useful.add(source);
  if (useful.size === graph.length) return graph;
  return graph.map(({ final, steps }) => ({ final, steps: steps.filter((step) => useful.has(step.target)) }));
}

function nextCensus(graph: WordGraph, census: Census, limit: number): Census {
  const next = new Map<number, number>();
  for (const [state, count] of census) {
    for (const { min, max, target } of graph[state].steps) {
      next.set(target, Math.min(limit, (next.get(target) ?? 0) + count * (max - min + 1)));
    }
  }
  return next;
}

/** The graph must be trimmed. The count is exact if it is below the limit. */
export function countWords(graph: WordGraph, shortest: number, longest: number, limit: number): number {
  let census: Census = new Map([[0, 1]]);
  let total = 0;
  for (let length = 0, work = 0; length <= longest && census.size > 0 && total < limit; length++) {
    // A word with more characters than there are states has gone round a loop.
    if (longest === Infinity && length >= graph.length) return Infinity;
    let accepted = 0;
    for (const [state, count] of census) if (graph[state].final) accepted += count;
    const next = nextCensus(graph, census, limit);
    const steady = next.size === census.size && [...next].every(([state, count]) => census.get(state) === count);
    if (steady) return total + accepted * (longest - Math.max(length, shortest) + 1);
    if (length >= shortest) total += accepted;
    if ((work += census.size) > MAX_COUNTING_STEPS) {
      throw new LimitError('size', 'a length facet is too large to be combined with this xsd:pattern');
    }
    census = next;
  }
  return total;
}

/** The words as code points, shortest first. The graph must be trimmed, and the words finitely many. */
export function* listWords(graph: WordGraph, shortest: number, longest: number): Iterable<readonly number[]> {
  if (countWords(graph, shortest, longest, 1) === 0) return;
  const reached: Census[] = [new Map([[0, 1]])];
  for (let length = 0; length <= longest && reached[length].size > 0; length++) {
    if (length >= shortest) yield* wordsOfLength(graph, reached);
    reached.push(nextCensus(graph, reached[length], 1));
  }
}

/** A search without dead ends: it only enters states that reach a final one in exactly the steps that are left. */
function* wordsOfLength(graph: WordGraph, reached: readonly Census[]): Iterable<readonly number[]> {
  const length = reached.length - 1;
  const viable: Set<number>[] = new Array(length + 1);
  for (let index = length; index >= 0; index--) {
    const leadsOn = (state: number): boolean =>
      index === length ? graph[state].final : graph[state].steps.some((step) => viable[index + 1].has(step.target));
    viable[index] = new Set([...reached[index].keys()].filter(leadsOn));
    if (viable[index].size === 0) return;
  }
  function* choices(state: number, index: number): Generator<[character: number, state: number]> {
    for (const { min, max, target } of graph[state].steps) {
      if (viable[index + 1].has(target))
        for (let character = min; character <= max; character++) yield [character, target];
    }
  }
  if (length === 0) return yield [];
  const word: number[] = [];
  const open = [choices(0, 0)];
  while (open.length > 0) {
    const choice = open[open.length - 1].next();
    if (choice.done) {
      open.pop();
      continue;
    }
    word[open.length - 1] = choice.value[0];
    if (open.length === length) yield [...word];
    else open.push(choices(choice.value[1], open.length));
  }
}
