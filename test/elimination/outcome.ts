import { Elimination } from '../../src/elimination/elimination.js';
import { Settings } from '../../src/knowledge-base/settings.js';
import { runToEnd } from '../../src/owl/task.js';
import { Warnings } from '../../src/owl/warnings.js';
import { compile } from '../../src/preprocess/compile.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';

/** What type elimination alone says of an ontology. */
export function outcomeOf(text, disabled = []) {
  const { kb, stages } = runToEnd(compile(parseAxioms(text), new Settings(undefined, disabled), new Warnings(), false));
  const outcome = runToEnd(new Elimination(kb, stages.normaliser).run({ assumptions: [], readsAll: true }));
  return typeof outcome === 'string' ? outcome : 'model';
}
