// Runs the command in workers.
import { expand, fromBase64 } from "../bytes";
import { byId, messageOf } from "../dom";
import type { WorkFile } from "../work/work";
import type { Outcome, Reply, Request } from "./messages";

export const CORES = Math.max(1, navigator.hardwareConcurrency || 1);

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
const idle: Worker[] = [];
let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
    try {
        const packed = fromBase64(byId("command", HTMLScriptElement).text);
        return await WebAssembly.compile(await expand(packed));
    } catch (error) {
        throw new Error(
            `This browser cannot start the verifier, which needs WebAssembly with SIMD (${messageOf(error)}).`,
            { cause: error },
        );
    }
}

/** The signal ends the worker at once, wherever it is, and the promise is then rejected. */
export async function run(
    args: string[],
    files: readonly WorkFile[],
    signal: AbortSignal,
    onProgress?: (line: string) => void,
): Promise<Outcome> {
    const request: Request = { command: await (compiled ??= compile()), args, files };
    signal.throwIfAborted();
    const worker = idle.pop() ?? new Worker(script);
    return new Promise((resolve, reject) => {
        function release(): void {
            signal.removeEventListener("abort", stop);
            worker.onmessage = worker.onerror = worker.onmessageerror = null;
        }
        function end(error: Error): void {
            release();
            worker.terminate();
            reject(error);
        }
        function stop(): void {
            end(new DOMException("Stopped.", "AbortError"));
        }
        function crash(cause = "no cause was given"): void {
            end(
                new Error(
                    `A worker has crashed (${cause}), so there is no verdict. Your text is kept, and you can try again.`,
                ),
            );
        }
        signal.addEventListener("abort", stop);
        worker.onerror = (event) => {
            event.preventDefault();
            crash(event.message);
        };
        worker.onmessageerror = () => {
            crash();
        };
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
            if ("progress" in data) onProgress?.(data.progress);
            else if ("crash" in data) crash(data.crash);
            else {
                release();
                if (idle.length <= CORES) idle.push(worker);
                else worker.terminate();
                resolve(data.outcome);
            }
        };
        worker.postMessage(request);
    });
}
