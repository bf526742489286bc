const LONGEST_WAIT_MS = 150;

/**
 * Lets a read of a group wait, briefly, for the purchases in it that came first. In a rush the readers would otherwise
 * take most of the process, for answers that those purchases outdate at once.
 */
export class RightOfWay {
  private readonly lastWrites = new Map<string, Promise<void>>();

  giveTo(groupId: string, write: Promise<unknown>): void {
    const forget = (): void => {
      if (this.lastWrites.get(groupId) === settled) this.lastWrites.delete(groupId);
    };
    const settled = write.then(forget, forget);
    this.lastWrites.set(groupId, settled);
  }

  /** Undefined if there is nothing to wait for. */
  turnAt(groupId: string): Promise<void> | undefined {
    const write = this.lastWrites.get(groupId);
    return (
      write &&
      new Promise((resolve) => {
        const patience = setTimeout(resolve, LONGEST_WAIT_MS);
        void write.then(() => clearTimeout(patience)).then(resolve);
      })
    );
  }
}
