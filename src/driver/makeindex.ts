// The lists that are sorted between passes: indexes, glossaries and the nomenclature.
import path from "node:path";
import { diagnostic, type Diagnostic } from "../base/diagnostic.js";
import { escapeRegExp } from "../base/escape.js";
import { readIfPresent } from "../base/files.js";
import { words } from "../session/settings.js";
import { readLatin1, stemOf, type Order, type PassOutput } from "./order.js";
import { asArgument, literally, type Places } from "./places.js";

/** One list: the extensions of its files, and how it is sorted. */
interface List {
  stem: string;
  extensions: { input: string; product: string; transcript: string };
  style?: string;
  flags: string[];
  /** The document asks for this in place of makeindex. */
  xindy?: LoggedCommand;
}

/** How imakeidx sorts an index itself, or would like to. */
interface LoggedCommand {
  program: "makeindex" | "texindy" | "xindy";
  options: string[];
  hasRun: boolean;
}

/** The flags of makeindex that only choose how to sort. */
const SORTING_FLAG = /^-[cglrLT]$/;

/** imakeidx logs a command as `runsystem(COMMAND)`, or in quotes if TeX may not run it. */
function loggedCommand(stem: string, log: string): LoggedCommand | undefined {
  const command = String.raw`(makeindex|texindy|xindy) (.* )?${escapeRegExp(stem)}\.idx`;
  const logged = new RegExp(String.raw`([(\x60])${command}[)']`).exec(log);
  if (!logged) return undefined;
  const program = logged[2] as LoggedCommand["program"];
  return { program, options: words(logged.at(3)), hasRun: logged[1] === "(" };
}

/** Without imakeidx an index gets Isabelle's flag -c, which ignores the blanks around an entry. */
function index(stem: string, log: string): List {
  const extensions = { input: "idx", product: "ind", transcript: "ilg" };
  const logged = loggedCommand(stem, log);
  if (!logged) return { stem, extensions, flags: ["-c"] };
  if (logged.program !== "makeindex") return { stem, extensions, flags: ["-c"], xindy: logged };

  const { options } = logged;
  const flags = options.filter((word) => SORTING_FLAG.test(word));
  return { stem, extensions, flags, style: options.find((_, at) => options[at - 1] === "-s") };
}

function nomenclature(stem: string): List {
  const extensions = { input: "nlo", product: "nls", transcript: "nlg" };
  return { stem, extensions, style: "nomencl.ist", flags: [] };
}

/** In the .aux file, the package glossaries gives each list's name and then its extensions. */
const GLOSSARY = /^\\@newglossary\{.*?\}\{([\w-]+)\}\{([\w-]+)\}\{([\w-]+)\}/gm;
const GLOSSARY_STYLE = /^\\@istfilename\{"?(.*?)"?\}/m;

function glossaries(stem: string, aux: string): List[] {
  const style = GLOSSARY_STYLE.exec(aux)?.[1];
  if (style === undefined) return [];
  const flags = aux.includes("\\@glsorder{letter}") ? ["-l"] : [];
  return [...aux.matchAll(GLOSSARY)].map(([, transcript, product, input]) => {
    return { stem, extensions: { input, product, transcript }, style, flags };
  });
}

function listsFor(name: string, { directory, log }: PassOutput): List[] {
  const stem = stemOf(name);
  if (name.endsWith(".idx")) return [index(stem, log)];
  if (name.endsWith(".nlo")) return [nomenclature(stem)];
  if (name.endsWith(".aux")) return glossaries(stem, readLatin1(directory, name));
  return [];
}

function orderFor({ stem, extensions, style, flags, xindy }: List, directory: string): Order {
  const input = `${stem}.${extensions.input}`;
  const product = `${stem}.${extensions.product}`;
  const transcript = `${stem}.${extensions.transcript}`;
  const files = style === undefined ? [] : [style];
  const order = { input, product, transcript, files, request: readLatin1(directory, input) };

  // A glossary for xindy needs options that only its package's own script knows.
  if (style?.endsWith(".xdy")) return { ...order, program: "makeglossaries", args: [`./${input}`] };

  // TeX does not notice if a program fails, so we run it once more.
  if (xindy?.hasRun) return { ...order, program: xindy.program, args: [...xindy.options, input] };

  const styleArgs = files.flatMap((file) => ["-s", file]);
  const fileArgs = ["-o", `./${product}`, "-t", `./${transcript}`, `./${input}`];
  const args = [...flags, ...styleArgs, ...fileArgs];
  return { ...order, program: "makeindex", args, replacesXindy: xindy !== undefined };
}

/** One for each list that has entries. */
export function sortingOrders(pass: PassOutput): Order[] {
  return pass.written
    .flatMap((name) => listsFor(name, pass))
    .map((list) => orderFor(list, pass.directory))
    .filter(({ input, request }) => request !== "" && pass.written.includes(input));
}

/** An entry that makeindex has rejected: its line in the input, and the reason. */
const REJECTED = /^!! Input index error \(file = .*, line = (\d+)\):\n\s+-- (.*?)\.?$/gm;
const NO_STYLE = /Index style file (\S+) not found/;

/** The user's own words in a line such as `\indexentry{WORDS|hyperpage}{7}`. */
const ENTRY_WORDS = /\\glossentry\{(.*?)\}|^\\\w+\{(.*?)(?:\|\w+)?\}\{[^{}]*\}$/;

/** `output` is what the program printed. */
export function sortingProblems(
  { input, transcript }: Order,
  output: string,
  directory: string,
  places: Places,
): Diagnostic[] {
  const style = NO_STYLE.exec(output)?.[1];
  if (style) {
    const message = `makeindex cannot find the style ${style}`;
    const at = places.find(literally(style)) ?? places.find(asArgument(stemOf(style)));
    return [diagnostic("error", "index", message, "list it in document_files", at)];
  }

  const entries = readIfPresent(path.join(directory, input))?.toString().split("\n") ?? [];
  return [...readLatin1(directory, transcript).matchAll(REJECTED)].map(([, line, reason]) => {
    const entry = entries[Number(line) - 1] ?? "";
    const [, label, text] = ENTRY_WORDS.exec(entry) ?? [];
    const shown = label || text || entry;
    const message = `makeindex has left out the entry ${shown}: ${reason}`;
    const hint = 'in an entry, write " before each of ! @ | and " that stands for itself';
    return diagnostic("warning", "index", message, hint, places.find(literally(shown)));
  });
}
