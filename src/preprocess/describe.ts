/** Writes the absorbed rules for `inspect --absorbed`. */

import { END } from '../collections/lists.js';
import { literalOf } from '../datatypes/index.js';
import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, not, type RoleId, TOP } from '../knowledge-base/ids.js';
import { HUB } from '../knowledge-base/individuals.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { NO_VARIABLE, type Schema } from '../knowledge-base/schemas.js';
import { localName } from '../owl/local-name.js';

/** Writes out the rules that the tableau is given, one a line. Fresh atoms are called T1, T2 and so on. */
export class Description {
  private readonly names = new Map<ConceptId, string>();
  private freshCount = 0;
  /** The schema whose variables are being written. */
  private schema: Schema | undefined;

  constructor(private readonly kb: KnowledgeBase) {
    const { classes, concepts, data, named } = kb;
    classes.concepts.forEach((concept, id) => {
      if (concepts.kind(concept) === Kind.Atom || concepts.depth(concept) > 0)
        this.names.set(concept, localName(classes.iris[id]));
    });
    for (const [atom, name] of data.opaqueNames) this.names.set(atom, name);
    this.names.set(named, 'Named');
  }

  *lines(): Generator<string> {
    const { concepts, rules, roles, classes } = this.kb;
    for (let id = 2; id < classes.statedCount; id++) {
      const concept = classes.concepts[id];
      if (concepts.kind(concept) !== Kind.Atom) yield `${localName(classes.iris[id])} := ${this.spelledOut(concept)}`;
    }
    for (let role = 0; role < roles.size; role++) {
      for (const range of rules.ranges.valuesOf(role).reverse()) yield `⊤ ⊑ ∀${this.role(role)}.${this.operand(range)}`;
    }
    for (const { schema, pattern, step } of this.kb.schemas.readers.flatMap((readers) => readers ?? [])) {
      this.schema = schema;
      yield `${this.tuple(pattern)} ⊑ ↓.${this.concept(step)}`;
    }
    this.schema = undefined;
    for (let trigger = TOP; trigger < concepts.size; trigger++) yield* this.rulesOf(trigger);
  }

  private *rulesOf(trigger: ConceptId): Generator<string> {
    const { unary, binary, pushes } = this.kb.rules;
    for (const consequence of unary.valuesOf(trigger).reverse())
      yield `${this.operand(trigger)} ⊑ ${this.concept(consequence)}`;
    for (let row = binary.first(trigger); row !== END; row = binary.next(row)) {
      if (trigger > binary.key(row)) continue;
      yield `${this.operand(trigger)} ⊓ ${this.operand(binary.key(row))} ⊑ ${this.concept(binary.value(row))}`;
    }
    for (let row = pushes.first(trigger); row !== END; row = pushes.next(row)) {
      yield `${this.operand(trigger)} ⊑ ∀${this.role(pushes.key(row))}.${this.operand(pushes.value(row))}`;
    }
    const consumer = this.kb.schemas.consumerOf(trigger);
    this.schema = consumer?.schema;
    if (consumer?.kind === 'ground') yield `${this.operand(trigger)} ⊑ gr(${this.concept(consumer.schema.rest)})`;
    if (consumer?.kind === 'key') {
      const { values } = consumer.schema.half!;
      yield `${this.operand(trigger)} ⊑ key[${values.map((variable) => this.variable(variable))}]`;
    }
    if (consumer?.kind === 'join' && trigger < consumer.other) {
      const key = consumer.key.map((variable) => this.variable(variable)).join(',');
      yield `${this.operand(trigger)} ⋈[${key}] ${this.operand(consumer.other)} ⊑ ${this.concept(consumer.result)}`;
    }
    this.schema = undefined;
  }

  private variable(number: number, schema = this.schema): string {
    return `?${schema ? localName(schema.variables[number]) : number + 1}`;
  }

  private role(role: RoleId): string {
    return localName(this.kb.roles.iris[role >> 1]) + (role & 1 ? '⁻' : '');
  }

  private tuple(concept: ConceptId): string {
    const { concepts } = this.kb;
    const predicate = [...concepts.predicates.keys()][concepts.predicate(concept) - 1];
    return `${localName(predicate)}(${concepts.operands(concept).map((member) => this.concept(member))})`;
  }

  private operand(concept: ConceptId): string {
    const kind = this.kb.concepts.kind(concept);
    return (kind === Kind.And || kind === Kind.Or) && !this.names.has(concept) && !this.names.has(not(concept))
      ? `(${this.concept(concept)})`
      : this.concept(concept);
  }

  /** A lazily unfolded class goes by its name, or nested definitions would take exponential space. */
  concept(concept: ConceptId): string {
    const complement = this.names.get(not(concept));
    return this.names.get(concept) ?? (complement === undefined ? this.spelledOut(concept) : `¬${complement}`);
  }

  private spelledOut(concept: ConceptId): string {
    const { concepts, individuals, data, schemas } = this.kb;
    const index = concepts.index(concept);
    const restriction = (head: string): string =>
      `${head}${this.role(concepts.role(concept))}.${this.operand(concepts.filler(concept))}`;
    switch (concepts.kind(concept)) {
      case Kind.Top:
        return '⊤';
      case Kind.Bottom:
        return '⊥';
      case Kind.Tuple:
        return this.tuple(concept);
      case Kind.Atom:
        if (concepts.predicate(concept) > 0) return this.tuple(concept);
        if (!this.names.has(concept)) this.names.set(concept, `T${++this.freshCount}`);
        return this.names.get(concept)!;
      case Kind.Nominal:
        return `{${index === HUB ? 'hub' : localName(individuals.iris[index] ?? `_:${index}`)}}`;
      case Kind.Variable:
        return `{${this.variable(index)}}`;
      case Kind.And:
      case Kind.Or:
        return concepts
          .operands(concept)
          .map((operand) => this.operand(operand))
          .join(concept & 1 ? ' ⊔ ' : ' ⊓ ');
      case Kind.Some:
        return restriction('∃');
      case Kind.All:
        return restriction('∀');
      case Kind.AtLeast:
        return restriction(`≥${concepts.cardinality(concept)} `);
      case Kind.AtMost:
        return restriction(`≤${concepts.cardinality(concept)} `);
      case Kind.Self:
        return `∃${this.role(concepts.role(concept))}.Self`;
      case Kind.Value:
        return JSON.stringify(literalOf(data.values[index]).lexical);
      case Kind.Range:
        return `values${index + 1}`;
      case Kind.At:
        return `@${this.concept(concepts.place(concept))}.${this.operand(concepts.filler(concept))}`;
      case Kind.Choice:
        return `choose(${this.concept(concepts.filler(concept))})`;
      case Kind.Binder: {
        const { variable, schema, step } = schemas.binderOf(concept);
        return `↓${variable === NO_VARIABLE ? '' : this.variable(variable, schema)}.${this.concept(step)}`;
      }
      default:
        return `¬${this.operand(not(concept))}`;
    }
  }
}
