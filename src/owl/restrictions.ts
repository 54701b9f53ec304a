/**
 * The two restrictions on object properties that keep OWL 2 DL decidable: regularity and simplicity. `role-uses.ts` has
 * the second.
 */

import { AxiomGraph, pathTo } from './axiom-graph.js';
import type { Axiom } from './model.js';
import { type Chain, edgesBetween, type Role, RoleBox } from './role-box.js';
import { intricateAmong, type RoleReview, RoleUses, type RoleViolation } from './role-uses.js';

export type { RoleViolation };

/**
 * At most one violation for each axiom. Without those axioms, the rest has none. Equivalent roles can share one
 * automaton, so a chain may recur through any of them, and `min 1` and `max 0` are `some` and `only`, which take any
 * role. Neither holds to the letter of OWL 2 DL.
 */
export function findRoleViolations(axioms: readonly Axiom[], { toTheLetter = false } = {}): RoleViolation[] {
  return reviewRoles(intricateAmong(axioms), toTheLetter).violations;
}

export function reviewRoles(axioms: readonly Axiom[], toTheLetter = false): RoleReview {
  const box = new RoleBox(axioms);
  const hierarchy = new AxiomGraph(box.size, box.inclusions);
  const cycles = findCycles(box, toTheLetter ? new AxiomGraph(box.size, []) : hierarchy);
  const regular = box.chains.filter((chain) => !cycles.has(chain));
  const { violations, compounds } = new RoleUses(box, hierarchy, regular, toTheLetter).review(axioms);
  const irregular = new Set([...cycles.values()].map(({ axiom }) => axiom));
  return { violations: [...cycles.values(), ...violations.filter(({ axiom }) => !irregular.has(axiom))], compounds };
}

export function setAsideViolations(axioms: readonly Axiom[]): { kept: Axiom[]; violations: RoleViolation[] } {
  const violations = findRoleViolations(axioms);
  const setAside = new Set(violations.map((violation) => violation.axiom));
  return { kept: axioms.filter((axiom) => !setAside.has(axiom)), violations };
}

/** A role's automaton embeds those of its subroles and its chains' members, so no chain may lead back to a member. */
function findCycles(box: RoleBox, equivalences: AxiomGraph): Map<Chain, RoleViolation> {
  const cycles = new Map<Chain, RoleViolation>();
  if (box.chains.length === 0) return cycles;
  const group = equivalences.components();
  for (;;) {
    const chains = box.chains.filter((chain) => !cycles.has(chain));
    const edges = chains.flatMap((chain) =>
      embeddedMembers(chain, group).flatMap((member) => edgesBetween(member, chain.sup, chain.axiom)),
    );
    const graph = new AxiomGraph(box.size, [...box.inclusions, ...edges]);
    const component = graph.components();
    // Every cycle has a mirror image among the inverses. The one that leads to a plain property reads better.
    const edge = edges.findLast(({ from, to }) => to % 2 === 0 && component[from] === component[to]);
    if (!edge) return cycles;
    const wayBack = pathTo(edge.from, graph.reach([edge.to]));
    const names = [edge.from, edge.to, ...wayBack.map((step) => step.to)].map((role) => box.nameOf(role));
    cycles.set(
      chains.findLast((chain) => chain.axiom === edge.axiom)!,
      {
        message: `the property hierarchy is not regular: a chain lies on the cycle ${names.join(' → ')}`,
        axiom: edge.axiom,
        because: [...new Set([edge, ...wayBack].map((step) => step.axiom))],
      },
    );
  }
}

/** The members of a chain, less the recursion that a loop in the automaton expresses. */
function embeddedMembers({ members, sup }: Chain, group: Int32Array): readonly Role[] {
  const startsWithSup = group[members[0]] === group[sup];
  const endsWithSup = group[members[members.length - 1]] === group[sup];
  if (startsWithSup && endsWithSup && members.length === 2) return [];
  if (startsWithSup) return members.slice(1);
  return endsWithSup ? members.slice(0, -1) : members;
}
