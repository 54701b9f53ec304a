import { LimitError } from '../../src/owl/errors.js';
import { runToEnd } from '../../src/owl/task.js';
import { rewrite } from '../../src/rewriting/rewrite.js';
import { programFor } from './support.js';

const reasons = (method, text) => programFor(text, { method }).leftOut.map(({ reason }) => reason);

test.each([
  ['elv', 'Sub(:A Or(:B :C))', /disjunction/],
  ['elv', 'SymmetricObjectProperty(:r)', /inverse/],
  ['elv', 'Sub(:A All(:r :B))', /universal/],
  ['elv', 'FunctionalObjectProperty(:r)', /number/],
  ['elv', 'AsymmetricObjectProperty(:r)', /disjoint/],
  ['elv', 'SubRole(Chain(:r :s) :t) ObjectPropertyRange(:t :A)', /lacks the range/],
  ['elv', 'TransitiveObjectProperty(:r) Sub(Self(:r) :A)', /self restriction/],
  ['elv', 'DLSafeRule(Body(DifferentIndividualsAtom(?x ?y)) Head(ClassAtom(:A ?x)))', /disjunction/],
  ['horn-alchoiq', 'TransitiveObjectProperty(:r)', /chain/],
  ['horn-alchoiq', 'Sub(:A Max(2 :r))', /counting by cases/],
  ['horn-alchoiq', 'Sub(:A Max(1 :r Not(:B)))', /counting by cases/],
  ['horn-alchoiq', 'Sub(:A Min(1000000 :r))', /above 20/],
  ['horn-alchoiq', 'Sub(One(?x) :A)', /schema/],
  ['horn-sriq', 'Sub(:A Value(:r :a))', /nominal/],
  ['horn-sriq', 'EquivalentClasses(:A All(:r :B))', /disjunction/],
  ['horn-sriq', 'SubRole(Chain(:s :r :s) :r)', /irregular/],
  ['horn-sriq', 'TransitiveObjectProperty(:r) SubRole(:r :s) FunctionalObjectProperty(:s)', /a chain implies/],
  ['alchoi', 'Sub(:A Min(2 :r))', /number/],
  ['alchoi', 'Sub(:A Some(owl:topObjectProperty :B))', /top property/],
  ['alchoi', 'ReflexiveObjectProperty(:r)', /self/],
  ['alchoi', 'DataPropertyRange(:p xsd:int)', /data values/],
  ['elv', 'SubRole(Product(:A :B) :r)', /concept product/],
  ['horn-sriq', 'SubRole(Both(:r :s) :q)', /conjunction of properties/],
  ['alchoi', 'SubRole(:r Either(:s :q))', /union or difference/],
  ['alchoi', 'Edge(Either(:s :q) :a :b)', /union or difference/],
  ['elrov', 'Sub(Value(:r ?x) Some(:s Value(:q ?x)))', /depends on a variable/],
  ['elrov', 'Sub(Some(Both(:r :s) :A) :B)', /conjunction of properties/],
  ['elrov', 'SubRole(Product(One(?x) :B) :r)', /variable in a concept product/],
  ['elrov', 'SubRole(Product(Not(:A) :B) :r)', /no rule can match/],
  ['elrov', 'Sub(owl:Thing And(:A All(:r :B)))', /universal/],
  ['elp', 'SubRole(Both(:r Inv(:s)) :q)', /inverse/],
  ['elp', 'SubRole(Both(:r :s) :q) TransitiveObjectProperty(:r)', /a chain implies/],
  ['elp', 'SubRole(Both(:r :s) :q) SubRole(Product(:A :B) :r) ObjectPropertyRange(:q :C)', /lack the range/],
  ['horn-alc-sets', 'SubRole(:r :s)', /inclusion between properties/],
  ['horn-alc-sets', 'Sub(:A Some(Inv(:r) :B))', /inverse/],
  ['horn-alchiq', 'Sub(:A Max(2 :r))', /counting by cases/],
  ['alchiq', 'Sub(:A Value(:r :a))', /nominal/],
  ['alchiq', 'SubRole(Neither(:r) :s)', /unconnected pairs/],
])('%s leaves out one axiom of %s', (method, text, reason) => {
  expect(reasons(method, text)).toEqual([expect.stringMatching(reason)]);
});

test('an axiom of an unknown kind is left out by its name', () => {
  const { leftOut } = runToEnd(rewrite([{ kind: 'Novelty' }], { method: 'elv' }));
  expect(leftOut.map(({ reason }) => reason)).toEqual(['an axiom of the kind Novelty']);
});

test('alchiq refuses too many classes on one anonymous element, and only there', () => {
  const hierarchy = Array.from({ length: 40 }, (_, index) => `Sub(:A${index} :A${index + 1})`).join(' ');
  expect(reasons('alchiq', `${hierarchy} Sub(:B Min(2 :r :A20))`)).toEqual([]);
  expect(() => reasons('alchiq', `${hierarchy} Sub(:B Min(2 :r :A0))`)).toThrow(LimitError);
});

test('a chain goes when the range that allowed it does', () => {
  const text = 'SubRole(Chain(:r :s) :t) ObjectPropertyRange(:t :A) ObjectPropertyRange(:s And(:A Not(Self(:t))))';
  expect(reasons('elv', text)).toHaveLength(2);
});

test('a subclass of the range will do for a chain', () => {
  const text = 'SubRole(Chain(:r :s) :t) ObjectPropertyRange(:t :A) ObjectPropertyRange(:s :B) Sub(:B :A)';
  expect(reasons('elv', text)).toEqual([]);
});

test('the program says that it is incomplete', () => {
  expect(programFor('Sub(:A Or(:B :C))', { method: 'elv' }).program).toMatch(/^%.*axioms left out: 1/);
});

test('alchoi counts only the classes that an anonymous element can be in', () => {
  const hierarchy = Array.from({ length: 40 }, (_, index) => `Sub(:A${index} :A${index + 1})`).join(' ');
  expect(reasons('alchoi', `${hierarchy} Sub(:B Some(:r :A35))`)).toEqual([]);
  expect(() => reasons('alchoi', `${hierarchy} Sub(:B Some(:r :A0))`)).toThrow(LimitError);
});

test('horn-sriq refuses automata that double with each property', () => {
  const chains = Array.from({ length: 30 }, (_, index) => `SubRole(Chain(:r${index} :r${index}) :r${index + 1})`);
  expect(() => reasons('horn-sriq', chains.join(' '))).toThrow(/automaton states/);
});
