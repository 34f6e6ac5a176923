import { MemoryBudget } from '../../runtime/memory.js';
import { Refusal } from '../../runtime/refusal.js';
import { refusedWith, type TaskResult } from '../task-result.js';
import type { TaskCall, TaskOrder, TaskReply } from './task-messages.js';
import { WorkerThread, type Grace } from './worker-thread.js';

type TaskThread = WorkerThread<TaskCall, TaskReply>;

/** The memory that a thread takes before it has done any work. */
const BYTES_OF_A_THREAD = 48 * 2 ** 20;
/** An idle thread collects no garbage, so one that has used this much, and this part of its share, is ended. */
const WORTH_FREEING = { bytes: 64 * 2 ** 20, ofShare: 1 / 8 };
const SMALLEST_HEAP_IN_MB = 256;
/** A task that stops by itself leaves its thread for the next one. */
const TO_STOP: Grace = { toFinish: 1500 };

interface Waiting {
  share: number;
  start(): void;
}

/** Threads that share one memory limit. A task that outgrows its share is started again with a larger one. */
export class ThreadPool {
  /** The number of threads. It is lower than asked for if the threads themselves would take most of the memory. */
  readonly size: number;
  private readonly room: number;
  private readonly idle: TaskThread[] = [];
  private readonly waiting: Waiting[] = [];
  private busy = 0;
  private granted = 0;

  constructor(
    threads: number,
    private readonly maxMemory: number,
  ) {
    const { free } = MemoryBudget.of(maxMemory);
    this.size = Math.max(1, Math.min(threads, Math.floor(free / (2 * BYTES_OF_A_THREAD))));
    this.room = free - (this.size > 1 ? this.size * BYTES_OF_A_THREAD : 0);
  }

  async run(task: TaskOrder, signal: AbortSignal): Promise<TaskResult> {
    const maxMemory = Math.min(task.maxMemory, this.maxMemory);
    let share = Math.floor(this.room / this.size);
    for (let isRetry = false; ; isRetry = true) {
      await this.turn(share, isRetry);
      const { answer, peak } = await this.attempt({ ...task, maxMemory }, share, signal);
      this.busy--;
      this.granted -= share;
      if (answer) {
        this.admit();
        return answer;
      }
      share = Math.min(this.room, 2 * Math.ceil(peak));
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((thread) => thread.stop()));
  }

  private async attempt(task: TaskOrder, share: number, signal: AbortSignal): Promise<TaskReply> {
    // The limit also bounds the thread's heap, which the memory budget does not count.
    const maxOldGenerationSizeMb = Math.max(SMALLEST_HEAP_IN_MB, this.maxMemory / 2 ** 20);
    const thread: TaskThread = this.idle.pop() ?? new WorkerThread('task-worker.js', { maxOldGenerationSizeMb });
    const call = { ...task, share: share === this.room ? Infinity : share };
    const reply = await thread.call(call, { signal }, TO_STOP).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return { peak: 0, answer: refusedWith(error) };
    });
    const mostKept = Math.max(WORTH_FREEING.bytes, (WORTH_FREEING.ofShare * this.room) / this.size);
    if (thread.isRunning && reply.peak < mostKept) this.idle.push(thread);
    else await thread.stop();
    return reply;
  }

  private turn(share: number, isRetry: boolean): Promise<void> {
    return new Promise((start) => {
      this.waiting.splice(isRetry ? 0 : this.waiting.length, 0, { share, start });
      this.admit();
    });
  }

  private admit(): void {
    while (this.waiting.length > 0 && this.busy < this.size && this.granted + this.waiting[0].share <= this.room) {
      const [{ share, start }] = this.waiting.splice(0, 1);
      this.busy++;
      this.granted += share;
      start();
    }
  }
}
