// The command lines that stand for a work.
import { SETTINGS, type Task } from "../work/settings";
import type { Work } from "../work/work";
import type { Counterexample } from "./output";

const STARTS: Record<Task, [string, ...string[]]> = {
    check: ["verify"],
    prove: ["verify", "--prove"],
    sample: ["verify"],
    draft: ["draft"],
    assemble: ["asm"],
};

/** A name such as -x.asm would be taken for an option. */
function asOperand(name: string): string {
    return name.startsWith("-") ? `./${name}` : name;
}

export function argumentsFor(task: Task, work: Work, entry = work.entry): string[] {
    const [command, ...flags] = STARTS[task];
    const args = [command, asOperand(work.program), ...flags];
    if (command === "verify" && work.contract) args.push("--contract", asOperand(work.contract));
    if (command === "verify" && entry) args.push("--entry", entry);
    for (const { key, flag, kind, tasks } of SETTINGS) {
        const value = work.settings[key]?.trim();
        if (!value || !tasks.includes(task)) continue;
        if (kind === "switch") args.push(flag);
        else
            for (const word of kind === "list" ? value.split(/\s+/) : [value])
                args.push(flag, word);
    }
    return args;
}

export function replayOf(call: Counterexample): string[] {
    return call.index === undefined ? ["--given", call.given ?? ""] : ["--only", call.index];
}

/** For a POSIX shell. */
export function commandLine(args: string[]): string {
    const quote = (word: string): string =>
        /^[\w+./:@,=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
    return ["mdu", ...args.map(quote)].join(" ");
}
