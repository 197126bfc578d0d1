// Writes the HTML of an archive and follows all its links.
//   npx tsx bench/site.ts ARCHIVE/thys OUT
import { brokenLinks } from "./links.js";
import { isadoc } from "./run.js";

const [archive, output] = process.argv.slice(2);
const { status, seconds } = await isadoc(["html", "-O", output, archive]);
const { checked, broken } = brokenLinks(output);
for (const link of broken.slice(0, 50)) console.log(link);
console.log(
  `exit status ${status} after ${seconds.toFixed(0)} s; ${broken.length} of ${checked} links are broken`,
);
process.exitCode = Number(status !== 0 || broken.length > 0);
