// The document classes that a new session can start from.

/** Each has a root.tex in templates/, under its own name. */
export const TEMPLATES = ["article", "llncs", "acmart", "lipics", "ieeetran", "koma", "beamer"];
