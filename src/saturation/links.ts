/**
 * Finds or makes the context of a successor. Its core has all that the parent pushes, so nothing that it derives
 * depends on which parent that is.
 */

import { Column, IntList, Scratch, sortUnique } from '../collections/arrays.js';
import { Interner, UNKNOWN } from '../collections/interner.js';
import { END } from '../collections/lists.js';
import { Relation } from '../collections/relation.js';
import { BOTTOM, type ConceptId, inverse, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { Context, Link } from './contexts.js';
import type { Counting } from './counting.js';
import { NO_PUSHES, type PushSet, type PushSets } from './pushes.js';

/** Cores are sets, so there can be exponentially many. Past this many for each concept, the tableau takes over. */
const CONTEXTS_PER_CONCEPT = 4;
const CONTEXTS_ANYWAY = 20_000;
/** Ends the core of a data context. */
const DATA_CORE = -1;

export class Links {
  readonly contexts: Context[] = [];
  /** The labels of all contexts. */
  readonly pool = new IntList();
  /** The contexts that have not been worked on yet. */
  readonly fresh: Context[] = [];

  private readonly core = new Scratch();
  private readonly cores = new Interner();
  /** By generator and push set, the place of the link in `known`. */
  private readonly places = new Relation();
  /** The same plus one, by generator, for when nothing is pushed. */
  private readonly barePlaces = new Column();
  private readonly known: Link[] = [];
  private linkCount = 0;
  private time = 0;
  private readonly pushedBack = new Scratch();

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly counting: Counting,
    private readonly pushSets: PushSets,
    private readonly isRevisable: boolean,
    private readonly maxContexts = CONTEXTS_ANYWAY + CONTEXTS_PER_CONCEPT * kb.concepts.size,
  ) {}

  contextOf(concept: ConceptId): Context {
    this.core.size = 0;
    if (concept !== TOP) this.core.push(concept);
    return this.contextOfCore(false, true)!;
  }

  coreOf({ id, isData }: Context): ConceptId[] {
    const length = this.cores.lengthOf(id) - (isData ? 1 : 0);
    return Array.from({ length }, (_, position) => this.cores.at(id, position));
  }

  /** The context with the same core as one of another saturation, if there is any. */
  twinOf({ id }: Context, { cores }: Links): Context | undefined {
    const { core } = this;
    core.size = 0;
    for (let i = 0; i < cores.lengthOf(id); i++) core.push(cores.at(id, i));
    const twin = this.cores.intern(core.items, core.size, false);
    return twin === UNKNOWN ? undefined : this.contexts[twin];
  }

  contextOfAll(concepts: readonly ConceptId[]): Context {
    this.core.size = 0;
    for (const concept of concepts) this.core.push(concept);
    this.core.sortUnique();
    return this.contextOfCore(false, true)!;
  }

  /** The link for a generator when nothing is pushed. */
  bare(generator: ConceptId): Link {
    const place = this.barePlaces.get(generator);
    if (place > 0) return this.known[place - 1];
    const link = this.shared([generator], [], true)!;
    this.barePlaces.set(generator, this.known.push(link));
    return link;
  }

  knownBare(generator: ConceptId): Link | undefined {
    return this.barePlaces.get(generator) > 0 ? this.bare(generator) : undefined;
  }

  /** Undefined if there are too many contexts for a new one. */
  pushed(generator: ConceptId, set: PushSet): Link | undefined {
    if (set === NO_PUSHES) return this.bare(generator);
    const row = this.places.find(generator, set * 2);
    if (row !== END) return this.known[this.places.value(row)];
    const link = this.shared([generator], [set]);
    if (link) this.places.add(generator, set * 2, this.known.push(link) - 1);
    return link;
  }

  /** The link to the one successor of all the generators. */
  shared(generators: readonly ConceptId[], sets: readonly PushSet[], always = false): Link | undefined {
    const { concepts, rules, roles } = this.kb;
    const { core } = this;
    const edgeRoles: RoleId[] = [];
    core.size = 0;
    for (let i = 0; i < sets.length; i++) this.pushSets.appendTo(core, sets[i]);
    for (let i = 0; i < generators.length; i++) {
      const ranges = rules.rangesOf(concepts.role(generators[i]));
      for (let j = 0; j < ranges.length; j++) core.push(ranges[j]);
      if (concepts.filler(generators[i]) !== TOP) core.push(concepts.filler(generators[i]));
      edgeRoles.push(concepts.role(generators[i]));
    }
    core.sortUnique();
    const child = this.contextOfCore(
      roles.isData(sortUnique(edgeRoles)[0]),
      always || this.contexts.length < this.maxContexts,
    );
    if (!child) return undefined;
    let link = child.links;
    while (link && !areEqual(link.roles, edgeRoles)) link = link.next;
    return link ?? this.newLink(edgeRoles.slice(), child);
  }

  /** Brings a link up to date with its child's label. */
  readChild(link: Link): void {
    this.readLabel(link);
    const { back, times } = link;
    this.time++;
    while (times && times.length < back.length) times.push(this.time);
  }

  private readLabel(link: Link): void {
    const { rules } = this.kb;
    const { pushedBack } = this;
    const { child, back } = link;
    if (child.isUnsatisfiable) return void (back.includes(BOTTOM) || back.push(BOTTOM));
    const { cells } = this.pool;
    pushedBack.size = 0;
    for (let position = 0; position < link.roles.length; position++) {
      const role = inverse(link.roles[position]);
      if (!rules.carriesPushes(role)) continue;
      for (let i = link.scanned; i < child.size; i++) rules.collectPushes(cells[child.start + i], role, pushedBack);
    }
    pushedBack.sortUnique();
    for (let i = 0; i < pushedBack.size; i++) {
      if (!child.wasReopened || !back.includes(pushedBack.items[i])) back.push(pushedBack.items[i]);
    }
    link.scanned = child.size;
    if (child.hasLimits) this.counting.countParent(link, cells);
  }

  private contextOfCore(isData: boolean, mayAdd: boolean): Context | undefined {
    const { core, contexts } = this;
    const { size } = core;
    if (isData) core.push(DATA_CORE);
    const id = this.cores.intern(core.items, core.size, mayAdd);
    if (id === contexts.length) {
      const context = new Context(id, isData, core.items.slice(0, size));
      contexts.push(context);
      this.fresh.push(context);
    }
    return id === UNKNOWN ? undefined : contexts[id];
  }

  private newLink(edgeRoles: readonly RoleId[], child: Context): Link {
    const { rules, roles } = this.kb;
    const lacksRoles = roles.clauses.length > 0 && roles.breakClause(edgeRoles);
    const link = (child.links = new Link(++this.linkCount, edgeRoles, child, child.links, lacksRoles));
    for (let i = 0; i < edgeRoles.length; i++) {
      const domains = rules.domainsOf(edgeRoles[i]);
      for (let j = 0; j < domains.length; j++) link.back.push(domains[j]);
      for (let j = 0; j < i; j++) if (roles.areDisjoint(edgeRoles[i], edgeRoles[j])) link.back.push(BOTTOM);
    }
    if (this.isRevisable) link.times = link.back.map(() => 0);
    this.readChild(link);
    return link;
  }
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  let same = a.length === b.length;
  for (let i = 0; same && i < a.length; i++) same = a[i] === b[i];
  return same;
}
