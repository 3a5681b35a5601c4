/** Finds the names under which a source file stores values, from its syntax tree. */

import { parseSync } from "vite";

const STORED = "src/platform/stored.ts";

/** The files that write to extension storage for all the others. */
const WRITERS = [STORED, "src/platform/settings.ts"];
const ADDS_NOTHING = [
  "clear",
  "get",
  "getBytesInUse",
  "getItem",
  "onChanged",
  "remove",
  "removeItem",
];

/** Lists every node that runs, each with its ancestors from the nearest up. */
function nodesOf(node, above = []) {
  if (!node || typeof node !== "object") return [];
  if (Array.isArray(node)) return node.flatMap((one) => nodesOf(one, above));
  if (/^TS(Type|Interface)/.test(node.type)) return [];
  const path = [node, ...above];
  return [path, ...Object.values(node).flatMap((child) => nodesOf(child, path))];
}

const nameOf = (node) => node?.name ?? node?.value;

/** Throws where something may be stored under a name that cannot be read from the file. */
export function storedNames(file, code) {
  const { program, errors } = parseSync(file, code);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  const paths = nodesOf(program);
  const refuse = ({ start, end }) => {
    throw new Error(`${file} may store under a name that is not plain: ${code.slice(start, end)}`);
  };
  const textOf = (node) => {
    if (typeof node.value === "string") return node.value;
    const declared = paths.filter(
      ([one, parent]) => node.name && one.id?.name === node.name && parent.kind === "const",
    );
    return declared.length === 1 ? textOf(declared[0][0].init) : refuse(node);
  };
  const keyOf = (format) => {
    const last = format.properties?.findLast(({ key }) => !key || nameOf(key) === "key");
    return last?.key ? textOf(last.value) : refuse(format);
  };
  const addsNothing = (...members) =>
    members.some((one) => ADDS_NOTHING.includes(nameOf(one.property)));

  return paths.flatMap(([node, parent, second, third]) => {
    if (node.name === "Stored" && file !== STORED) {
      if (parent.type === "NewExpression") return keyOf(parent.arguments[0]);
      const isImport = parent.type === "ImportSpecifier" && parent.local.name === "Stored";
      if (!isImport && parent.object !== node) refuse(parent);
    }
    if (node.name === "localStorage" || node.name === "sessionStorage") {
      if (nameOf(parent.property) === "setItem") return textOf(second.arguments[0]);
      if (!addsNothing(parent)) refuse(parent);
    }
    const isApi =
      ["browser", "chrome"].includes(node.name) && nameOf(parent.property) === "storage";
    if (isApi && !WRITERS.includes(file) && !addsNothing(second, third)) refuse(second);
    return [];
  });
}
