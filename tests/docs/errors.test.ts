import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ERROR_CODES } from '../../src/common/error-codes.js';
import { codeSpans, ManualPage, ROOT } from './manual.js';

const page = new ManualPage('docs/errors.md');
const documented = page.tableUnder('Codes').map(([code, , fields]) => ({
  code: codeSpans(code!)[0]!,
  fields: codeSpans(fields!),
}));

function keysOf(node: ts.Node): string[] {
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(({ name }) => name?.getText() ?? []);
  return node.getChildren().flatMap(keysOf);
}

/** Such as "OUT_OF_STOCK.available", for each figure of each `new Refusal(code, message, figures)` below a node. */
function figuresIn(node: ts.Node): string[] {
  if (!ts.isNewExpression(node) || node.expression.getText() !== 'Refusal')
    return node.getChildren().flatMap(figuresIn);
  const [code, , figures] = node.arguments!;
  return figures ? keysOf(figures).map((key) => `${(code as ts.StringLiteral).text}.${key}`) : [];
}

function figuresInSource() {
  return readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => readFileSync(join(ROOT, 'src', path), 'utf8'))
    .filter((text) => text.includes('new Refusal('))
    .flatMap((text) => figuresIn(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true)));
}

test('the page has one row for each error code', () => {
  expect(documented.map(({ code }) => code).sort()).toEqual(Object.keys(ERROR_CODES).sort());
});

test('each code lists the fields that its refusals carry, and no others', () => {
  const listed = documented.flatMap(({ code, fields }) => fields.map((field) => `${code}.${field}`));

  expect(new Set(listed)).toEqual(new Set(figuresInSource()));
});

test('each of those fields is explained', () => {
  const explained = page.tableUnder('Fields').flatMap(([fields]) => codeSpans(fields!));

  expect(new Set(explained)).toEqual(new Set(documented.flatMap(({ fields }) => fields)));
});
