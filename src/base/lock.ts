// One build at a time in an output directory.
//
// A contender announces itself with a file, and holds the lock if it then sees no other whose
// process is alive. So a killed build blocks nobody, and no two can both take over from it.
// The file is empty, and named lock.PID.BIRTH.RANDOM: a PID alone may since have been given to
// another process, and one process may run several builds.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { diagnostic, shortPath, type Report } from "./diagnostic.js";

/** The birth of a live process on a system that does not tell it. */
const UNKNOWN_BIRTH = "";

/** Places in /proc/PID/stat, counted from after the command's name, which may hold spaces. */
const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

/** After this many tries, about a second, we say why nothing happens. */
const SILENT_TRIES = 10;

/** When a process started, or undefined if it has ended. */
function birth(pid: number): string | undefined {
  try {
    process.kill(pid, 0); // sends nothing, but throws if there is no such process
    if (!fs.existsSync("/proc/self/stat")) return UNKNOWN_BIRTH;

    const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.replace(/^.*\) /s, "").split(" ");
    const isZombie = fields[STATE_FIELD] === "Z";
    return isZombie ? undefined : fields[START_TIME_FIELD];
  } catch (error) {
    const isOfAnotherUser = (error as NodeJS.ErrnoException).code === "EPERM";
    return isOfAnotherUser ? UNKNOWN_BIRTH : undefined;
  }
}

/** Whether the process that wrote the lock file `name` still runs. */
function isLive(name: string): boolean {
  const [, pid, recorded] = name.split(".");
  const born = birth(Number(pid));
  return born !== undefined && (born === recorded || born === UNKNOWN_BIRTH);
}

/** Whether anyone but `own` has announced itself. Files of ended processes go on the way. */
function hasRival(directory: string, own: string): boolean {
  for (const name of fs.readdirSync(directory)) {
    if (!name.startsWith("lock.") || name === own) continue;
    if (isLive(name)) return true;
    fs.rmSync(path.join(directory, name), { force: true });
  }
  return false;
}

/** Does `work` once no one else holds the lock in `directory`, however long that takes. */
export async function withLock<T>(
  directory: string,
  report: Report,
  work: () => Promise<T>,
): Promise<T> {
  const own = `lock.${process.pid}.${birth(process.pid)}.${Math.random().toString(36).slice(2)}`;
  for (let tries = 0; ; tries++) {
    fs.mkdirSync(directory, { recursive: true });
    fs.writeFileSync(path.join(directory, own), "");
    try {
      if (!hasRival(directory, own)) return await work();
    } finally {
      fs.rmSync(path.join(directory, own), { force: true });
    }

    if (tries === SILENT_TRIES) {
      const output = shortPath(path.dirname(directory));
      report(diagnostic("note", "waiting", `waiting for another build in ${output}`));
    }
    // Two that came at once have both stepped back. Chance keeps them from meeting again.
    await sleep(30 + Math.random() * 100);
  }
}
