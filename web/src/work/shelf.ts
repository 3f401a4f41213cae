// The examples: the routines of the shelf, each with the files that it includes.
import { includesOf, isSameWork, newWork, type Work, type WorkFile } from "./work";

export const FIRST_EXAMPLE = "multiply.asm";
export const TUTORIAL = "tutorial/qmul.asm";

export const EXAMPLES = Object.keys(SHELF).filter((name) => name.endsWith(".asm"));

export function shelfWork(program: string): Work {
    const names = new Set([program]);
    const files: WorkFile[] = [];
    for (const name of names) {
        const file = { name, content: SHELF[name] ?? "" };
        files.push(file);
        for (const included of includesOf(file)) names.add(included);
    }
    // An included routine brings a contract of its own.
    const hasOthers = files.slice(1).some((file) => file.name.endsWith(".asm"));
    const entry = hasOthers ? program.replace(/^.*\/|\.asm$/g, "") : "";
    return { ...newWork(files, program), entry };
}

export function emptyWork(): Work {
    return newWork([{ name: "routine.asm", content: "" }], "routine.asm");
}

/** Whether the files hold nothing of the user's. */
export function isExample(work: Work): boolean {
    const example = EXAMPLES.includes(work.program) ? shelfWork(work.program) : emptyWork();
    return isSameWork({ ...example, files: work.files }, example);
}
