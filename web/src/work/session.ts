// All that a link or a reload keeps, as JSON. It is a stored format: docs/page.md describes it.
import { fromBase64, toBase64 } from "../bytes";
import { SETTINGS } from "./settings";
import { checked, type Work, type WorkFile } from "./work";

export interface ChipInput {
    readonly operation: "mul" | "div";
    readonly chips: number;
    readonly x: string;
    readonly y: string;
    readonly z: string;
}

export interface Session {
    readonly work: Work;
    readonly chip: ChipInput;
    readonly view: "routine" | "chip";
}

export const VERSION = 1;

export function writeSession({ work, chip, view }: Session): string {
    const files = work.files.map(({ name, content }) =>
        typeof content === "string" ? { name, text: content } : { name, base64: toBase64(content) },
    );
    return JSON.stringify({ ...work, files, chip, view });
}

function object(value: unknown): Record<string, unknown> {
    if (typeof value !== "object" || !value) throw new TypeError("An object is missing.");
    return value as Record<string, unknown>;
}

function text(value: unknown): string {
    if (typeof value !== "string") throw new TypeError("A string is missing.");
    return value;
}

function oneOf<Choice>(value: unknown, choices: readonly Choice[]): Choice {
    const found = choices.find((choice) => choice === value);
    if (found === undefined) throw new TypeError("A value is not among its choices.");
    return found;
}

function readFile(value: unknown): WorkFile {
    const file = object(value);
    const content = "base64" in file ? fromBase64(text(file.base64)) : text(file.text);
    return { name: text(file.name), content };
}

/** What the form could not show is refused, since it would change a verdict unseen. */
function readSetting([key, value]: [string, unknown]): [string, string] {
    const kind = SETTINGS.find((setting) => setting.key === key)?.kind;
    if (!kind) throw new TypeError("A setting is unknown.");
    return [key, typeof kind === "string" ? text(value) : oneOf(value, ["", ...kind])];
}

/** It throws unless the text is whole and sound. */
export function readSession(json: string): Session {
    const stored = object(JSON.parse(json));
    const chip = object(stored.chip);
    const files = Object.values(object(stored.files)).map(readFile);
    const names = files.map((file) => file.name);
    return {
        work: checked({
            files,
            program: oneOf(stored.program, names),
            contract: oneOf(stored.contract, ["", ...names]),
            entry: text(stored.entry),
            settings: Object.fromEntries(Object.entries(object(stored.settings)).map(readSetting)),
        }),
        chip: {
            operation: oneOf(chip.operation, ["mul", "div"] as const),
            chips: oneOf(chip.chips, [1, 2, 3, 4]),
            x: text(chip.x),
            y: text(chip.y),
            z: text(chip.z),
        },
        view: oneOf(stored.view, ["routine", "chip"] as const),
    };
}
