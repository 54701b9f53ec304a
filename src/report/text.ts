/** Hierarchies and facts for people to read. */
import type { HierarchyNode, PropertyValues } from '../inference/answers.js';
import type { Iri } from '../owl/model.js';
import { quotedLiteral } from '../syntax/functional/writer.js';
import type { Section } from './answer-axioms.js';
import type { TypesOf } from './shapes.js';
import { printable, type Paint } from './printable.js';
import type { Wording } from './wording.js';

/** Past this, a line tells its depth in figures, or a long chain would take quadratic space. */
const DEEPEST_INDENT = 60;

export const SECTION_TITLES = {
  Class: 'classes',
  ObjectProperty: 'object properties',
  DataProperty: 'data properties',
};

/** A group with several parents stands under each, but its descendants only under the first. */
export function* hierarchiesToText(sections: readonly Section[], wording: Wording, paint: Paint): Iterable<string> {
  for (const { kind, hierarchy } of sections) {
    if (kind !== 'Class') yield '\n';
    const expanded = new Set<HierarchyNode>();
    const stack = [{ node: hierarchy.top, depth: 0 }];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      const { node, depth } = entry;
      const indent = depth > DEEPEST_INDENT ? `${'  '.repeat(DEEPEST_INDENT)}[${depth}] ` : '  '.repeat(depth);
      const isRepeat = expanded.has(node);
      const remark = isRepeat && node.children.length > 0 ? paint('dim', ' (see above)') : '';
      yield `${indent}${node.members.map((iri) => wording.name(iri)).join(' ≡ ')}${remark}\n`;
      if (isRepeat) continue;
      expanded.add(node);
      const children = wording.sorted(node.children, (child) => child.members[0]);
      for (const child of children.reverse()) stack.push({ node: child, depth: depth + 1 });
    }
    const unsatisfiable = wording.sorted(hierarchy.bottom.members.slice(1), (iri) => iri);
    if (unsatisfiable.length === 0) continue;
    yield `\n${paint('red', `Unsatisfiable ${SECTION_TITLES[kind]}`)} (≡ ${wording.name(hierarchy.bottom.members[0])})\n`;
    for (const iri of unsatisfiable) yield `  ${wording.name(iri)}\n`;
  }
}

/** A line of types for each individual, and under it the values of its properties. */
export function* factsToText(
  types: readonly TypesOf[],
  values: PropertyValues | undefined,
  wording: Wording,
  paint: Paint,
  /** What to say of an individual without types; without this, one of which nothing is known is left out. */
  noType?: string,
): Iterable<string> {
  const name = (iri: Iri): string => wording.name(iri);
  const details = new Map<Iri, string>();
  const add = (subject: Iri, line: string): unknown => details.set(subject, `${details.get(subject) ?? ''}  ${line}\n`);
  for (const group of values?.same ?? []) {
    add(group[0], `SameAs ${group.slice(1).map(name).join(', ')}`);
    for (const other of group.slice(1)) add(other, `SameAs ${name(group[0])}`);
  }
  for (const { subject, property, value } of values?.objects ?? []) add(subject, `${name(property)} ${name(value)}`);
  for (const { subject, property, value } of values?.data ?? []) {
    add(subject, `${name(property)} ${printable(quotedLiteral(value, name))}`);
  }

  // Individuals with the same types share one list.
  const listed = new Map<readonly Iri[], string>();
  for (const { individual, types: classes } of wording.sorted(types, (entry) => entry.individual)) {
    let names = classes.length === 0 ? '' : listed.get(classes);
    if (names === undefined) {
      const ordered = wording.sorted(classes, (iri) => iri);
      listed.set(classes, (names = ordered.map(name).join(', ')));
    }
    const list = names || noType;
    const lines = details.get(individual) ?? '';
    if (list || lines) yield `${paint('bold', wording.spell(individual))}:${list ? ` ${list}` : ''}\n${lines}`;
  }
}
