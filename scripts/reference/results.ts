import ts from 'typescript';
import { isFailure, STATUSES, statusInfo } from '../../harness/results/statuses.js';
import { packagePath } from '../../harness/support/package-path.js';
import { code, codeList, list, prose } from './markdown.js';

/** Each list of the page, by the name of its marker. */
export function resultsReference(): Record<string, string> {
  const statuses = STATUSES.map(
    (status) => `${code(status)}${isFailure(status) ? ' (fails the run)' : ''}: ${statusInfo(status).meaning}`,
  );
  return { statuses: list(statuses), fields: fieldLists() };
}

/** A list for each interface in results/types.ts, from its fields and their comments. */
function fieldLists(): string {
  const file = packagePath('harness/results/types.ts');
  const program = ts.createProgram([file], { strict: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const interfaces = program.getSourceFile(file)?.statements.filter(ts.isInterfaceDeclaration) ?? [];
  return interfaces
    .map(({ name, members }) => {
      const fields = members.filter(ts.isPropertySignature).map((field) => describeField(field, checker));
      return `### ${name.text}\n\n${list(fields)}`;
    })
    .join('\n\n');
}

function describeField(field: ts.PropertySignature, checker: ts.TypeChecker): string {
  const name = field.name.getText();
  const comment = ts.displayPartsToString(checker.getSymbolAtLocation(field.name)?.getDocumentationComment(checker));
  if (!comment || !field.type) throw new Error(`The field "${name}" of the results needs a type and a comment.`);
  return `${code(field.questionToken ? `${name}?` : name)} (${describeType(field.type, checker)}): ${prose(comment)}`;
}

function describeType(node: ts.TypeNode, checker: ts.TypeChecker): string {
  const written = node.getText().replace(/\{.*\}/s, 'object');
  const type = checker.getTypeFromTypeNode(node);
  const words = type.isUnion() ? type.types.filter((one) => one.isStringLiteral()).map(({ value }) => value) : [];
  return words.length > 0 && written !== 'Status' ? codeList(words) : code(written);
}
