/**
 * Random ontologies for property tests.
 *
 *   SCOPS_RUNS=50 SCOPS_SEED=7 SCOPS_FAMILY=sroiq,schema npx jest -i test/properties -t 'small models'
 *
 * SCOPS_RUNS multiplies the number of runs (`npm test` sets 0.2), SCOPS_SEED replaces the fixed seed, and SCOPS_FAMILY picks from
 * el, horn, alc, shiq, sroiq, data, elv, schema, rules, roles, el-roles and tuples.
 * A failure is shrunk, and printed as a functional-syntax
 * document with its questions in comments. SCOPS_STRICT=1 also reports every claimed model that is not small.
 * A problem that takes too long is a failure too.
 */

import fc from 'fast-check';
import type { Axiom } from '../../src/owl/model.js';
import { findRoleViolations, setAsideViolations } from '../../src/owl/restrictions.js';
import { forEachTerm, substitute, variablesOf } from '../../src/owl/traverse.js';
import { OWL, THING } from '../../src/owl/vocabulary.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { axiomToFunctional } from '../../src/syntax/functional/writer.js';
import { FAMILIES, type Family, PREDICATES, RandomText } from './random-text.js';
import { hasModel } from './small-models.js';

export interface Problem {
  readonly axioms: readonly Axiom[];
  /** Each is asked with one call of `entails`. */
  readonly questions: readonly (readonly Axiom[])[];
  /** For any further random choices of a test. Shrinking keeps it. */
  readonly seed: number;
}

const NAMESPACE = 'http://example.org/t#';
const QUESTIONS = 6;
/** Fixed, so that a new family leaves the problems of the others as they are. */
const SEED_STRIDE = 9;
/** Each question with a Boolean role compiles the ontology anew, so these get fewer runs. */
const SHARES = { roles: 0.3, 'el-roles': 0.2, tuples: 0.3 };

export const shareOf = (family: Family): number => SHARES[family] ?? 1;

export const CHOSEN_FAMILIES = (process.env.SCOPS_FAMILY?.split(',') ?? FAMILIES) as Family[];

/** Checks a property of problems. The axioms that it is given declare every name. */
export function forAllProblems(
  family: Family,
  runs: number,
  property: (problem: Problem) => void,
  extend = (problem: Problem) => problem,
): void {
  const complete = (problem) => withDeclarations(extend(problem));
  const result = fc.check(
    fc.property(new Problems(family), (problem) => property(complete(problem))),
    {
      seed: Number(process.env.SCOPS_SEED ?? 1) * SEED_STRIDE + FAMILIES.indexOf(family),
      numRuns: Math.ceil(runs * shareOf(family) * Number(process.env.SCOPS_RUNS ?? 1)),
    },
  );
  if (!result.failed) return;
  const error = result.errorInstance as Error;
  throw new Error(`Run ${result.numRuns} failed on\n${show(complete(result.counterexample[0]))}`, { cause: error });
}

export function showAxioms(axioms: readonly Axiom[], separator = ' '): string {
  return axioms.map((axiom) => axiomToFunctional(axiom, new Map([['', NAMESPACE]]))).join(separator);
}

export function show({ axioms, questions }: Problem): string {
  const declarations = axioms.filter(({ kind }) => kind === 'Declaration');
  return [
    `Prefix(:=<${NAMESPACE}>) Ontology(${showAxioms(declarations)}`,
    showAxioms(
      axioms.filter((axiom) => !declarations.includes(axiom)),
      '\n',
    ),
    ')',
    ...questions.map((question) => `# ${showAxioms(question)}`),
  ].join('\n');
}

/** A question then brings no new name, which would change the range of the variables. */
function withDeclarations(problem: Problem): Problem {
  const entities = new Map();
  for (const axiom of [...problem.axioms, ...problem.questions.flat()]) {
    forEachTerm(axiom, (term) => {
      if (term.iri?.startsWith(NAMESPACE) && term.kind !== 'Variable') entities.set(term.iri, term);
    });
  }
  const declarations = [...entities.values()].map((entity) => ({ kind: 'Declaration', entity }) as const);
  return { ...problem, axioms: [...problem.axioms, ...declarations] };
}

function withTuples(axiom: Axiom): Axiom {
  if (axiom.kind !== 'DLSafeRule') return axiom;
  const convert = (atom) =>
    atom.builtIn?.startsWith(PREDICATES)
      ? { kind: 'PredicateAtom', predicate: atom.builtIn, arguments: atom.arguments, dataPositions: [] }
      : atom;
  return substitute({ ...axiom, body: axiom.body.map(convert), head: axiom.head.map(convert) }, (name) =>
    name.kind === 'Variable' && /#[abce]$/.test(name.iri) ? { kind: 'NamedIndividual', iri: name.iri } : undefined,
  );
}

class Problems extends fc.Arbitrary<Problem> {
  constructor(private readonly family: Family) {
    super();
  }

