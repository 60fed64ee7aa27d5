/** Kills a kernel and, where it leads a process group, the programs that its cells started. */
export function killWithChildren(pid: number): void {
  for (const target of [-pid, pid]) {
    try {
      process.kill(target, 'SIGKILL');
      return;
    } catch {
      // It leads no group, or is gone already.
    }
  }
}
