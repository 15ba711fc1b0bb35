import path from 'node:path';
import ts from 'typescript';

const ROOT = path.resolve(import.meta.dirname, '../../..');
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  resolveJsonModule: true,
  types: ['node'],
  jsx: ts.JsxEmit.ReactJSX,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
};

/** Checks files as if they stood in the project's root, where `lazylens` resolves to the built package. */
export function typeErrors(sources) {
  const files = new Map(Object.entries(sources).map(([name, code]) => [path.join(ROOT, name), code]));
  const host = ts.createCompilerHost(OPTIONS);
  host.directoryExists = undefined;
  host.fileExists = (file) => files.has(path.resolve(file)) || ts.sys.fileExists(file);
  host.readFile = (file) => files.get(path.resolve(file)) ?? ts.sys.readFile(file);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], OPTIONS, host)), host);
}
