import { translate } from "../build/tex.js";
import { formatDiagnostic } from "../base/diagnostic.js";
await translate({ paths: process.argv.slice(5), output: process.argv[4], jobs: 2 }, (d) => { console.error(formatDiagnostic(d)); if (d.severity === "error") process.exitCode = 1; });
