import { check } from "../../src/check/check.js";
import { Sandbox } from "../helpers.js";

/** What `check` finds in `files`, with no TeX at hand. */
async function diagnosticsOf(files) {
  const box = new Sandbox(files);
  const request = { paths: [box.root], environment: { ...box.env, PATH: "/nowhere" } };
  const diagnostics = [];
  await check(request, (each) => diagnostics.push(each));
  return diagnostics;
}

function described({ severity, line, column, message }) {
  return `${severity} ${line}:${column} ${message}`;
}

/** Each finding as `SEVERITY LINE:COLUMN MESSAGE`. */
export async function findings(files) {
  return (await diagnosticsOf(files)).map(described);
}

/** Each finding with its hint. */
export async function hints(files) {
  return (await diagnosticsOf(files)).map((each) => [described(each), each.hint]);
}
