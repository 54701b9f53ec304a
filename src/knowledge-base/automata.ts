/**
 * Compiles `∀R.C` through R's automaton, one state at a time. The concept itself is the start state, and a nested
 * automaton is again a universal restriction, which is unfolded when a label first holds it. In a regular hierarchy
 * every word has smaller roles only, so unfolding ends.
 *
 * Every path that implies R spells a word of the automaton and no other does, so C reaches exactly the R-neighbours
 * (Horrocks, Kutz and Sattler 2006, "Translating RIAs into automata").
 */

import { type Concepts, Kind } from './concepts.js';
import type { ConceptId, RoleId } from './ids.js';
import type { Chain, Roles } from './roles.js';
import type { Rules } from './rules.js';

/** The chains that imply a role R, sorted by how R itself occurs in them, and without those occurrences. */
interface Automaton {
  /** R ∘ R ⊑ R */
  transitive: boolean;
  /** w ∘ R ⊑ R */
  readonly prefixes: (readonly RoleId[])[];
  /** R ∘ w ⊑ R */
  readonly suffixes: (readonly RoleId[])[];
  /** w ⊑ R, where a subrole that has chains of its own counts as a word of one letter. */
  readonly words: (readonly RoleId[])[];
}

/** A universal restriction, seen as a state. */
interface State {
  /** What holds after one edge of its role. */
  readonly final: ConceptId;
  /** The states that it reaches without a step: the starts of its role's chains. */
  readonly others: readonly ConceptId[];
}

export class Automata {
  private readonly states = new Map<ConceptId, State>();
  /** By the atom for a state that chains return to, the states that it reaches without a step. */
  private readonly loops = new Map<ConceptId, readonly ConceptId[]>();
  private readonly closures = new Map<ConceptId, Set<ConceptId>>();
  private readonly automata = new Map<RoleId, Automaton>();

  constructor(
    private readonly concepts: Concepts,
    private readonly roles: Roles,
    private readonly rules: Rules,
    /** Whether to leave out the chains that a role's transitivity covers. */
    private readonly prunes: boolean,
    /** Whether such an atom pushes for those states, which then stay out of labels. */
    private readonly mergesLoops: boolean,
  ) {}

  /** Gives the concept the transitions of all the states that it reaches without a step, so that labels need not hold those. */
  unfold(universal: ConceptId): void {
    const { concepts, roles, rules } = this;
    if (roles.isSimple(concepts.role(universal)))
      return rules.addPush(universal, concepts.role(universal), concepts.filler(universal));
    this.addTransitions(universal);
  }

  /** The same for an atom, if it is a state. */
  unfoldAtom(atom: ConceptId): void {
    if (this.loops.has(atom)) this.addTransitions(atom);
  }

  private addTransitions(start: ConceptId): void {
    const { concepts, roles, rules } = this;
    const rolesByTarget = new Map<ConceptId, RoleId[]>();
    for (const state of this.closureOf(start)) {
      if (this.loops.has(state)) continue;
      const role = concepts.role(state);
      const targets = concepts.conjuncts(this.stateOf(state).final);
      for (const target of targets) {
        if (targets.some((other) => other !== target && this.reaches(other, target) && !this.reaches(target, other)))
          continue;
        const known = rolesByTarget.get(target) ?? [];
        if (!known.some((other) => roles.isSub(role, other))) rolesByTarget.set(target, [...known, role]);
      }
    }
    for (const [target, along] of rolesByTarget) {
      if (!this.loops.has(target)) continue;
      // A state need not travel along an edge that an atom which stands for it takes too.
      for (const state of this.closureOf(target)) {
        const rest = rolesByTarget.get(state)?.filter((role) => !along.some((sup) => roles.isSub(role, sup)));
        if (rest && state !== target) rolesByTarget.set(state, rest);
      }
    }
    for (const [target, along] of rolesByTarget) for (const role of along) rules.addPush(start, role, target);
  }

