// Writes the type declarations of src/index.ts and of what they refer to. The rest of the source is no one's interface.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { root } from './steps.mjs';

const modules = new Set(['index']);
for (const name of modules) {
  const fileName = join(root, 'src', `${name}.ts`);
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0)
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')}`);
  writeFileSync(join(root, 'dist', `${name}.d.ts`), outputText);
  for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
    if (imported.startsWith('.')) modules.add(join(dirname(name), imported.replace(/\.js$/, '')));
  }
}
