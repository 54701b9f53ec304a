// Loading code is much of a small job, so the command's code is dealt into packs, each read when it is first needed.
// A module is in one pack only. A pack exports, by path, a function for each module that another pack imports.
import { writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

const MAIN = 'src/cli/main.ts';

/** Each takes the lazily imported modules that match, with all that they import and no earlier pack has. */
const PACKS = {
  cli: /^src\/(cli\/(main|commands\/(consistency|classify|realize))|inference\/reasoner|syntax\/(functional\/reader|repairs))\.ts$/,
  search: /^src\/elimination\/elimination\.ts$/,
  data: /^src\/inference\/bounds\/bounds\.ts$/,
  formats:
    /^src\/(syntax\/(owlxml\/reader|rdf\/(rdfxml-reader|turtle-reader|mapping|quads))|report\/(text|wording))\.ts$/,
  rest: /./,
};

/** Imported by code that most runs load, but used by few of them. Each loads when one of its exports is first read. */
const LOADED_ON_USE = [
  'src/elimination/elimination.ts',
  'src/inference/bounds/bounds.ts',
  'src/datatypes/built-ins.ts',
];

export const PACK_NAMES = Object.keys(PACKS);

/** Returns esbuild's accounts of what went in. */
export async function buildPacks(options, folder) {
  const { inputs } = (await build({ ...options, entryPoints: [MAIN], write: false })).metafile;
  const importsOf = (file) => inputs[file].imports.filter(({ path }) => path.startsWith('src/'));
  const files = Object.keys(inputs).filter((file) => file.startsWith('src/'));
  const isLazy = ({ kind, path }) => kind !== 'import-statement' || LOADED_ON_USE.includes(path);
  const roots = [
    MAIN,
    ...files
      .flatMap(importsOf)
      .filter(isLazy)
      .map(({ path }) => path),
  ];

  const packOf = new Map();
  for (const [pack, pattern] of Object.entries(PACKS)) {
    const reached = new Set(roots.filter((root) => pattern.test(root)));
    for (const file of reached) {
      if (packOf.has(file)) continue;
      packOf.set(file, pack);
      for (const each of importsOf(file)) if (!isLazy(each)) reached.add(each.path);
    }
  }
  const crossing = files.flatMap((file) => importsOf(file).filter(({ path }) => packOf.get(path) !== packOf.get(file)));
  const exported = [...new Set([MAIN, ...crossing.map(({ path }) => path)])];

  return Promise.all(
    PACK_NAMES.map((pack) => {
      const entries = exported
        .filter((file) => packOf.get(file) === pack)
        .map((file) => `'${file}': () => require('./${file}')`);
      const stdin = { contents: `module.exports = { ${entries} };`, resolveDir: process.cwd() };
      return writePack(
        { ...options, stdin, plugins: [linkPacks(pack, packOf), ...options.plugins] },
        join(folder, `${pack}.js`),
      );
    }),
  );
}

function linkPacks(own, packOf) {
  return {
    name: 'link-packs',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/, namespace: 'file' }, ({ path, importer }) => {
        const file = relative('.', resolve(dirname(importer), path))
          .replaceAll(sep, '/')
          .replace(/js$/, 'ts');
        const pack = packOf.get(file) ?? own;
        const manner = LOADED_ON_USE.includes(file) ? 'on-use' : 'pack';
        return pack === own ? undefined : { path: `${manner}:${pack}:${file}`, external: true };
      });
    },
  };
}

/**
 * It is minified and made ASCII. Minifying it apart from bundling keeps the names of top-level functions and classes,
 * for stack traces and profiles.
 */
async function writePack(options, outfile) {
  const result = await build({ ...options, outfile, write: false });
  const { code } = await transform(result.outputFiles[0].text, {
    minify: true,
    target: options.target,
    lineLimit: 500,
  });
  const ascii = code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(outfile, `(function (module, require, __filename, __dirname) {${ascii}})`);
  return result;
}
