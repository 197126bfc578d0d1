// Ends the programs that we have started, should we be killed outright.
//
// No code of ours runs after SIGKILL, and a TeX that loops in silence never notices that we are
// gone. So a shell listens on a pipe from us, which the system closes however we end.
import type { Socket } from "node:net";
import type { execa as Execa } from "execa";

/** Each line lists all that is running. The last before the pipe closes is acted on. */
const SCRIPT = `
  while read -r line; do running=$line; done
  [ -z "$running" ] || kill -s KILL -- $running`;

class Watchdog {
  private readonly running = new Set<number>();
  private pipe?: Socket;

  /** To be called before starting a program, which would go unguarded while the shell starts. */
  ready(execa: typeof Execa): void {
    this.pipe ??= this.start(execa);
  }

  /** `target` is a process's number, or a group's with a minus. Returns the call that frees it. */
  guard(target: number): () => void {
    this.running.add(target);
    this.report();
    return () => {
      this.running.delete(target);
      this.report();
    };
  }

  private report(): void {
    this.pipe?.write(`${[...this.running].join(" ")}\n`);
  }

  /** It has a process group of its own, so that a signal to ours spares it. */
  private start(execa: typeof Execa): Socket {
    const shell = execa("/bin/sh", ["-c", SCRIPT], {
      cwd: "/",
      stdio: ["pipe", "ignore", "ignore"],
      detached: true,
      reject: false,
    });
    const pipe = shell.stdin as Socket;
    // Neither may keep us alive, and a build goes on if the shell is lost.
    shell.unref();
    pipe.unref();
    pipe.on("error", () => undefined);
    return pipe;
  }
}

/** One serves the whole process. Its shell starts with the first program. */
export const watchdog = new Watchdog();
