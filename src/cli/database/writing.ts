/** Writes the answers of a database in the formats of the commands, reading them from disk as it goes. */
import type { PropertyValues } from '../../inference/answers.js';
import type { Axiom, ClassExpression, Iri, NamedIndividual } from '../../owl/model.js';
import type { Signature } from '../../owl/signature.js';
import { THING } from '../../owl/vocabulary.js';
import { declarationsFor } from '../../report/answer-axioms.js';
import { factsOf } from '../../report/facts.js';
import { printable } from '../../report/printable.js';
import { factsToText } from '../../report/text.js';
import { assertionTriples, toNTriples } from '../../report/triples.js';
import { Wording } from '../../report/wording.js';
import type { Description } from '../../sql/ontology/realisation.js';
import { ownNames } from '../../sql/ontology/reasoner.js';
import { answerDocument, writeAxioms, writeJson, writeOntology } from '../answer.js';
import { FACT_FORMATS } from '../commands.js';
import { membershipAxioms, writeInstanceRows } from '../fact-formats.js';
import type { Session } from '../session.js';
import { MAX_NAMED_FOR_PEOPLE } from './job.js';

export async function writeDescriptions(
  session: Session,
  descriptions: Iterable<Description>,
  signature: Pick<Signature, 'classes' | 'objectProperties' | 'dataProperties'>,
): Promise<true> {
  const { format, options } = session;
  if (format === 'json') {
    function* all<Item>(partOf: (description: Description) => readonly Item[]): Iterable<Item> {
      for (const description of descriptions) yield* partOf(description);
    }
    await writeJson(session, {
      individuals: all(({ individual, types }) => [{ individual, types }]),
      ...(options.properties && {
        objects: all(({ objects }) => objects),
        data: all((description) => factsOf(description).data),
        same: all(ownGroups),
      }),
    });
  } else if (format === 'text') {
    await session.write(descriptionsToText(session, descriptions));
  } else {
    const declared = {
      Class: signature.classes,
      ...(options.properties && { ObjectProperty: signature.objectProperties, DataProperty: signature.dataProperties }),
    };
    const declarations = Object.entries(declared).flatMap(([kind, iris]) =>
      ownNames(iris).map((iri) => ({ kind: 'Declaration', entity: { kind, iri } }) as Axiom),
    );
    const axioms = describingAxioms(declarations, descriptions, options.properties ? descriptions : []);
    // N-Triples is Turtle too, and unlike that of the writer it need not be held whole.
    await (format === 'ttl' ? session.write(toNTriples(assertionTriples(axioms, true))) : writeAxioms(session, axioms));
  }
  return true;
}

export async function writeInstances(
  session: Session,
  expression: ClassExpression,
  instances: Iterable<Iri>,
): Promise<true> {
  if (session.format === 'json') {
    await writeJson(session, { instances });
  } else if (session.format === 'text') {
    function* lines(): Iterable<string> {
      const wording = new BoundedWording(session.ontology, session.options);
      for (const batch of batchesOf(instances))
        yield* wording.sorted(batch, (iri) => iri).map((iri) => `${wording.name(iri)}\n`);
    }
    await session.write(lines());
  } else if (FACT_FORMATS.includes(session.format)) {
    await writeInstanceRows(session, expression, instances);
  } else {
    const assertions = [...membershipAxioms(expression, instances)];
    await writeOntology(session, answerDocument(session, [...declarationsFor(assertions), ...assertions]));
  }
  return true;
}

/** An individual that was not fetched might share its short name with another, so it is shown by its exact one. */
export class BoundedWording extends Wording {
  /** There is no bound on the others, so their names are not remembered. */
  override name(iri: Iri): string {
    return this.isFetched(iri) ? super.name(iri) : this.spell(iri);
  }

  override spell(iri: Iri): string {
    if (this.isFetched(iri)) return super.spell(iri);
    const { names } = this.names.naming;
    return printable(names === 'iri' || names === 'local' ? this.names.display(iri) : this.names.exact(iri));
  }

  private isFetched(iri: Iri): boolean {
    const kinds = ['NamedIndividual', 'Class', 'ObjectProperty', 'DataProperty', 'Datatype'] as const;
    return kinds.some((kind) => this.names.has(iri, kind));
  }
}

const ownGroups = ({ individual, same }: Description): PropertyValues['same'] =>
  same.filter(([first]) => first === individual);

function* batchesOf<Item>(items: Iterable<Item>): Iterable<Item[]> {
  const batch: Item[] = [];
  for (const item of items) if (batch.push(item) === MAX_NAMED_FOR_PEOPLE) yield batch.splice(0);
  yield batch;
}

function* descriptionsToText(session: Session, descriptions: Iterable<Description>): Iterable<string> {
  const wording = new BoundedWording(session.ontology, session.options);
  const noType = session.options['inferred-only'] ? '' : wording.name(THING.iri);
  for (const batch of batchesOf(descriptions)) {
    const present = new Set(batch.map(({ individual }) => individual));
    const values = {
      objects: batch.flatMap(({ objects }) => objects),
      data: batch.flatMap(({ data }) => data),
      same: batch.flatMap(({ individual, same }) =>
        same.filter(([first]) => first === individual || !present.has(first)),
      ),
    };
    yield* factsToText(batch, values, wording, session.paint, noType);
  }
}

/** Every individual is declared before any is a value. */
function* describingAxioms(
  declarations: readonly Axiom[],
  descriptions: Iterable<Description>,
  withValues: Iterable<Description>,
): Iterable<Axiom> {
  const named = (iri: Iri): NamedIndividual => ({ kind: 'NamedIndividual', iri });
  yield* declarations;
  for (const description of descriptions) {
    const individual = named(description.individual);
    yield { kind: 'Declaration', entity: individual };
    for (const iri of description.types)
      yield { kind: 'ClassAssertion', expression: { kind: 'Class', iri }, individual };
  }
  for (const description of withValues) {
    const subject = named(description.individual);
    for (const { property: iri, value } of description.objects)
      yield {
        kind: 'ObjectPropertyAssertion',
        property: { kind: 'ObjectProperty', iri },
        subject,
        object: named(value),
      };
    for (const { property: iri, value } of description.data)
      yield { kind: 'DataPropertyAssertion', property: { kind: 'DataProperty', iri }, subject, object: value };
    for (const group of ownGroups(description)) yield { kind: 'SameIndividual', individuals: group.map(named) };
  }
}
