// What bundle.ts supplies.

/** The script of command/worker.ts. */
declare const WORKER_SCRIPT: string;
/** The text of each file in routines/, by its path there, and of the first example. */
declare const SHELF: Record<string, string>;

/** Emscripten's script, as far as the page uses it. */
declare module "mdu-command" {
    export interface Stream {
        tty?: boolean;
        seekable: boolean;
    }
    export interface Device {
        open(stream: Stream): void;
        read(): number;
        write(stream: Stream, heap: Int8Array, offset: number, length: number): number;
    }
    export interface FileSystem {
        makedev(major: number, minor: number): number;
        registerDevice(number: number, device: Device): void;
        mkdev(path: string, number: number): void;
        open(path: string, flags: string): Stream;
        mkdirTree(path: string): void;
        chdir(path: string): void;
        writeFile(path: string, content: string | Uint8Array): void;
    }
    export default function start(options: {
        noFSInit: boolean;
        instantiateWasm(
            imports: WebAssembly.Imports,
            receive: (instance: WebAssembly.Instance) => void,
        ): object;
        quit(status: number, cause: unknown): void;
        printErr(text: string): void;
    }): Promise<{ FS: FileSystem; callMain(args: string[]): void }>;
}
