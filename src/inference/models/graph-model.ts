import { END } from '../../collections/lists.js';
import type { ClassId } from '../../knowledge-base/classes.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { type ConceptId, type IndividualId, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { Dependency } from '../../tableau/graph/dependencies.js';
import { type Graph, UNKNOWN } from '../../tableau/graph/graph.js';
import { Field, type NodeId } from '../../tableau/graph/nodes.js';
import type { Tableau } from '../../tableau/tableau.js';
import { Evaluation } from './evaluation.js';
import { type Model, possibleValues, SAME, type Types, type ValueListener, Verdict } from './model.js';
import { Proof } from './proof.js';

/** The tableau's completion graph, read as a model. */
export class GraphModel implements Model {
  private readonly graph: Graph;
  private readonly proof: Proof;

  constructor(
    private readonly tableau: Tableau,
    /** Not for a summary of the data, whose edges are not those of any one individual. */
    private readonly evaluates: boolean,
  ) {
    this.graph = tableau.graph;
    this.proof = new Proof(tableau.graph);
  }

  isSure(dependency: Dependency): boolean {
    return dependency !== UNKNOWN && this.graph.dependencies.level(dependency) === 0;
  }

  /** What it rests on that the individual has the concept in its label, or UNKNOWN. */
  support(individual: IndividualId, concept: ConceptId): Dependency {
    const { graph } = this;
    // A node that was merged away by choice still shows what it had before.
    const own = graph.support(graph.rootOf(individual), concept);
    if (this.isSure(own)) return own;
    const { node, dependency } = graph.locate(individual);
    const support = graph.support(node, concept);
    return support === UNKNOWN ? UNKNOWN : graph.union(support, dependency);
  }

  verdict(individual: IndividualId, concept: ConceptId): Verdict {
    const support = this.support(individual, concept);
    if (support !== UNKNOWN) return this.isSure(support) ? Verdict.Known : Verdict.Possible;
    const kind = this.graph.kb.concepts.kind(concept);
    // A model has these only where its labels do.
    if (kind === Kind.Atom || kind === Kind.Nominal || kind === Kind.Bottom) return Verdict.No;
    return this.judge(individual, concept, this.evaluation());
  }

  typesOf(individual: IndividualId, asked?: ReadonlySet<ClassId>): Types {
    const { labels, kb } = this.graph;
    const { node, dependency } = this.graph.locate(individual);
    const isMergedByChoice = !this.isSure(dependency);
    const types: Types = { known: kb.classes.at.valuesOf(TOP), possible: [] };
    const evaluation = kb.classes.candidates.isEmpty ? undefined : this.evaluation();
    this.addCandidates(individual, TOP, types, evaluation, asked);
    for (let shelf = 0; shelf < Shelf.Count; shelf++) {
      for (let fact = labels.first(node, shelf); fact !== END; fact = labels.next(fact)) {
        const concept = labels.key(fact);
        for (let row = kb.classes.at.first(concept); row !== END; row = kb.classes.at.next(row)) {
          const support = isMergedByChoice ? this.support(individual, concept) : labels.value(fact);
          (this.isSure(support) ? types.known : types.possible).push(kb.classes.at.value(row));
        }
        this.addCandidates(individual, concept, types, evaluation, asked);
      }
    }
    return types;
  }

  instanceOf(individual: IndividualId, classes: readonly ClassId[]): ClassId[] {
    const { node } = this.graph.locate(individual);
    const evaluation = this.evaluation(false);
    return classes.filter((id) => evaluation?.holds(node, this.graph.kb.classes.concepts[id]));
  }

  leaderOf(individual: IndividualId): IndividualId {
    const { node, dependency } = this.graph.locate(individual);
    return this.isSure(dependency) ? this.graph.nodes.get(node, Field.Origin) : individual;
  }

  readValues(individual: IndividualId, markers: ReadonlyMap<ConceptId, RoleId>, note: ValueListener): void {
    const { graph } = this;
    const { edges, nodes, labels, kb } = graph;
    const names = new Map<NodeId, ConceptId[]>();
    const labelOf = (node: NodeId): ConceptId[] => graph.factsOf(node).map((fact) => labels.key(fact));
    const noteNames = (role: RoleId, node: NodeId, dependency: Dependency): void => {
      if (!nodes.isRoot(node) || !nodes.isAlive(node)) return;
      if (!names.has(node))
        names.set(
          node,
          labelOf(node).filter((concept) => kb.individuals.isStatedNominal(concept)),
        );
      for (const name of names.get(node)!)
        note(role, name, this.isSure(dependency) && this.isSure(graph.support(node, name)));
    };
    for (let fact = this.tableau.firstFactOfTest; fact < labels.size; fact++) {
      const role = markers.get(labels.key(fact));
      if (role !== undefined) noteNames(role, labels.owner(fact), labels.value(fact));
    }
    const { node, dependency } = graph.locate(individual);
    noteNames(SAME, node, dependency);
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
      const target = edges.target(edge);
      const support = graph.union(dependency, edges.dependency(edge));
      const isValue = nodes.isData(target) && nodes.isAlive(target);
      const values = isValue
        ? possibleValues(kb, nodes.get(target, Field.Values), labelOf(target), edges.degree(node) - 1)
        : [];
      for (const role of kb.roles.supersOf(edges.role(edge))) {
        noteNames(role, target, support);
        for (const value of values)
          note(role, value, this.isSure(support) && this.isSure(graph.support(target, value)));
      }
    }
  }

  dataRolesOf(individual: IndividualId): RoleId[] {
    const { labels, kb } = this.graph;
    const roles: RoleId[] = [];
    for (
      let fact = labels.first(this.graph.locate(individual).node, Shelf.Generating);
      fact !== END;
      fact = labels.next(fact)
    )
      roles.push(kb.concepts.role(labels.key(fact)));
    return roles;
  }

  private addCandidates(
    individual: IndividualId,
    trigger: ConceptId,
    { known, possible }: Types,
    evaluation?: Evaluation,
    asked?: ReadonlySet<ClassId>,
  ): void {
    const { candidates, concepts } = this.graph.kb.classes;
    for (let row = candidates.first(trigger); row !== END; row = candidates.next(row)) {
      if (asked && !asked.has(candidates.value(row))) continue;
      const concept = concepts[candidates.value(row)];
      if (this.support(individual, concept) !== UNKNOWN) continue;
      const verdict = this.judge(individual, concept, evaluation);
      if (verdict !== Verdict.No) (verdict === Verdict.Known ? known : possible).push(candidates.value(row));
    }
  }

  /** For a concept that the label lacks. */
  private judge(individual: IndividualId, concept: ConceptId, evaluation: Evaluation | undefined): Verdict {
    if (this.support(individual, not(concept)) !== UNKNOWN) return Verdict.No;
    if (!evaluation) return Verdict.Possible;
    const { node, dependency } = this.graph.locate(individual);
    if (this.isSure(dependency) && this.proof.shows(node, concept)) return Verdict.Known;
    return evaluation.holds(node, not(concept)) ? Verdict.No : Verdict.Possible;
  }

  private evaluation(picksValues = true): Evaluation | undefined {
    return this.evaluates ? new Evaluation(this.graph, this.tableau.cachedSuccessors, picksValues) : undefined;
  }
}
