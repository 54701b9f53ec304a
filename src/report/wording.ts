import type { Axiom, Iri, Ontology } from '../owl/model.js';
import { isRule, nameOfRule } from '../owl/rules.js';
import { axiomToFunctional } from '../syntax/functional/writer.js';
import { axiomToManchester } from '../syntax/manchester/writer.js';
import { localName } from '../owl/local-name.js';
import { Names, type Naming } from '../syntax/names.js';
import { citationToText } from './citation.js';
import type { Citation } from './shapes.js';
import { printable } from './printable.js';

const KINDS = ['Class', 'NamedIndividual', 'ObjectProperty', 'DataProperty'] as const;

/** Names and axioms as people read them: with labels, in Manchester syntax, each on one line. */
export class Wording {
  readonly names: Names;
  private readonly shown = new Map<Iri, string>();

  constructor(
    readonly ontology: Ontology,
    naming?: Naming,
  ) {
    this.names = new Names(ontology, naming);
  }

  /** The label or local name, and the exact name as well where another entity of the kind is called the same. */
  name(iri: Iri): string {
    let name = this.shown.get(iri);
    if (name === undefined) this.shown.set(iri, (name = this.spell(iri)));
    return name;
  }

  /** The same without remembering it, for a name that is shown once. */
  spell(iri: Iri): string {
    const name = this.names.display(iri);
    if (name === iri) return printable(name);
    const isShared = KINDS.some(
      (kind) => this.names.has(iri, kind) && this.names.called(name, kind).some((other) => other !== iri),
    );
    return printable(isShared ? `${name} (${this.names.exact(iri)})` : name);
  }

  variable(iri: Iri): string {
    return printable(`?${localName(iri)}`);
  }

  axiom(axiom: Axiom): string {
    return printable(axiomToManchester(axiom, this.names));
  }

  cite(axioms: readonly Axiom[]): Citation[] {
    return axioms.map((axiom) => ({
      text: this.axiom(axiom),
      functional: axiomToFunctional(axiom),
      source: this.ontology.documents.find((document) => document.axioms.includes(axiom))?.source,
      line: axiom.line,
    }));
  }

  /** Indented lines, each an axiom and where it was read. A rule that has a name starts with that. */
  listing(axioms: readonly Axiom[]): string[] {
    return [...new Set(axioms)].map((axiom) => {
      const name = isRule(axiom) && nameOfRule(axiom);
      return `  ${name ? `[${printable(name)}] ` : ''}${citationToText(this.cite([axiom])[0])}`;
    });
  }

  /** In order of name, whatever the case. The locale plays no part, so the same input gives the same bytes. */
  sorted<Item>(items: readonly Item[], iriOf: (item: Item) => Iri): Item[] {
    return items
      .map((item) => ({ item, key: this.names.display(iriOf(item)).toLowerCase() }))
      .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
      .map(({ item }) => item);
  }
}
