// Writes the HTML of an archive and follows all its links.
//
//   npx tsx bench/site.ts ARCHIVE/thys OUT
import { brokenLinks } from "./links.js";
import { isadoc } from "./run.js";

const MOST_SHOWN = 50;

const [archive, output] = process.argv.slice(2);
const { status, seconds } = await isadoc(["html", "-O", output, archive]);
const { checked, broken } = brokenLinks(output);

for (const link of broken.slice(0, MOST_SHOWN)) console.log(link);
const ending = `exit status ${status} after ${seconds.toFixed(0)} s`;
console.log(`${ending}; ${broken.length} of ${checked} links are broken`);
process.exitCode = status === 0 && broken.length === 0 ? 0 : 1;
