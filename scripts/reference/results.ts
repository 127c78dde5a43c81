import ts from 'typescript';
import { isFailure, STATUSES, statusInfo } from '../../harness/results/statuses.js';
import { packagePath } from '../../harness/support/package-path.js';
import { code, codeList, prose, table } from './markdown.js';

/** Each table of the page, by the name of its marker. */
export function resultsReference(): Record<string, string> {
  const rows = STATUSES.map((status) => [code(status), statusInfo(status).meaning, isFailure(status) ? 'yes' : 'no']);
  return { statuses: table(['status', 'meaning', 'fails the run'], rows), fields: fieldTables() };
}

/** A table for each interface in results/types.ts, from its fields and their comments. */
function fieldTables(): string {
  const file = packagePath('harness/results/types.ts');
  const program = ts.createProgram([file], { strict: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const interfaces = program.getSourceFile(file)?.statements.filter(ts.isInterfaceDeclaration) ?? [];
  return interfaces
    .map(({ name, members }) => {
      const rows = members.filter(ts.isPropertySignature).map((field) => describeField(field, checker));
      return `### ${name.text}\n\n${table(['field', 'type', 'meaning'], rows)}`;
    })
    .join('\n\n');
}

function describeField(field: ts.PropertySignature, checker: ts.TypeChecker): string[] {
  const name = field.name.getText();
  const comment = ts.displayPartsToString(checker.getSymbolAtLocation(field.name)?.getDocumentationComment(checker));
  if (!comment || !field.type) throw new Error(`The field "${name}" of the results needs a type and a comment.`);
  return [code(field.questionToken ? `${name}?` : name), describeType(field.type, checker), prose(comment)];
}

function describeType(node: ts.TypeNode, checker: ts.TypeChecker): string {
  const written = node.getText().replace(/\{.*\}/s, 'object');
  const type = checker.getTypeFromTypeNode(node);
  const words = type.isUnion() ? type.types.filter((one) => one.isStringLiteral()).map(({ value }) => value) : [];
  return words.length > 0 && written !== 'Status' ? codeList(words) : code(written);
}
