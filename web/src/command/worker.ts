// Runs the command once for each request, as a new process in a folder of the request's files.
import start, { type FileSystem } from "mdu-command";
import type { Bytes } from "../bytes";
import { messageOf } from "../dom";
import type { Outcome, Reply, Request } from "./messages";

const MAX_STDERR = 4 << 20;
// The command rewrites one line of a terminal to show its progress.
// eslint-disable-next-line no-control-regex
const PROGRESS = /\r([^\r\n\x1B]*)\x1B\[K/g;

function reply(message: Reply): void {
    postMessage(message);
}

/** Opens the next descriptor. */
function openStream(
    fs: FileSystem,
    descriptor: number,
    isTerminal: boolean,
    take: (bytes: Bytes) => void,
): void {
    const device = fs.makedev(100, descriptor);
    fs.registerDevice(device, {
        open(stream) {
            stream.tty = isTerminal;
            stream.seekable = false;
        },
        read: () => 0,
        write(_stream, heap, offset, length) {
            take(new Uint8Array(heap.subarray(offset, offset + length)));
            return length;
        },
    });
    fs.mkdev(`/dev/stream${descriptor}`, device);
    fs.open(`/dev/stream${descriptor}`, descriptor ? "w" : "r");
}

async function run({ command, args, files }: Request): Promise<Outcome> {
    const outcome: Outcome = { status: 0, stdout: new Uint8Array(), stderr: "", isCut: false };
    const chunks: Bytes[] = [];
    const decoder = new TextDecoder();
    const faults: unknown[] = [];

    function takeError(bytes: Bytes): void {
        outcome.stderr += decoder.decode(bytes, { stream: true });
        if (bytes.includes(0x1b))
            outcome.stderr = outcome.stderr.replace(PROGRESS, (_all, progress: string) => {
                if (progress) reply({ progress });
                return "";
            });
        outcome.isCut = outcome.stderr.length > MAX_STDERR;
        if (outcome.isCut) throw new RangeError("too much output");
    }

    const process = await new Promise<Awaited<ReturnType<typeof start>>>((resolve, reject) => {
        start({
            noFSInit: true,
            instantiateWasm(imports, receive) {
                WebAssembly.instantiate(command, imports).then(receive).catch(reject);
                return {};
            },
            // Emscripten ends here after a trap too, with the status of a routine that has failed.
            quit(status, cause) {
                if ((cause as Error).name === "ExitStatus") outcome.status = status;
                else faults.push(cause);
                throw cause;
            },
            printErr: () => undefined,
        }).then(resolve, reject);
    });
    const fs = process.FS;
    openStream(fs, 0, false, () => undefined);
    openStream(fs, 1, false, (bytes) => chunks.push(bytes));
    openStream(fs, 2, true, takeError);
    fs.mkdirTree("/work");
    fs.chdir("/work");
    for (const { name, content } of files) {
        fs.mkdirTree(`/work/${name}`.replace(/\/[^/]*$/, ""));
        fs.writeFile(`/work/${name}`, content);
    }
    try {
        process.callMain([...args]);
    } catch (error) {
        faults.push(error);
    }
    if (faults.length && !outcome.isCut) throw faults[0];
    outcome.stdout = new Uint8Array(await new Blob(chunks).arrayBuffer());
    return outcome;
}

onmessage = ({ data }: MessageEvent<Request>) => {
    run(data).then(
        (outcome) => {
            reply({ outcome });
        },
        (error: unknown) => {
            reply({ crash: messageOf(error) });
        },
    );
};
