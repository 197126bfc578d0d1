import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder of src/ may import only from folders on later rows. */
const layers = [["cli"], ["build"], ["driver"], ["latex", "html", "graph"], ["document"], ["logic"], ["session"], ["syntax"], ["base"]];

const layering = layers.slice(1).map((folders, row) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    "no-restricted-imports": ["error", { patterns: layers.slice(0, row + 1).flat().map((above) => `../${above}/*`) }],
  },
}));

export default typescript.config(
  { ignores: ["dist", "**/output"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off", "@typescript-eslint/explicit-function-return-type": "off" } },
  layering,
);
