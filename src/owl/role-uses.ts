/**
 * Where a property must be simple, so that single edges show all its pairs. The operands of a Boolean role must be too,
 * and the role must not hold of unconnected pairs. A property above a product has such pairs, but classes tell which: it
 * cannot be counted, and can be combined only with a property that has none.
 */

import { type AxiomGraph, pathTo } from './axiom-graph.js';
import type {
  Axiom,
  ClassExpression,
  CompoundProperty,
  ObjectPropertyExpression,
  ObjectPropertyProduct,
} from './model.js';
import { isCompoundProperty, isGuarded, leavesOf, type ProductsBelow, transposed } from './properties.js';
import { type Chain, inverseOf, isBuiltInRole, type Role, type RoleBox, TOP_ROLE } from './role-box.js';
import { forEachTerm, type Term, variablesOf } from './traverse.js';

export interface RoleViolation {
  readonly message: string;
  /** The one to set aside. */
  readonly axiom: Axiom;
  /** The axioms that make the property non-simple, or those of the cycle, in order. */
  readonly because: readonly Axiom[];
}

export interface Compounds {
  /**
   * The Boolean roles and products of each axiom that has any, but for those that are operands of another. Disjoint
   * properties are listed as well if one is above a product.
   */
  readonly byAxiom: ReadonlyMap<Axiom, readonly CompoundProperty[]>;
  readonly productsBelow: ProductsBelow;
}

export interface RoleReview {
  readonly violations: RoleViolation[];
  readonly compounds: Compounds;
}

type Reach = ReturnType<AxiomGraph['reach']>;

export class RoleUses {
  private readonly chainInto = new Map<Role, Axiom>();
  private readonly nonSimple: Reach;
  private readonly universal: Reach;
  private readonly aboveProduct = new Map<ObjectPropertyProduct, Reach>();
  private readonly violations = new Map<Axiom, RoleViolation>();
  private readonly compounds = new Map<Axiom, CompoundProperty[]>();
  /** Those that are still to be visited. */
  private readonly operands = new Set<Term>();
  private axiom!: Axiom;

  constructor(
    private readonly box: RoleBox,
    hierarchy: AxiomGraph,
    chains: readonly Chain[],
    private readonly toTheLetter: boolean,
  ) {
    for (const { sup, axiom } of chains) {
      if (!isBuiltInRole(sup)) this.chainInto.set(sup, axiom).set(inverseOf(sup), axiom);
    }
    this.nonSimple = hierarchy.reach(this.chainInto.keys());
    this.universal = hierarchy.reach([TOP_ROLE, inverseOf(TOP_ROLE)]);
    for (const [role, product] of box.products) {
      this.aboveProduct.set(product, hierarchy.reach([role]));
      this.aboveProduct.set(transposed(product), hierarchy.reach([inverseOf(role)]));
    }
  }

  review(axioms: readonly Axiom[]): RoleReview {
    for (const axiom of axioms) {
      this.axiom = axiom;
      this.checkAxiom(axiom);
      forEachTerm(axiom, this.checkTerm);
    }
    const compounds = { byAxiom: this.compounds, productsBelow: this.productsBelow };
    return { violations: [...this.violations.values()], compounds };
  }

  private readonly productsBelow: ProductsBelow = (property) => {
    const role = this.box.roleOf(property);
    if (isBuiltInRole(role)) return [];
    const products = [...this.aboveProduct].flatMap(([product, reach]) => (reach.has(role) ? product : []));
    return property.kind === 'ObjectPropertyProduct' && products.length === 0 ? [property] : products;
  };

  private checkAxiom(axiom: Axiom): void {
    switch (axiom.kind) {
      case 'FunctionalObjectProperty':
      case 'InverseFunctionalObjectProperty':
        return this.requireCountable(axiom.property, axiom.kind);
      case 'IrreflexiveObjectProperty':
        return this.requireNoChain(axiom.property, axiom.kind);
      case 'AsymmetricObjectProperty':
        this.requireNoProduct(axiom.property, axiom.kind);
        return this.requireNoChain(axiom.property, axiom.kind);
      case 'DisjointObjectProperties': {
        const [first, second] = axiom.properties.filter((property) => this.productsBelow(property).length > 0);
        if (first) this.compounds.set(axiom, []);
        if (second) this.requireNoProduct(second, `${axiom.kind} with another that does`);
        for (const property of axiom.properties) this.requireNoChain(property, axiom.kind);
      }
    }
  }

