/**
 * The entailed property values. Each is in every model, so one model for each individual shows them all, and those that
 * rest on a choice go to `instance-tests.ts`.
 *
 * Along a symmetric and transitive role, an individual has the same values as each of its values. Those are read once
 * for each such class, as reading them floods it.
 */

import { literalOf } from '../../datatypes/index.js';
import { type ConceptId, type IndividualId, inverse, type RoleId } from '../../knowledge-base/ids.js';
import type { Iri, Literal } from '../../owl/model.js';
import type { Task } from '../../owl/task.js';
import type { PropertyValue, PropertyValues } from '../answers.js';
import { compareText } from '../classes/hierarchy.js';
import { statedProperties } from '../classes/property-hierarchy.js';
import type { Engine } from '../engine.js';
import { SAME, type ValueListener } from '../models/model.js';
import { InstanceTests, type PossibleInstance } from './instance-tests.js';
import { namedIndividuals } from './realisation.js';

const PHASE = 'finding property values';

/** That an individual has a value: a nominal or a data value. */
interface Statement {
  readonly individual: IndividualId;
  readonly role: RoleId;
  readonly value: ConceptId;
}

/** Reads the values off a model, and tests those that rest on a choice. The engine must keep all data values. */
export class PropertyValueFinder {
  private readonly named: readonly IndividualId[];
  private readonly unread: Set<IndividualId>;
  private readonly known: Statement[] = [];
  private readonly candidates: (Statement & PossibleInstance)[] = [];
  /** Of the individual being read: by role and value, whether that is sure. */
  private readonly found = new Map<RoleId, Map<ConceptId, boolean>>();
  /** The roles whose values are read from models. */
  private readonly shownRoles: Set<RoleId>;
  /** By symmetric and transitive role, and by individual, the one whose values it shares. */
  private readonly leaders = new Map<RoleId, Map<IndividualId, IndividualId>>();

  constructor(private readonly engine: Engine) {
    const { roles } = engine.kb;
    this.named = namedIndividuals(engine.kb);
    this.unread = new Set(this.named);
    this.shownRoles = new Set([
      ...statedProperties(engine, 'object')
        .slice(2)
        .map((iri) => roles.objectRole(iri)),
      ...statedProperties(engine, 'data')
        .slice(2)
        .map((iri) => roles.dataRole(iri)),
    ]);
  }

  *find(): Task<PropertyValues> {
    const { engine } = this;
    const { concepts, roles, individuals, settings } = engine.kb;
    // Chains leave no edges, so a marker is sent along each role that they imply.
    const markers = new Map<ConceptId, RoleId>();
    const aliases = new Map<RoleId, RoleId[]>();
    for (const role of this.shownRoles) {
      if (roles.isSimple(role)) continue;
      // One marker serves for a role, its equivalents and its inverses.
      const [leader, alias] =
        [...aliases.keys()].flatMap((other) =>
          [role, inverse(role)].filter((each) => roles.isEquivalent(other, each)).map((each) => [other, each]),
        )[0] ?? [];
      if (leader === undefined) {
        markers.set(concepts.freshAtom(), role);
        aliases.set(role, []);
        if (settings.uses('value-classes') && roles.isSub(role, inverse(role)) && roles.isTransitive(role))
          this.leaders.set(role, new Map());
      } else {
        aliases.get(leader)!.push(alias);
        this.shownRoles.delete(role);
      }
    }
    for (const [done, individual] of this.named.entries()) {
      engine.report({ phase: PHASE, done, total: this.named.length });
      this.unread.delete(individual);
      const sent = [...markers].filter(([, role]) => !this.leaders.get(role)?.has(individual));
      const senders = concepts.and(sent.map(([marker, role]) => concepts.all(role, marker)));
      (yield* engine.modelOf([individual, senders]))!.readValues(individual, markers, this.note);
      this.file(individual);
      yield;
    }
    const statements = this.known.concat(yield* InstanceTests.entailed(engine, this.candidates, PHASE));
    this.shareWithinClasses(statements);
    for (let i = statements.length - 1; i >= 0; i--) {
      const { individual, role, value } = statements[i];
      for (const alias of aliases.get(role) ?? []) {
        const turned = {
          individual: concepts.index(value),
          role: inverse(alias),
          value: individuals.nominal(individual),
        };
        statements.push(alias & 1 ? turned : { individual, role: alias, value });
      }
    }
    return this.answer(statements);
  }

