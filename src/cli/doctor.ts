import type { Definition } from "./flags.js";

export const doctor: Definition = (command, terminal) => {
  command
    .description("show which TeX programs and packages are here, and how to install the rest")
    .action(async () => {
      (await (await import("../authoring/doctor.js")).examine(terminal.report)).forEach(
        terminal.result,
      );
    });
};
