/**
 * Deterministic automata. refa makes them from expressions; it is slow to load, so the build defers that until then.
 * Products are made here, since ranges are compared in pairs and each product in refa costs a millisecond.
 */

import * as refa from 'refa';
import { LimitError } from '../../owl/errors.js';
import { type Step, withoutDeadEnds, type WordGraph } from './words.js';

const MAX_STATES = 100_000;
const MAX_CODE_POINT = 0x10ffff;

function tooLarge(): LimitError {
  return new LimitError('size', `the xsd:pattern facets need an automaton of more than ${MAX_STATES} states`);
}

/** The automaton of a JavaScript regular expression with the `v` flag and no assertions, matched as a whole. */
export function automatonOfRegex(source: string): WordGraph {
  try {
    const { expression } = refa.JS.Parser.fromLiteral({ source, flags: 'v' }).parse();
    const limit = new refa.NFA.LimitedNodeFactory(MAX_STATES);
    const general = refa.NFA.fromRegex(expression, { maxCharacter: MAX_CODE_POINT }, {}, limit);
    const automaton = refa.DFA.fromFA(general, new refa.DFA.LimitedNodeFactory(MAX_STATES));
    automaton.removeUnreachable();
    const nodes = [...new Set([automaton.initial, ...automaton.nodes()])];
    const numbers = new Map(nodes.map((node, number) => [node, number]));
    return nodes.map((node) => ({
      final: automaton.finals.has(node),
      steps: [...node.out]
        .map(([{ min, max }, target]) => ({ min, max, target: numbers.get(target)! }))
        .sort((a, b) => a.min - b.min),
    }));
  } catch (error) {
    throw error instanceof refa.TooManyNodesError ? tooLarge() : error;
  }
}

export function accepts(graph: WordGraph, text: string): boolean {
  let state = graph[0];
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const { steps } = state;
    let low = 0;
    for (let high = steps.length; low < high;) {
      const middle = (low + high) >> 1;
      if (steps[middle].max < point) low = middle + 1;
      else high = middle;
    }
    if (low === steps.length || steps[low].min > point) return false;
    state = graph[steps[low].target];
  }
  return state.final;
}

/** It has only the pairs of states that some word reaches. */
export function intersectAutomata(left: WordGraph, right: WordGraph): WordGraph {
  const numbers = new Map([[0, 0]]);
  const product: WordGraph[number][] = [];
  for (const pair of numbers.keys()) {
    if (numbers.size > MAX_STATES) throw tooLarge();
    const a = left[Math.floor(pair / right.length)];
    const b = right[pair % right.length];
    const steps: Step[] = [];
    for (let i = 0, j = 0; i < a.steps.length && j < b.steps.length;) {
      const first = a.steps[i];
      const second = b.steps[j];
      const min = Math.max(first.min, second.min);
      const max = Math.min(first.max, second.max);
      if (first.max === max) i++;
      if (second.max === max) j++;
      if (min > max) continue;
      const next = first.target * right.length + second.target;
      if (!numbers.has(next)) numbers.set(next, numbers.size);
      steps.push({ min, max, target: numbers.get(next)! });
    }
    product.push({ final: a.final && b.final, steps });
  }
  return withoutDeadEnds(product);
}

/** Every missing step leads to a new state, which accepts whatever follows. */
export function complementAutomaton(graph: WordGraph): WordGraph {
  return withoutDeadEnds(
    [...graph, { final: false, steps: [] }].map(({ final, steps }) => {
      const all: Step[] = [];
      let min = 0;
      for (const step of steps) {
        if (min < step.min) all.push({ min, max: step.min - 1, target: graph.length });
        all.push(step);
        min = step.max + 1;
      }
      if (min <= MAX_CODE_POINT) all.push({ min, max: MAX_CODE_POINT, target: graph.length });
      return { final: !final, steps: all };
    }),
  );
}