  private readonly note: ValueListener = (role, value, isSure) => {
    if (role !== SAME && !this.shownRoles.has(role)) return;
    const { individuals } = this.engine.kb;
    if (individuals.isStatedNominal(value) && !individuals.isNamedNominal(value)) return;
    let values = this.found.get(role);
    if (!values) this.found.set(role, (values = new Map()));
    if (isSure || !values.has(value)) values.set(value, isSure);
  };

  private file(individual: IndividualId): void {
    const { concepts } = this.engine.kb;
    for (const [role, values] of this.found) {
      const leaders = this.leaders.get(role);
      if (leaders?.has(individual)) continue;
      for (const [value, isSure] of values) {
        if (isSure && leaders && this.unread.has(concepts.index(value))) leaders.set(concepts.index(value), individual);
        if (isSure) this.known.push({ individual, role, value });
        else
          this.candidates.push({
            individual,
            role,
            value,
            concept: role === SAME ? value : concepts.some(role, value),
          });
      }
    }
    this.found.clear();
  }

  private shareWithinClasses(statements: Statement[]): void {
    for (const [role, leaders] of this.leaders) {
      const valuesOf = new Map([...leaders.values()].map((leader): [IndividualId, ConceptId[]] => [leader, []]));
      for (const each of statements) if (each.role === role) valuesOf.get(each.individual)?.push(each.value);
      for (const [individual, leader] of leaders) {
        for (const value of valuesOf.get(leader)!) statements.push({ individual, role, value });
      }
    }
  }

  private answer(statements: readonly Statement[]): PropertyValues {
    const { concepts, individuals, roles, data } = this.engine.kb;
    // There can be millions, so they are put in order by numbers. The named individuals are in order already.
    const ranks = new Int32Array(individuals.statedCount);
    this.named.forEach((individual, rank) => (ranks[individual] = rank));
    const roleRanks = new Int32Array(roles.iris.length);
    [...roles.iris.keys()]
      .sort((a, b) => compareText(roles.iris[a], roles.iris[b]))
      .forEach((role, rank) => (roleRanks[role] = rank));
    const objectStatements = statements.filter(({ role }) => role !== SAME && !roles.isData(role));
    objectStatements.sort(
      (a, b) =>
        ranks[a.individual] - ranks[b.individual] ||
        roleRanks[a.role >> 1] - roleRanks[b.role >> 1] ||
        ranks[concepts.index(a.value)] - ranks[concepts.index(b.value)],
    );
    const objects = objectStatements.map(({ individual, role, value }) => ({
      subject: individuals.iris[individual]!,
      property: roles.iris[role >> 1],
      value: individuals.iris[concepts.index(value)]!,
    }));
    const literals: PropertyValue<Literal>[] = [];
    const names = new Map<Iri, Iri[]>();
    for (const { individual, role, value } of statements) {
      const subject = individuals.iris[individual]!;
      const property = roles.iris[role >> 1];
      if (role !== SAME && roles.isData(role)) {
        literals.push({ subject, property, value: data.opaqueLiterals.get(value) ?? literalOf(data.valueOf(value)!) });
        continue;
      }
      const name = individuals.iris[concepts.index(value)]!;
      if (role === SAME && name !== subject) names.set(subject, [...(names.get(subject) ?? [subject]), name]);
    }
    const byPlace = (a: PropertyValue<unknown>, b: PropertyValue<unknown>): number =>
      compareText(a.subject, b.subject) || compareText(a.property, b.property);
    const text = ({ value }: PropertyValue<Literal>): string =>
      `${value.lexical}\0${value.datatype}\0${value.language}`;
    const groups = [...names]
      .filter(([subject, group]) => group.sort(compareText)[0] === subject)
      .map(([, group]) => group);
    return {
      objects,
      data: literals.sort((a, b) => byPlace(a, b) || compareText(text(a), text(b))),
      same: groups.sort((a, b) => compareText(a[0], b[0])),
    };
  }
}
