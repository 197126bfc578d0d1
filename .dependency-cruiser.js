// The shape of src/: imports point down the layers, and never form a circle.

/** A folder may import from its own row and from later ones. docs/architecture.md gives their jobs. */
const LAYERS = [
  ["cli"],
  ["isatool"],
  ["authoring", "live"],
  ["site"],
  ["pipeline"],
  ["check"],
  ["project"],
  ["driver"],
  ["latex", "html", "graph"],
  ["document"],
  ["logic/facts"],
  ["logic/context"],
  ["logic/terms"],
  ["logic/names"],
  ["logic/index"],
  ["session", "archive"],
  ["syntax"],
  ["base"],
];

const inside = (folders) => `^src/(${folders.join("|")})/`;

/** The files directly in src/ are entry points, and stand above every folder. */
const ENTRY_POINTS = "^src/[^/]+$";

const upwardImports = LAYERS.map((folders, row) => ({
  name: "no-upward-import",
  severity: "error",
  from: { path: inside(folders) },
  to: { path: [ENTRY_POINTS, inside(LAYERS.slice(0, row).flat())] },
}));

export default {
  forbidden: [
    ...upwardImports,
    { name: "no-circle", severity: "error", from: {}, to: { circular: true } },
    {
      name: "no-folder-outside-the-layers",
      severity: "error",
      from: {},
      to: { path: "^src/.*/", pathNot: inside(LAYERS.flat()) },
    },
  ],
  // Imports of types count too: a reader has to follow them like any other.
  options: { includeOnly: "^src/", tsPreCompilationDeps: true },
};
