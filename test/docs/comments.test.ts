// The comments of the public interface are the API reference, and what an editor shows.
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root, scratch } from "../support";
import { entryPoints, errorsIn, placeOf, programOf } from "../support/typescript";

const files = Object.values(entryPoints).map((entry) => join(root, "lib", `${entry}.ts`));
const program = programOf(files, "lib");
const checker = program.getTypeChecker();

const exportsOf = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => checker.getAliasedSymbol(symbol));
const exported = files.flatMap(exportsOf);
const functions = exported.filter(({ flags }) => flags & ts.SymbolFlags.Function);

const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const examplesOf = (symbol) =>
  symbol
    .getJsDocTags(checker)
    .filter(({ name }) => name === "example")
    .map(({ text }) => ts.displayPartsToString(text));
const isOurs = (node) => relative(root, node.getSourceFile().fileName).startsWith("lib");
/** An object literal, such as paperScenario, only gives values, unless it is a table of settings. */
const isField = ({ parent }) =>
  !ts.isObjectLiteralExpression(parent) || /Settings$/.test(parent.parent.name?.text);
const named = ({ name, declarations: [node] }) =>
  `${placeOf(node.getSourceFile(), node.getStart())} ${name}`;

/** Every field that we declare in a type that a user can reach from an export. */
function publicFields() {
  const [seen, fields] = [new Set(), new Set()];
  const visit = (type) => {
    if (!type || seen.has(type)) return;
    seen.add(type);
    if (type.isUnionOrIntersection()) return type.types.forEach(visit);
    if (type.isTypeParameter()) return visit(type.getConstraint());
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visit);
    type.aliasTypeArguments?.forEach(visit);
    for (const index of checker.getIndexInfosOfType(type)) visit(index.type);
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters) visit(checker.getTypeOfSymbol(parameter));
      visit(signature.getReturnType());
    }
    for (const property of type.getProperties()) {
      const own = (property.declarations ?? []).filter((node) => isOurs(node) && isField(node));
      for (const node of own) fields.add(checker.getSymbolAtLocation(node.name));
      if (own.length > 0) visit(checker.getTypeOfSymbol(property));
    }
  };
  for (const symbol of exported) {
    if (symbol.flags & ts.SymbolFlags.Type) visit(checker.getDeclaredTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Value) visit(checker.getTypeOfSymbol(symbol));
  }
  return [...fields];
}
const fields = publicFields();

test("the search reaches fields whose types are not exported", () => {
  expect(fields.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["steepnessPerW", "nakagamiM", "armijoFraction", "hessian", "options"]),
  );
});

test("every export and every field has a comment", () => {
  expect([...exported, ...fields].filter((symbol) => !commentOf(symbol)).map(named)).toEqual([]);
});

test("an optional field says its default, or when it is there", () => {
  const silent = fields.filter(
    (field) =>
      field.flags & ts.SymbolFlags.Optional &&
      !/default|required|only|left out|in place of/i.test(commentOf(field)),
  );
  expect(silent.map(named)).toEqual([]);
});

test.each([
  [/Dbm$/, /dBm/],
  [/Dbi?$/, /dB/],
  [/Hz$/, /Hz/],
  [/W$/, /watt/],
  [/(?<!nakagami)M$/, /metre/],
  [/^(throughputs?|rate)$/, /nat\/s|unit/],
])("a field named like %s says its unit", (name, unit) => {
  const matching = fields.filter((field) => name.test(field.name));
  expect(matching.length).toBeGreaterThan(0);
  expect(matching.filter((field) => !unit.test(commentOf(field))).map(named)).toEqual([]);
});

test("every function has an example that calls it", () => {
  const calls = (symbol) => examplesOf(symbol).some((code) => code.match(`${symbol.name}[(\`]`));
  expect(functions.filter((symbol) => !calls(symbol)).map(named)).toEqual([]);
});

test("the examples compile", () => {
  const imports = Object.keys(entryPoints).map((name, i) => {
    const names = exportsOf(files[i]).map((symbol) => symbol.name);
    return `import { ${names.join(", ")} } from "${name}";`;
  });
  // An example may take these as given.
  const given = "declare const rows: SweepRow[], figure: Figure, scenario: Scenario;";
  const path = join(scratch(), "examples.ts");
  const examples = functions.flatMap(examplesOf).map((code) => `{ ${code} }`);
  writeFileSync(path, [...imports, given, ...examples].join("\n"));
  expect(errorsIn(programOf([path], "lib"), path)).toEqual([]);
});
