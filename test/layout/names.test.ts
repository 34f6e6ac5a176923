import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('the name of an exported type has one meaning in the project', () => {
  const files = ['src', 'server', 'client']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((file) => `${root}/${file}`))
    .filter((file) => /\.tsx?$/.test(file) && !file.includes('generated'));
  const homes = new Map();
  for (const file of files) {
    for (const node of ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest).statements) {
      const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
      if (isType && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
        homes.set(node.name.text, [...(homes.get(node.name.text) ?? []), file]);
    }
  }
  expect(homes.size).toBeGreaterThan(100);
  expect([...homes].filter(([, own]) => own.length > 1)).toEqual([]);
});
