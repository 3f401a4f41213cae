// The command's options that the page can set. Links hold the keys, so none may change or go.

export type Task = "check" | "prove" | "sample" | "draft" | "assemble";

export interface Setting {
    key: string;
    flag: string;
    group: "Program" | "Board" | "Runs";
    label: string;
    /** A list has words with blanks between; the flag is given once for each. */
    kind: "text" | "list" | "switch" | readonly string[];
    /** What holds while it is empty, or an example. */
    hint: string;
    tasks: readonly Task[];
}

const VERIFYING: Task[] = ["check", "prove", "sample"];
const LOADING: Task[] = [...VERIFYING, "draft"];
const ALL: Task[] = [...LOADING, "assemble"];

type Row = [string, string, string, Setting["kind"], string, Task[]];

function group(name: Setting["group"], rows: Row[]): Setting[] {
    return rows.map(([key, flag, label, kind, hint, tasks]) => {
        return { key, flag, group: name, label, kind, hint, tasks };
    });
}

export const SETTINGS: readonly Setting[] = [
    ...group("Program", [
        ["dialect", "--dialect", "Dialect", ["rca", "asm02"], "common", ALL],
        ["cpu", "--cpu", "Processor", ["1802", "1805"], "not set", ALL],
        ["at", "--at", "Image loads at", "text", "such as 0x8000", LOADING],
        ["defines", "-D", "Defines", "list", "NAME=VALUE …", ALL],
        ["folders", "-I", "Include folders", "list", "FOLDER …", ALL],
        ["link", "--link", "Link procs from", "list", "PATH …", ALL],
        ["load", "--load", "Further images", "list", "FILE@ADDR …", LOADING],
        ["symbols", "--symbols", "Symbols from", "list", "FILE …", LOADING],
    ]),
    ...group("Board", [
        ["mdu", "--mdu", "CDP1855 chips", ["1", "2", "3", "4"], "not set", LOADING],
        ["mdu-at", "--mdu-at", "Chips mapped at", "text", "such as 0xF000", LOADING],
        ["mdu-group", "--mdu-group", "Group on port 1", "text", "not set", LOADING],
        [
            "overflow-ef",
            "--overflow-ef",
            "Overflow to EF",
            ["1", "2", "3", "4"],
            "not set",
            LOADING,
        ],
        ["decoder", "--decoder", "Decoder", ["1881", "1882"], "not set", LOADING],
        ["clock", "--clock", "Clock", "text", "such as 3.2MHz", LOADING],
        ["volts", "--volts", "Volts", ["5", "10"], "not set", LOADING],
    ]),
    ...group("Runs", [
        ["samples", "--samples", "Sample size", "text", "all, up to 2^32", ["check"]],
        ["seed", "--seed", "Seed", "text", "0", VERIFYING],
        ["prove-seconds", "--prove-seconds", "Seconds for a proof", "text", "120", ["prove"]],
        ["draft-entry", "--entry", "Draft the routine at", "text", "search all", ["draft"]],
        ["keep-going", "--keep-going", "Count every failure", "switch", "", ["check"]],
    ]),
];
