// Writes the typed operations that codegen.yml lists under a folder. Codegen's own command would install 75 MB more.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import { parse, Source } from 'graphql';
import { globSync } from 'tinyglobby';
import { parse as parseYaml } from 'yaml';
import { root } from './run.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const documentAt = (path) => parse(new Source(read(path), path));

const { schema, config, generates } = parseYaml(read('codegen.yml'));

async function generate(filename, { documents, plugins }) {
  const modules = plugins.map(async (name) => [name, await import(`@graphql-codegen/${name}`)]);
  const paths = globSync(documents, { cwd: root, expandDirectories: false }).sort();
  const text = await codegen({
    filename,
    config,
    schema: documentAt(schema),
    documents: paths.map((location) => ({ location, document: documentAt(location) })),
    plugins: plugins.map((name) => ({ [name]: {} })),
    pluginMap: Object.fromEntries(await Promise.all(modules)),
  });
  mkdirSync(dirname(join(root, filename)), { recursive: true });
  writeFileSync(join(root, filename), text);
}

try {
  for (const [filename, output] of Object.entries(generates)) {
    if (filename.startsWith(`${process.argv[2]}/`)) await generate(filename, output);
  }
} catch (error) {
  // A GraphQL error's text has its file and line, which its stack lacks.
  console.error(String(error));
  process.exitCode = 1;
}
