/** Splits the assertions into parts that share no individual. Without nominals, each has its models whatever the others do. */

import type { IndividualId, RoleId } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Assertion } from '../knowledge-base/test.js';

/** What the assertions say of some individuals. */
export interface Component {
  readonly names: IndividualId[];
  readonly facts: Assertion[];
  readonly edges: (readonly [IndividualId, RoleId, IndividualId])[];
  readonly distinctGroups: (readonly IndividualId[])[];
}

export function componentOf(names: IndividualId[]): Component {
  return { names, facts: [], edges: [], distinctGroups: [] };
}

/** By individual. With nominals there is just one. */
export function splitAssertions({ individuals, assertions, hasNominals, named, schemas }: KnowledgeBase): Component[] {
  const { facts, edges, distinctGroups } = assertions;
  const leaders = Int32Array.from({ length: individuals.statedCount }, (_, individual) =>
    hasNominals ? 0 : individual,
  );
  const leaderOf = (start: IndividualId): IndividualId => {
    let leader = start;
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return leader;
  };
  for (let at = 0; at < edges.size; at += 3) leaders[leaderOf(edges.cells[at])] = leaderOf(edges.cells[at + 2]);
  const byLeader = new Map<IndividualId, Component>();
  const components = Array.from(leaders, (_, individual) => {
    const component = byLeader.get(leaderOf(individual)) ?? componentOf([]);
    byLeader.set(leaderOf(individual), component);
    component.names.push(individual);
    if (schemas.list.length > 0 && individuals.isNamed(individual)) component.facts.push([individual, named]);
    return component;
  });
  for (let at = 0; at < facts.size; at += 2)
    components[facts.cells[at]].facts.push([facts.cells[at], facts.cells[at + 1]]);
  for (let at = 0; at < edges.size; at += 3)
    components[edges.cells[at]].edges.push([edges.cells[at], edges.cells[at + 1], edges.cells[at + 2]]);
  for (const group of distinctGroups) {
    const parts = new Map<Component, IndividualId[]>();
    for (const member of group)
      if (!parts.get(components[member])?.push(member)) parts.set(components[member], [member]);
    for (const [component, members] of parts) if (members.length > 1) component.distinctGroups.push(members);
  }
  return components;
}

export function joinComponents(
  components: readonly Component[],
  distinctGroups: readonly (readonly IndividualId[])[],
): Component {
  return {
    names: components.flatMap(({ names }) => names),
    facts: components.flatMap(({ facts }) => facts),
    edges: components.flatMap(({ edges }) => edges),
    distinctGroups: [...distinctGroups],
  };
}

export function byIndividual(assertions: readonly Assertion[]): Map<IndividualId, Assertion[]> {
  const grouped = new Map<IndividualId, Assertion[]>();
  for (const assertion of assertions)
    if (!grouped.get(assertion[0])?.push(assertion)) grouped.set(assertion[0], [assertion]);
  return grouped;
}

/** What it says of some of its individuals alone. */
export function restricted(
  { names, facts, edges, distinctGroups }: Component,
  kept: ReadonlySet<IndividualId>,
): Component {
  return {
    names: names.filter((name) => kept.has(name)),
    facts: facts.filter(([individual]) => kept.has(individual)),
    edges: edges.filter(([subject, , object]) => kept.has(subject) && kept.has(object)),
    distinctGroups: distinctGroups.map((group) => group.filter((member) => kept.has(member))),
  };
}