  private readonly checkTerm = (term: Term): void => {
    switch (term.kind) {
      case 'Class':
      case 'ObjectProperty':
        return;
      case 'ObjectHasSelf':
        return this.requireNoChain(term.property, term.kind);
      case 'ObjectMinCardinality':
      case 'ObjectMaxCardinality':
      case 'ObjectExactCardinality':
        if (term.cardinality > (term.kind === 'ObjectMinCardinality' ? 1 : 0))
          this.requireCountable(term.property, term.kind);
        else if (this.toTheLetter) this.requireNoChain(term.property, term.kind);
        return;
      default:
        if (!isCompoundProperty(term)) return;
        // Each visit is of one occurrence, so an operand that also stands alone is still checked there.
        if (!this.operands.delete(term)) this.checkCompound(term);
        if (term.kind === 'ObjectPropertyProduct') return;
        for (const operand of 'operands' in term ? term.operands : [term.operand]) this.operands.add(operand);
    }
  };

  private checkCompound(property: CompoundProperty): void {
    const { axiom, box, compounds } = this;
    const { kind } = property;
    if (!compounds.get(axiom)?.push(property)) compounds.set(axiom, [property]);
    if (variablesOf(property).length > 0) this.refuse('ObjectPropertyProduct cannot have a variable', []);
    if (kind === 'ObjectPropertyProduct') return;
    this.requireCountable(property, 'this axiom');
    const names = leavesOf(property).filter((leaf) => !isCompoundProperty(leaf) && !isBuiltInRole(box.roleOf(leaf)));
    const isUpperBound = axiom.kind === 'SubObjectPropertyOf' && axiom.sup === property && axiom.sub !== property;
    if (!isUpperBound && !isGuarded(property, true, this.productsBelow)) {
      const message = `${kind} can hold of pairs that no property connects; intersect it with a property that has no product below it`;
      this.refuse(
        message,
        names.flatMap((name) => this.whyAboveProduct(name)),
      );
    }
    for (const name of names) {
      this.requireNoChain(name, kind);
      this.requireNotUniversal(name, kind);
    }
  }

  private requireCountable(property: ObjectPropertyExpression, place: string): void {
    this.requireNoProduct(property, place);
    this.requireNoChain(property, place);
    this.requireNotUniversal(property, place);
  }

  private requireNotUniversal(property: ObjectPropertyExpression, place: string): void {
    const role = this.box.roleOf(property);
    if (!this.universal.has(role)) return;
    const because = pathTo(role, this.universal).map((edge) => edge.axiom);
    this.refuse(`${this.box.nameOf(role)} relates everything to everything, so it cannot be used in ${place}`, because);
  }

  private requireNoChain(property: ObjectPropertyExpression, place: string): void {
    const role = this.box.roleOf(property);
    if (!this.nonSimple.has(role) || isBuiltInRole(role)) return;
    const path = pathTo(role, this.nonSimple);
    const because = [this.chainInto.get(path.at(0)?.from ?? role)!, ...path.map((edge) => edge.axiom)];
    this.refuse(`${this.box.nameOf(role)} is not a simple property, so it cannot be used in ${place}`, because);
  }

  private requireNoProduct(property: ObjectPropertyExpression, place: string): void {
    const role = this.box.roleOf(property);
    if (this.productsBelow(property).length === 0) return;
    const message = `${this.box.nameOf(role)} holds of all the pairs of a product, so it cannot be used in ${place}`;
    this.refuse(message, this.whyAboveProduct(property));
  }

  private whyAboveProduct(property: ObjectPropertyExpression): Axiom[] {
    const role = this.box.roleOf(property);
    const reach = [...this.aboveProduct.values()].find((each) => each.has(role));
    return reach ? pathTo(role, reach).map((edge) => edge.axiom) : [];
  }

  private refuse(message: string, because: readonly Axiom[]): void {
    this.violations.set(this.axiom, { message, axiom: this.axiom, because: [...new Set(because)] });
  }
}

/** Leaves out the shapes that make up nearly all of a large ontology, and that define and restrict nothing. */
export function intricateAmong(axioms: readonly Axiom[]): Axiom[] {
  return axioms.filter((axiom) => !isPlainAxiom(axiom));
}

function isPlainAxiom(axiom: Axiom): boolean {
  switch (axiom.kind) {
    case 'Declaration':
    case 'AnnotationAssertion':
    case 'DataPropertyAssertion':
      return true;
    case 'ObjectPropertyAssertion':
      return axiom.property.kind === 'ObjectProperty';
    case 'ClassAssertion':
      return isPlain(axiom.expression);
    case 'SubClassOf':
      return isPlain(axiom.sub) && isPlain(axiom.sup);
    default:
      return false;
  }
}

function isPlain(expression: ClassExpression): boolean {
  if (expression.kind !== 'ObjectSomeValuesFrom') return expression.kind === 'Class';
  return expression.filler.kind === 'Class' && expression.property.kind === 'ObjectProperty';
}