  /** Whether the role holds exactly along the non-empty paths of its own edges. */
  isJustTransitive(role: RoleId): boolean {
    const { transitive, prefixes, suffixes, words } = this.automatonOf(role);
    return this.prunes && transitive && prefixes.length + suffixes.length + words.length === 0;
  }

  private reaches(from: ConceptId, to: ConceptId): boolean {
    return this.concepts.kind(from) === Kind.All && this.concepts.kind(to) === Kind.All && this.closureOf(from).has(to);
  }

  private closureOf(start: ConceptId): ReadonlySet<ConceptId> {
    let closure = this.closures.get(start);
    if (!closure) {
      this.closures.set(start, (closure = new Set([start])));
      for (const state of closure)
        for (const next of this.loops.get(state) ?? this.stateOf(state).others) closure.add(next);
    }
    return closure;
  }

  private stateOf(universal: ConceptId): State {
    let state = this.states.get(universal);
    if (!state) this.states.set(universal, (state = this.buildState(universal)));
    return state;
  }

  private buildState(universal: ConceptId): State {
    const { concepts, rules } = this;
    const filler = concepts.filler(universal);
    const { transitive, prefixes, suffixes, words } = this.automatonOf(concepts.role(universal));
    let final = transitive ? concepts.and([filler, universal]) : filler;
    if (suffixes.length > 0) {
      const loop = concepts.freshAtom();
      const next = [...(transitive ? [universal] : []), ...suffixes.map((suffix) => this.along(suffix, loop))];
      rules.addUnary(loop, filler);
      if (this.mergesLoops && !concepts.isOpen(universal)) this.loops.set(loop, next);
      else for (const state of next) rules.addUnary(loop, state);
      final = loop;
    }
    const others = [
      ...prefixes.map((prefix) => this.along(prefix, universal)),
      ...words.map((word) => this.along(word, final)),
    ];
    return { final, others };
  }

  private along(word: readonly RoleId[], end: ConceptId): ConceptId {
    return word.reduceRight((rest, role) => this.concepts.all(role, rest), end);
  }

  private automatonOf(role: RoleId): Automaton {
    let automaton = this.automata.get(role);
    if (!automaton) this.automata.set(role, (automaton = this.build(role)));
    return automaton;
  }

  private build(role: RoleId): Automaton {
    const { roles } = this;
    const isRole = (other: RoleId): boolean => roles.isEquivalent(other, role);
    const isSquare = ({ members, sup }: Chain): boolean =>
      members.length === 2 && members.every((member) => roles.isEquivalent(member, sup));
    const isTransitivity = (chain: Chain): boolean => isRole(chain.sup) && isSquare(chain);
    const chains = roles.chains.filter(({ sup }) => roles.isSub(sup, role));
    const automaton: Automaton = { transitive: chains.some(isTransitivity), prefixes: [], suffixes: [], words: [] };
    const transitives = chains.filter(isSquare).map(({ sup }) => sup);
    const subroles = new Set<RoleId>();
    for (const chain of chains) {
      const { members, sup } = chain;
      if (isTransitivity(chain)) continue;
      // A transitive subrole covers such a chain, and its own transitivity is kept unless the role's covers that.
      const covering = isRole(sup) ? transitives : automaton.transitive ? [role] : [];
      if (this.prunes && covering.some((each) => members.every((member) => roles.isSub(member, each)))) continue;
      if (!isRole(sup)) subroles.add(sup);
      else if (isRole(members[0])) automaton.suffixes.push(members.slice(1));
      else if (isRole(members[members.length - 1])) automaton.prefixes.push(members.slice(0, -1));
      else automaton.words.push(members);
    }
    for (const subrole of subroles) {
      // A subrole's automaton has those of the roles below it.
      if ([...subroles].some((other) => other !== subrole && roles.isSub(subrole, other))) subroles.delete(subrole);
      else automaton.words.push([subrole]);
    }
    return automaton;
  }
}
