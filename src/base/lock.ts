// One build at a time in an output directory. A contender announces itself with a file, and holds the lock if it then
// sees no other whose process is alive. So a killed build blocks nobody, and no two can both take over from it.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { diagnostic, shortPath, type Report } from "./diagnostic.js";

/** When a process started, where the system tells; "" elsewhere; undefined if it has ended. */
function birth(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    if (!fs.existsSync("/proc/self/stat")) return "";
    const fields = fs
      .readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? "" : undefined;
  }
}

export async function withLock<T>(
  directory: string,
  report: Report,
  work: () => Promise<T>,
): Promise<T> {
  const own = `lock.${process.pid}.${birth(process.pid)}.${Math.random().toString(36).slice(2)}`;
  const isLive = (name: string): boolean => {
    const [, pid, born] = name.split(".");
    const now = birth(Number(pid));
    if (now !== undefined && (now === born || now === "")) return true;
    fs.rmSync(path.join(directory, name), { force: true });
    return false;
  };
  for (let tries = 0; ; tries++) {
    fs.mkdirSync(directory, { recursive: true });
    fs.writeFileSync(path.join(directory, own), "");
    try {
      if (
        !fs
          .readdirSync(directory)
          .some((name) => name.startsWith("lock.") && name !== own && isLive(name))
      )
        return await work();
    } finally {
      fs.rmSync(path.join(directory, own), { force: true });
    }
    if (tries === 10)
      report(
        diagnostic(
          "note",
          "waiting",
          `waiting for another build in ${shortPath(path.dirname(directory))}`,
        ),
      );
    await sleep(30 + Math.random() * 100);
  }
}
