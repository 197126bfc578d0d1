// Writes the HTML of an archive, follows all its links, and counts the pages that show raw TeX.
//
//   npx tsx bench/site.ts ARCHIVE/thys OUT [FLAGS OF html…]
import { brokenLinks } from "./links.js";
import { countProse } from "./raw-tex.js";
import { isadoc } from "./run.js";

const MOST_SHOWN = 50;
const MOST_RAW_PERCENT = 1;

const [archive, output, ...flags] = process.argv.slice(2);
const { status, seconds } = await isadoc(["html", "-O", output, ...flags, archive]);
const { checked, broken } = brokenLinks(output);
const { pages, raw, withGaps, withMissing } = countProse(output);

for (const line of [...broken.slice(0, MOST_SHOWN), ...raw.slice(0, MOST_SHOWN)]) console.log(line);
const percent = (count: number): number => (100 * count) / pages;
const share = (count: number): string => `${count} (${percent(count).toFixed(2)}%)`;
console.log(`exit status ${status} after ${seconds.toFixed(0)} s`);
console.log(`${broken.length} of ${checked} links are broken`);
console.log(`of ${pages} pages, ${share(raw.length)} show raw TeX,`);
console.log(`  ${share(withGaps)} refer to the PDF for a picture or a formula,`);
console.log(`  ${share(withMissing)} have a reference or a citation that leads nowhere`);

const isGood = status === 0 && broken.length === 0 && percent(raw.length) < MOST_RAW_PERCENT;
process.exitCode = isGood ? 0 : 1;
