import { RpcError } from "../rpc-error.js";

/** Timers fire at once beyond this, which is 24 days. */
const longestTimer = 0x7fff_ffff;

/** The time that a call has. It ends at its deadline, when its caller gives up, or when it is done. */
export class Lifetime {
  readonly #controller = new AbortController();
  readonly #caller: AbortSignal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(caller: AbortSignal | undefined, timeoutMs: number | undefined) {
    this.#caller = caller;
    caller?.addEventListener("abort", this.cancel);
    const expire = (): void => this.#abort(new RpcError("deadline_exceeded", "The deadline has passed."));
    if (caller?.aborted) this.cancel();
    else if (timeoutMs === 0) expire();
    else if (timeoutMs !== undefined && timeoutMs <= longestTimer) this.#timer = setTimeout(expire, timeoutMs);
  }

  /** Its reason is an `RpcError`. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  readonly cancel = (): void => {
    this.#abort(new RpcError("canceled", "The call was canceled.", { cause: this.#caller?.reason }));
  };

  /** Lets go of the timer and of the caller's signal. */
  finish(): void {
    clearTimeout(this.#timer);
    this.#caller?.removeEventListener("abort", this.cancel);
  }

  /** The result of `work`, unless the time ends first. Work that ignores the signal cannot hold the call up. */
  race<Result>(work: () => Result | PromiseLike<Result>): Promise<Result> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      if (signal.aborted) return stop();
      signal.addEventListener("abort", stop);
      new Promise<Result>((settle) => settle(work()))
        .then(resolve, reject)
        .finally(() => signal.removeEventListener("abort", stop));
    });
  }

  #abort(reason: RpcError): void {
    this.finish();
    this.#controller.abort(reason);
  }
}
