// The flags by which today's Isabelle selects sessions, which `build` and `sessions` share.
import type { Command } from "commander";
import type { Selection } from "../session/selection.js";
import { collect } from "./flags.js";

export interface SelectionFlags {
  B?: string[];
  D?: string[];
  R?: boolean;
  X?: string[];
  a?: boolean;
  g?: string[];
  x?: string[];
}

export function addSelectionFlags(command: Command): void {
  command
    .option("-D <DIR>", "select the sessions at and below DIR", collect)
    .option("-a", "select all sessions")
    .option("-g <GROUP>", "select the sessions of a group", collect)
    .option("-B <SESSION>", "select a session and all that build on it", collect)
    .option("-R", "take what the selected sessions build on, in their place")
    .option("-x <SESSION>", "leave out a session and all that build on it", collect)
    .option("-X <GROUP>", "leave out a group and all that build on it", collect);
}

export function selectionOf(sessions: string[], flags: SelectionFlags): Selection {
  return {
    sessions,
    directories: flags.D,
    all: flags.a,
    groups: flags.g,
    bases: flags.B,
    requirements: flags.R,
    excluded: flags.x,
    excludedGroups: flags.X,
  };
}
