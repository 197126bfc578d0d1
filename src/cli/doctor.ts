// isadoc doctor: what this machine has, and what it lacks.
import type { Definition } from "./flags.js";

export const doctorCommand: Definition = (command, terminal) => {
  command.description("show which TeX programs and packages are here, and how to install the rest");

  command.action(async () => {
    const { examine } = await import("../authoring/doctor.js");
    const lines = await examine(terminal.report);
    lines.forEach(terminal.result);
  });
};
