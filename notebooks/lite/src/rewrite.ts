// Turns a cell into the body of an async function. Every line stays where it was, so errors can point into it.
import { type AnyNode, type Pattern, type Program, parse, type VariableDeclaration } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";

export interface Rewritten {
  /** Assigns to `names` instead of declaring them, and calls the `Hooks` of realm.ts as `$cell`. */
  body: string;
  names: string[];
}

export const parseCell = (source: string): Program =>
  parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true });

/** A cell that is one object literal is that object, and not a block. */
function asExpression(source: string): string {
  if (!/^\s*\{.*\}\s*$/s.test(source)) return source;
  try {
    parseCell(`(${source})`);
    return `(${source})`;
  } catch {
    return source;
  }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => namesIn(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

const isFunction = ({ type }: AnyNode) => /Function|StaticBlock/.test(type);

export function rewrite(cell: string): Rewritten {
  const source = asExpression(cell);
  const program = parseCell(source);
  const code = new MagicString(source);
  const names: string[] = [];
  const hoisted: string[] = [];
  const replace = (start: number, end: number, text: string) =>
    code.update(start, end, text + source.slice(start, end).replace(/[^\n]/g, ""));
  // Nodes are visited from the inside out, so each wrapping goes around those before.
  const wrap = ({ start, end }: { start: number; end: number }, before: string, after: string) =>
    code.prependRight(start, before).appendLeft(end, after);

  function declare(node: VariableDeclaration, parent: AnyNode): void {
    const { declarations, kind, start } = node;
    names.push(...declarations.flatMap(({ id }) => namesIn(id)));
    const inHead = /^For/.test(parent.type) && "body" in parent && parent.body !== node;
    replace(start, start + kind.length, inHead ? "" : "void (");
    if (inHead) return;
    for (const { init, end } of declarations) if (!init && kind === "let") code.appendLeft(end, " = void 0");
    code.appendLeft(declarations[declarations.length - 1].end, source[node.end - 1] === ";" ? ")" : ");");
  }

  fullAncestor(program, (node, _, ancestors) => {
    const parent = ancestors[ancestors.length - 2];
    const topLevel = parent === program || /^Export/.test(parent?.type);
    const inFunction = ancestors.some(isFunction);
    switch (node.type) {
      case "VariableDeclaration":
        if (node.kind === "var" ? !inFunction : topLevel && !node.kind.includes("using"))
          declare(node, parent);
        break;
      case "FunctionDeclaration":
        if (!topLevel || !node.id) break;
        // Under its own name it would hide a later cell's new version from this cell's other functions.
        code.prependRight(node.id.start, "$cell_");
        hoisted.push(`${node.id.name} = $cell.named($cell_${node.id.name}, "${node.id.name}");`);
        names.push(node.id.name);
        break;
      case "ClassDeclaration":
        if (!topLevel || !node.id) break;
        wrap(node, `${node.id.name} = `, ";");
        names.push(node.id.name);
        break;
      case "ImportDeclaration": {
        const pairs = node.specifiers.map((part) => {
          if (part.type !== "ImportSpecifier")
            return [/Default/.test(part.type) ? "default" : "*", part.local.name];
          return [
            part.imported.type === "Identifier" ? part.imported.name : part.imported.value,
            part.local.name,
          ];
        });
        const locals = pairs.map(([, local]) => local as string);
        const wanted = JSON.stringify([node.source.value, pairs.map(([name]) => name)]);
        const loading = `$cell.wait($cell.pick(...${wanted}), ${node.loc?.start.line})`;
        replace(node.start, node.end, `void ([${locals}] = await ${loading});`);
        names.push(...locals);
        break;
      }
      case "ImportExpression":
        replace(node.start, node.start + "import".length, "$cell.load");
        break;
      case "ExportNamedDeclaration":
        replace(node.start, node.declaration?.start ?? node.end, ";");
        break;
      case "AwaitExpression":
        wrap(node.argument, " $cell.wait((", `), ${node.loc?.start.line})`);
        break;
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        wrap(node.body, inFunction ? "{ $cell.watch(); " : "{ if ($cell.due()) await $cell.pause(); ", " }");
        break;
    }
  });

  const last = program.body.findLast(({ type }) => type !== "EmptyStatement");
  if (last?.type === "ExpressionStatement") code.prependRight(last.start, ";return ");
  return { body: hoisted.join("") + code.toString(), names };
}
