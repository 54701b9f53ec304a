/**
 * The states found so far, stored bit-sliced: one word says which of 32 states have a concept, a role or a need. So
 * they are held against a parent, or against the named part, 32 at a time.
 */

import { Column } from '../collections/arrays.js';
import { type ConceptId, inverse, type RoleId } from '../knowledge-base/ids.js';
import { PARENT } from './encoding.js';
import { lowestBit, type Masks, meets, type Requirement } from './masks.js';
import type { State } from './state.js';
import { ANY_ROLE, type Row, type Type } from './type.js';

const BLOCK_SIZE = 32;
/** So many rows fit into a small integer. */
const KEY_SIZE = 30;

/** An element of the named part, with those of its limits that may count no unnamed element. */
export interface Neighbour {
  readonly type: Type;
  readonly closedLimits: readonly ConceptId[];
}

/** What any state has asked of the neighbour at one place, and the roles that lead from there to it. */
interface Requests {
  readonly needs: Set<Requirement>;
  readonly roles: Set<RoleId>;
}

/** What a neighbour rules out: the states with some needs, and those along a role that fail a requirement. */
interface Veto {
  readonly needs: readonly Requirement[];
  readonly roles: readonly RoleId[];
  readonly requirements: readonly (readonly Requirement[])[];
}

/** The contacts of a block's states with one place. */
class Side {
  /** By the role from the neighbour. */
  readonly along = new Column();
  /** By requirement. */
  readonly needing = new Column();
}

class Block {
  readonly states: State[] = [];
  /** Those not yet seen to be eliminated. */
  living = 0;
  /** Those that fit the named part, as it was in some round. */
  fitting = -1;
  round = 0;
  /** By a concept's number. */
  readonly having = new Column();
  readonly sides = new Map([[PARENT, new Side()]]);

  meeting(requirement: Requirement): number {
    return this.having.get(requirement >> 1) ^ -(requirement & 1);
  }

  /** Those among some states that the veto spares. */
  sparedBy({ needs, roles, requirements }: Veto, side: Side, among: number): number {
    let spared = among;
    for (let i = 0; i < needs.length && spared !== 0; i++) spared &= ~side.needing.get(needs[i]);
    for (let i = 0; i < roles.length && spared !== 0; i++) {
      const along = side.along.get(roles[i]);
      for (let j = 0; j < requirements[i].length && (along & spared) !== 0; j++)
        spared &= ~along | this.meeting(requirements[i][j]);
    }
    return spared;
  }
}

export class StateIndex {
  private readonly blocks: Block[] = [];
  private readonly requests = new Map<number, Requests>();
  private round = 0;
  /** By place, for this round. A state that is added later fits, whatever it asks. */
  private vetoes: (Veto | undefined)[] = [];

  constructor(
    private readonly masks: Masks,
    private readonly neighbourAt: (place: number) => Neighbour,
  ) {}

  get size(): number {
    return BLOCK_SIZE * Math.max(this.blocks.length - 1, 0) + (this.blocks.at(-1)?.states.length ?? 0);
  }

  /** To be called when the named part has changed. */
  startRound(): void {
    this.round++;
    this.vetoes = [];
  }

  /** The state's id must be the size, and it must fit the named part. */
  add(state: State): void {
    const block = (this.blocks[state.id >> 5] ??= new Block());
    const bit = 1 << (block.states.push(state) - 1);
    const mark = (column: Column, index: number): void => column.set(index, column.get(index) | bit);
    block.living |= bit;
    state.type.bits.forEach((word, at) => {
      for (let rest = word; rest !== 0; rest &= rest - 1) mark(block.having, 32 * at + lowestBit(rest));
    });
    for (const { place, roles, needs } of state.contacts) {
      const side = block.sides.get(place) ?? block.sides.set(place, new Side()).get(place)!;
      const requests = this.requestsOf(place);
      for (const role of roles.map(inverse)) {
        mark(side.along, role);
        requests.roles.add(role);
      }
      for (const need of needs) {
        mark(side.needing, need);
        requests.needs.add(need);
      }
    }
  }

