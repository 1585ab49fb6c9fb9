/**
 * Makes a function that starts `job`, or has it run once more if it is running. So work never queues up behind typing.
 * The job is told whether it has been asked for again, in which case its result is out of date.
 */
export function latest(job: (isStale: () => boolean) => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  async function run(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await job(() => isWanted).catch(reportError);
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
