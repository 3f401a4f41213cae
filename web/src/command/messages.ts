// What the page and a worker send each other.
import type { Bytes } from "../bytes";
import type { WorkFile } from "../work/work";

export interface Request {
    command: WebAssembly.Module;
    args: string[];
    files: readonly WorkFile[];
}

export interface Outcome {
    status: number;
    stdout: Bytes;
    stderr: string;
    /** The command was ended for writing too much to standard error, as a long trace does. */
    isCut: boolean;
}

export type Reply = { progress: string } | { outcome: Outcome } | { crash: string };
