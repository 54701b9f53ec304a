/**
 * The absorbed form of axioms with variables: binders, joins, and what is left to be grounded (Steigmiller, Glimm and
 * Liebig 2013, §4.1).
 */

import { Column } from '../collections/arrays.js';
import type { Axiom, Iri } from '../owl/model.js';
import { type Concepts, Kind } from './concepts.js';
import type { ConceptId } from './ids.js';
import { type Substitution, UNBOUND } from './substitution.js';

/** A test on a binding's data values, such as a built-in. It may fill in variables that it computes. */
export interface Guard {
  readonly variables: readonly number[];
  /** The ways to complete the binding so that the test passes; none if it fails. */
  solutions(values: readonly ConceptId[]): (readonly ConceptId[])[];
}

/** What a key asks of one individual, and the variables for its values. */
export interface KeyHalf {
  readonly condition: ConceptId;
  readonly values: readonly number[];
}

/** A clause with variables, as it is stated. */
export interface OpenClause {
  readonly axiom: Axiom;
  readonly clause: ConceptId;
  readonly variables: readonly Iri[];
  /** The numbers of the variables that range over data values. */
  readonly dataVariables: readonly number[];
  readonly guards: readonly Guard[];
  readonly half?: KeyHalf;
}

/** An open clause in use, with what it has cost so far. */
export interface Schema extends OpenClause {
  readonly index: number;
  /** What was not absorbed. It is grounded for each binding that arrives. */
  rest: ConceptId;
  bindings: number;
  joins: number;
  groundings: number;
}

type Cost = Pick<Schema, 'axiom' | 'bindings' | 'joins' | 'groundings'>;

/** For a binder that says "this step holds here, whatever the variables are". */
export const NO_VARIABLE = -1;

export interface Binder {
  readonly schema: Schema;
  readonly variable: number;
  readonly step: ConceptId;
  /** With no variable of its own, the values that a tuple gives to those of the schema. */
  readonly values?: readonly ConceptId[];
}

/** An open tuple in a condition. Its step holds for each way in which a tuple fits it. */
interface TupleReader {
  readonly schema: Schema;
  readonly pattern: ConceptId;
  readonly step: ConceptId;
}

/** One side of a binary rule whose triggers carry bindings. */
export interface Join {
  readonly kind: 'join';
  readonly schema: Schema;
  readonly other: ConceptId;
  readonly result: ConceptId;
  /** The variables that both sides always bind. */
  readonly key: readonly number[];
  /** The variables that later steps still need. */
  readonly keep: readonly number[];
}

export type Consumer = Join | { readonly kind: 'ground' | 'key'; readonly schema: Schema };

/** The absorbed form of the axioms with variables. A step is an atom that holds for bindings, not outright. */
export class Schemas {
  readonly list: Schema[] = [];
  readonly binders: Binder[] = [];
  /** With keys: a finite set of data values larger than this always has one to spare. */
  spareValueBound = 0;
  private readonly consumers: (Consumer | undefined)[] = [undefined];
  private readonly consumerOfStep = new Column();
  /** By predicate. */
  readonly readers: (TupleReader[] | undefined)[] = [];

  constructor(
    private readonly concepts: Concepts,
    private readonly substitution: Substitution,
  ) {}

  add(clause: OpenClause): Schema {
    const schema = { ...clause, index: this.list.length, rest: clause.clause, bindings: 0, joins: 0, groundings: 0 };
    this.list.push(schema);
    return schema;
  }

  addBinder(binder: Binder): ConceptId {
    return this.concepts.binder(this.binders.push(binder) - 1);
  }

  addReader(reader: TupleReader): void {
    (this.readers[this.concepts.predicate(reader.pattern)] ??= []).push(reader);
  }

  /** New binders for the conditions that a tuple without variables fits. */
  bindersFor(tuple: ConceptId): ConceptId[] {
    const { concepts } = this;
    const members = concepts.operands(tuple);
    return (this.readers[concepts.predicate(tuple)] ?? []).flatMap(({ schema, pattern, step }) => {
      const values = schema.variables.map(() => UNBOUND);
      const wanted = concepts.operands(pattern);
      const fits = (member: ConceptId, position: number): boolean => {
        const term = wanted[position];
        return member === (concepts.kind(term) === Kind.Variable ? (values[concepts.index(term)] ||= member) : term);
      };
      const matches = wanted.length === members.length && members.every(fits);
      return matches ? this.addBinder({ schema, variable: NO_VARIABLE, step, values }) : [];
    });
  }

  binderOf(concept: ConceptId): Binder {
    return this.binders[this.concepts.index(concept)];
  }

  setConsumer(step: ConceptId, consumer: Consumer): void {
    this.consumerOfStep.set(step, this.consumers.push(consumer) - 1);
  }

  consumerOf(step: ConceptId): Consumer | undefined {
    return this.consumers[this.consumerOfStep.get(step)];
  }

  /** By axiom, as one may have several clauses. */
  costs(): Cost[] {
    const costs = new Map<Axiom, Cost>();
    for (const { axiom, bindings, joins, groundings } of this.list) {
      const sum = costs.get(axiom) ?? { axiom, bindings: 0, joins: 0, groundings: 0 };
      costs.set(axiom, {
        axiom,
        bindings: sum.bindings + bindings,
        joins: sum.joins + joins,
        groundings: sum.groundings + groundings,
      });
    }
    return [...costs.values()];
  }

  /** What the schema says for one binding: a concept for each way to pass its guards. */
  ground(schema: Schema, values: readonly ConceptId[]): ConceptId[] {
    let bindings = [values];
    for (const guard of schema.guards) bindings = bindings.flatMap((binding) => guard.solutions(binding));
    schema.groundings += bindings.length;
    return bindings.map((binding) => this.substitution.apply(schema.rest, binding));
  }
}