  generate(random: fc.Random): fc.Value<Problem> {
    const text = new RandomText(this.family, (low, high) => random.nextInt(low, high));
    const written = setAsideViolations(parseAxioms(text.ontology()).map(withTuples)).kept;
    // Most inconsistent ontologies are thinned until they just have a model, which leaves them rich in consequences.
    if (random.nextInt(0, 3) > 0) {
      while (![1, 2, 4].some((size) => hasModel(size, written))) {
        written.splice(random.nextInt(0, written.length - 1), 1);
      }
    }
    // Without an equivalence, a chain may have become irregular.
    const axioms = setAsideViolations(written).kept;
    const questions = Array.from({ length: QUESTIONS }, () => parseAxioms(text.question())).filter(
      (question) => findRoleViolations([...axioms, ...question]).length === 0,
    );
    return new fc.Value({ axioms, questions, seed: random.nextInt(0, 2 ** 30) }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Problem {
    return typeof value === 'object';
  }

  shrink(problem: Problem): fc.Stream<fc.Value<Problem>> {
    return fc
      .stream(smallerProblems(problem))
      .filter(isValid)
      .map((smaller) => new fc.Value(smaller, undefined));
  }
}

function* smallerProblems(problem: Problem): IterableIterator<Problem> {
  for (const questions of omissions(problem.questions)) yield { ...problem, questions };
  for (const axioms of omissions(problem.axioms)) yield { ...problem, axioms };
  yield* simplifications(problem);
}

function isValid({ axioms, questions }: Problem): boolean {
  const extended = [[], ...questions].map((question) => [...axioms, ...question]);
  return extended.every((all) => findRoleViolations(all).length === 0 && all.every(isSafe));
}

/** Whether each variable of a rule is bound by an atom of its body. */
function isSafe(axiom: Axiom): boolean {
  if (axiom.kind !== 'DLSafeRule') return true;
  const body = axiom.body.filter(({ kind }) => kind !== 'BuiltInAtom' && kind !== 'DataRangeAtom');
  return variablesOf({ ...axiom, body, head: [] }).length === variablesOf(axiom).length;
}

function omissions<Item>(items: readonly Item[]): Item[][] {
  return items.map((_, index) => items.toSpliced(index, 1));
}

const SHORTEST_LISTS = { operands: 2, properties: 2, individuals: 2, chain: 2, values: 1, facets: 1, body: 1, head: 1 };

/** Copies in which one expression is replaced by a part of it, or one list is shorter. */
function* simplifications(part): Iterable<never> {
  if (typeof part !== 'object') return;
  if (part.kind === 'ObjectInverseOf') yield part.property;
  if (
    /^(Object|Data).*(Of|ValuesFrom|Cardinality|HasValue|HasSelf)$/.test(part.kind) &&
    part.kind !== 'ObjectInverseOf'
  ) {
    const inner = part.operands ?? [part.operand ?? (part.kind.startsWith('Object') && part.filler)];
    yield* inner.filter(Boolean);
    if (part.filler?.kind === 'Class' && !part.filler.iri.startsWith(OWL)) yield { ...part, filler: THING };
  }
  for (const [field, value] of Object.entries(part)) {
    const shorter = value?.length > SHORTEST_LISTS[field] ? omissions(value) : [];
    for (const smaller of [...shorter, ...simplifications(value)]) {
      yield Array.isArray(part) ? part.with(Number(field), smaller) : { ...part, [field]: smaller };
    }
  }
}

export interface Disguise {
  readonly problem: Problem;
  /** The original of a new name. */
  unmask(iri: string): string;
}

/** The same problem with other names in another order, and with its axioms and their operands shuffled. */
export function disguise({ axioms, questions, seed }: Problem): Disguise {
  let draws = 0;
  const shuffle = (items) =>
    fc.sample(fc.shuffledSubarray([...items], { minLength: items.length }), { seed: seed + draws++, numRuns: 1 })[0];
  const letters = shuffle([...'abcdefghijklmnopqrstuvwxyz']);
  const mask = (iri) =>
    iri.replace(/(?<=^http:\/\/example.org\/t#)./, (letter) => `${letters[parseInt(letter, 36) - 10]}_${letter}`);
  const reorder = (part) => {
    if (typeof part !== 'object') return part;
    if (Array.isArray(part)) return part.map(reorder);
    const isSet = (field) => field in SHORTEST_LISTS && field !== 'chain';
    return Object.fromEntries(
      Object.entries(part).map(([field, value]) => [field, reorder(isSet(field) ? shuffle(value) : value)]),
    );
  };
  const convert = (axiom) =>
    reorder(substitute(axiom, (name) => ('iri' in name ? { ...name, iri: mask(name.iri) } : name)));
  return {
    problem: {
      axioms: shuffle(axioms).map(convert),
      questions: questions.map((question) => question.map(convert)),
      seed,
    },
    unmask: (iri) => iri.replace(/#._/, '#'),
  };
}
