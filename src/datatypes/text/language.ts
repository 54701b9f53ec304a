import { accepts, automatonOfRegex, complementAutomaton, intersectAutomata } from './automata.js';
import { type Alphabet, graphOfAllWords, type WordGraph } from './words.js';

/** A regular set of texts. Its automaton is built when it has to be counted; `undefined` stands for all texts. */
export class Language {
  private builtAutomaton?: WordGraph;
  private builtGraph?: { readonly alphabet: Alphabet; readonly graph: WordGraph };

  private constructor(
    readonly has: (text: string) => boolean,
    private readonly build: () => WordGraph,
  ) {}

  /** For our own expressions, on which a backtracking matcher is known to be quick. */
  static ofTrustedRegex(source: string): Language {
    let regex: RegExp | undefined;
    return new Language(
      (text) => (regex ??= new RegExp(`^(?:${source})$`, 'u')).test(text),
      () => automatonOfRegex(source),
    );
  }

  /** For a user's expression, which is matched by its automaton, in linear time. */
  static ofRegex(source: string): Language {
    const language: Language = new Language(
      (text) => accepts(language.automaton(), text),
      () => automatonOfRegex(source),
    );
    return language;
  }

  static intersection(left?: Language, right?: Language): Language | undefined {
    if (!left || !right || left === right) return left ?? right;
    return new Language(
      (text) => left.has(text) && right.has(text),
      () => intersectAutomata(left.automaton(), right.automaton()),
    );
  }

  static graphOf(language: Language | undefined, alphabet: Alphabet): WordGraph {
    if (!language) return graphOfAllWords(alphabet);
    if (language.builtGraph?.alphabet !== alphabet) {
      language.builtGraph = { alphabet, graph: intersectAutomata(language.automaton(), graphOfAllWords(alphabet)) };
    }
    return language.builtGraph.graph;
  }

  complement(): Language {
    return new Language(
      (text) => !this.has(text),
      () => complementAutomaton(this.automaton()),
    );
  }

  private automaton(): WordGraph {
    return (this.builtAutomaton ??= this.build());
  }
}