  /** Whether the state is not eliminated, and the named part is still as it needs. */
  isStanding({ id, isEliminated }: State): boolean {
    return !isEliminated && (this.fittingOf(this.blocks[id >> 5]) & (1 << id)) !== 0;
  }

  eliminateAll(requirements: readonly Requirement[]): void {
    for (const block of this.blocks) {
      const matching = requirements.reduce((common, each) => common & block.meeting(each), block.living);
      for (let rest = matching; rest !== 0; rest &= rest - 1) block.states[lowestBit(rest)].isEliminated = true;
    }
  }

  /** Of the standing states that can be successors of the parent and meet a want, the best for each way to count. */
  kindsBelow(parent: Type, rows: readonly Row[], isWant: (row: Row) => boolean): State[] {
    const veto = this.vetoOf(PARENT, { type: parent, closedLimits: [] });
    const requirements = rows.map(({ concept }) => this.masks.requirementFor(concept));
    const wants = rows.flatMap((row, i) => (isWant(row) ? i : []));
    const counting = rows.map(() => 0);
    const best = new Map<number | string, State>();
    for (const block of this.blocks) {
      const side = block.sides.get(PARENT)!;
      const countingFor = (row: number): number =>
        block.meeting(requirements[row]) & (rows[row].role === ANY_ROLE ? -1 : side.along.get(rows[row].role));
      let usable = 0;
      for (let i = 0; i < wants.length; i++) usable |= countingFor(wants[i]);
      if ((usable &= block.living) !== 0) usable = block.sparedBy(veto, side, usable & this.fittingOf(block));
      if (usable === 0) continue;
      for (let row = 0; row < rows.length; row++) counting[row] = countingFor(row);
      for (; usable !== 0; usable &= usable - 1) {
        const place = lowestBit(usable);
        const state = block.states[place];
        if (state.isEliminated) block.living &= ~(1 << place);
        else keepBetter(best, keyOf(counting, place), state);
      }
    }
    return [...best.values()].sort(compareStates);
  }

  private fittingOf(block: Block): number {
    if (block.round === this.round) return block.fitting;
    block.round = this.round;
    block.fitting = -1;
    for (const [place, side] of block.sides) {
      if (place === PARENT) continue;
      const veto = (this.vetoes[place] ??= this.vetoOf(place, this.neighbourAt(place)));
      block.fitting = block.sparedBy(veto, side, block.fitting);
    }
    return block.fitting;
  }

  private requestsOf(place: number): Requests {
    const { requests } = this;
    return requests.get(place) ?? requests.set(place, { needs: new Set(), roles: new Set() }).get(place)!;
  }

  private vetoOf(place: number, { type, closedLimits }: Neighbour): Veto {
    const { masks } = this;
    const { concepts, expansion } = masks.kb;
    const { needs, roles } = this.requestsOf(place);
    const uncounted = (limit: ConceptId): Requirement[] => [masks.requirementFor(expansion.countedBy(limit)) ^ 1];
    return {
      needs: [...needs].filter((need) => !meets(type.bits, need)),
      roles: [...roles, ...closedLimits.map((limit) => concepts.role(limit))],
      requirements: [...[...roles].map((role) => type.requirementsAlong(role)), ...closedLimits.map(uncounted)],
    };
  }
}

/** Those that are likeliest to need no more work come first. */
function compareStates(a: State, b: State): number {
  return Number(b.wasWhole) - Number(a.wasWhole) || b.usedAt - a.usedAt;
}

function keepBetter(best: Map<number | string, State>, key: number | string, state: State): void {
  const rival = best.get(key);
  if (!rival || compareStates(state, rival) < 0) best.set(key, state);
}

/** The bits at one place of all the words. */
function keyOf(words: readonly number[], place: number): number | string {
  let key = 0;
  let prefix = '';
  for (let row = 0; row < words.length; row++) {
    key = 2 * key + ((words[row] >>> place) & 1);
    if (row % KEY_SIZE === KEY_SIZE - 1) [key, prefix] = [0, `${prefix}${key},`];
  }
  return prefix ? prefix + key : key;
}
