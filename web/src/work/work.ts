// The user's files, and how the command is to take them. A work is never changed in place.
import type { Bytes } from "../bytes";

export interface WorkFile {
    /** A relative path, with slashes. */
    readonly name: string;
    /** Bytes are passed on as they are, and cannot be edited. */
    readonly content: string | Bytes;
}

export interface Work {
    readonly files: readonly WorkFile[];
    readonly program: string;
    /** A file, or empty for the program's own `;@` lines. */
    readonly contract: string;
    /** The routine to check, or empty for all. */
    readonly entry: string;
    /** By the keys of settings.ts. */
    readonly settings: Readonly<Record<string, string>>;
}

export const MAX_FILE_SIZE = 1 << 20;
export const MAX_WORK_SIZE = 4 << 20;
export const MAX_FILES = 500;

export function newWork(files: readonly WorkFile[], program: string): Work {
    return { files, program, contract: "", entry: "", settings: {} };
}

export function isSameWork(a: Work, b: Work): boolean {
    const choices = (work: Work): string =>
        JSON.stringify([
            work.program,
            work.contract,
            work.entry,
            Object.entries(work.settings)
                .filter(([, value]) => value)
                .sort(),
        ]);
    return (
        choices(a) === choices(b) &&
        a.files.length === b.files.length &&
        a.files.every(
            ({ name, content }, i) => name === b.files[i]?.name && content === b.files[i].content,
        )
    );
}

/** Without its `.` and `..`, as the command may cite an included file. */
export function plainPath(path: string): string {
    const parts: string[] = [];
    for (const part of path.split("/"))
        if (part === "..") parts.pop();
        else if (part && part !== ".") parts.push(part);
    return parts.join("/");
}

/** It throws, with words for the user, unless these can be a work's files. */
export function checkFiles(files: readonly { name: string; size: number }[]): void {
    if (files.length > MAX_FILES) throw new Error(`The page takes at most ${MAX_FILES} files.`);
    for (const file of files) {
        const { name, size } = file;
        if (!name || name.length > 200 || name !== plainPath(name) || /\p{Cc}/u.test(name))
            throw new Error(`'${name.slice(0, 60)}' cannot be the name of a file.`);
        if (files.some((other) => other !== file && `${other.name}/`.startsWith(`${name}/`)))
            throw new Error(`The name '${name}' is taken.`);
        if (size > MAX_FILE_SIZE)
            throw new Error(`${name} is too large: the page takes at most 1 MB in a file.`);
    }
    if (files.reduce((sum, file) => sum + file.size, 0) > MAX_WORK_SIZE)
        throw new Error("The files are too large: the page takes at most 4 MB in all.");
}

export function checked(work: Work): Work {
    checkFiles(work.files.map(({ name, content }) => ({ name, size: content.length })));
    return work;
}

/** A file of the same name gives way. */
export function withFile(work: Work, file: WorkFile): Work {
    const files = work.files.map((old) => (old.name === file.name ? file : old));
    return { ...work, files: files.includes(file) ? files : [...files, file] };
}

/** It must not be the only one. */
export function withoutFile(work: Work, name: string): Work {
    const files = work.files.filter((file) => file.name !== name);
    return {
        ...work,
        files,
        program: work.program === name ? (files[0]?.name ?? "") : work.program,
        contract: work.contract === name ? "" : work.contract,
    };
}

export function withNewName(work: Work, from: string, to: string): Work {
    const renamed = (name: string): string => (name === from ? to : name);
    return {
        ...work,
        files: work.files.map((file) => ({ ...file, name: renamed(file.name) })),
        program: renamed(work.program),
        contract: renamed(work.contract),
    };
}

export function unusedName(work: Work, stem: string, ending: string): string {
    for (let i = 1; ; i++) {
        const name = `${stem}${i > 1 ? i : ""}${ending}`;
        if (!work.files.some((file) => file.name === name)) return name;
    }
}

/** The paths that its INCLUDE lines seem to name. Only the assembler knows for sure. */
export function includesOf({ name, content }: WorkFile): string[] {
    const text = typeof content === "string" ? content : "";
    return Array.from(text.matchAll(/^[ \t]*[#.]?include[ \t]+["'<]?([^\s"'>;]+)/gim), ([, path]) =>
        plainPath(`${name}/../${path ?? ""}`),
    );
}
