// Takes in the files that a user has picked or dropped.
import type { Bytes } from "../bytes";
import { isExample } from "./shelf";
import { checked, checkFiles, includesOf, MAX_FILES, newWork, withFile } from "./work";
import type { Work, WorkFile } from "./work";

export interface Picked {
    name: string;
    file: File;
}

async function walk(entry: FileSystemEntry, name: string, found: Picked[]): Promise<void> {
    if (entry.isFile) {
        const file = await new Promise<File>((resolve, reject) => {
            (entry as FileSystemFileEntry).file(resolve, reject);
        });
        found.push({ name, file });
        return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    while (found.length <= MAX_FILES) {
        const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => {
            reader.readEntries(resolve, reject);
        });
        if (!entries.length) return;
        for (const inner of entries.filter((each) => !each.name.startsWith(".")))
            await walk(inner, `${name}/${inner.name}`, found);
    }
}

/** Folders keep their shape. It must be called while the drop's event lasts. */
export async function dropped(transfer: DataTransfer): Promise<Picked[]> {
    const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry());
    if (!entries.some((entry) => entry?.isDirectory)) return picked(transfer.files);
    const found: Picked[] = [];
    for (const entry of entries) if (entry) await walk(entry, entry.name, found);
    return found.sort((a, b) => a.name.localeCompare(b.name));
}

export function picked(files: FileList): Picked[] {
    return Array.from(files, (file) => ({ name: file.name, file }));
}

/** Only what would be written back as the same bytes becomes text. */
function contentOf(name: string, bytes: Bytes): string | Bytes {
    if (/\.(bin|rom)$/i.test(name) || bytes.includes(0)) return bytes;
    try {
        return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
        return bytes;
    }
}

function isContract({ content }: WorkFile): boolean {
    return (
        typeof content === "string" &&
        !content.includes(";@") &&
        /^[ \t]*entry[ \t]/im.test(content) &&
        /^[ \t]*(expect|keeps|use)[ \t]/im.test(content)
    );
}

/** Source with a contract is the likeliest program, then other source, and then an image. */
function programAmong(files: WorkFile[], all: readonly WorkFile[]): string | undefined {
    const included = new Set(all.flatMap(includesOf));
    const rank = ({ name, content }: WorkFile): number =>
        (typeof content === "string" && content.includes(";@") ? 4 : 0) +
        (/\.(asm|a18|s|src)$/i.test(name) ? 2 : /\.(hex|ihx|bin|rom)$/i.test(name) ? 1 : 0);
    return files
        .filter((file) => !included.has(file.name) && !isContract(file))
        .filter((file) => !/\.(inc|sym)$/i.test(file.name))
        .sort((a, b) => rank(b) - rank(a))[0]?.name;
}

/** A program takes the place of an example, and all else is added. It throws with words for the user. */
export async function open(chosen: Picked[], current: () => Work): Promise<Work> {
    checkFiles(chosen.map(({ name, file }) => ({ name, size: file.size })));
    const files = await Promise.all(
        chosen.map(async ({ name, file }) => {
            return { name, content: contentOf(name, new Uint8Array(await file.arrayBuffer())) };
        }),
    );
    if (!files.length) throw new Error("There is no file in that.");
    const startsAnew = isExample(current()) && programAmong(files, files) !== undefined;
    const work = files.reduce(withFile, startsAnew ? newWork([], "") : current());
    const program = programAmong(files, work.files) ?? work.program;
    const isNew = program !== work.program;
    const source = work.files.find((file) => file.name === program)?.content;
    const hasOwn = isNew && typeof source === "string" && source.includes(";@");
    return checked({
        ...work,
        program,
        contract: files.find(isContract)?.name ?? (hasOwn ? "" : work.contract),
        entry: isNew ? "" : work.entry,
    });
}
