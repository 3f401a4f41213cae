// Reads what the command prints. docs/verify.md describes its JSON.
import type { Outcome } from "./messages";

export interface Place {
    file: string;
    line: number;
}

export function placeOf({ file, line }: Partial<Place>): Place | undefined {
    return file && line ? { file, line } : undefined;
}

export type Values = Record<string, string>;

export interface Value {
    name: string;
    hex: string;
    decimal: string;
}

export interface Counterexample extends Partial<Place> {
    index?: string;
    given?: string;
    reason: string;
    inputs: Values;
    outputs: Values;
    decimal: Values;
    text?: string;
    got?: Value;
    expected?: Value;
    lets?: Value[];
    message: string;
    why?: (Partial<Place> & { address: string; instruction: string; folded?: number })[];
    source?: Place;
}

export interface Extremes<Figure> {
    min: Figure;
    max: Figure;
    min_at?: Values;
    max_at?: Values;
    min_at_decimal?: Values;
    max_at_decimal?: Values;
}

export interface Cycles extends Extremes<number> {
    mean?: number;
    calls?: number;
    total?: number;
    histogram?: { from: number; width: number; calls: number[] };
}

export interface Report {
    name: string;
    entry: string;
    verdict: "pass" | "fail" | "undecided" | "interrupted";
    proof?: "undecided" | "proved" | "proved-results" | "refuted" | "ran";
    space?: string;
    sampled?: number;
    obstacle?: string;
    exhaustive: boolean;
    keep_going: boolean;
    inputs?: number;
    indices?: number;
    failures: number;
    counterexamples: Counterexample[];
    known?: Counterexample | null;
    cycles: Cycles | null;
    cycle_bounds?: Extremes<number>;
    clock_hz?: number;
    stack_bytes?: number;
    changed?: string[];
    one_way?: string[];
    measures?: Record<string, Extremes<number | string> | null>;
    profile?: (Partial<Place> & { cycles: number })[] | null;
    warnings: (Partial<Place> & { kind: string; message: string })[];
    hints?: string[];
}

export interface Draft {
    name: string;
    entry: string;
    formula: string | null;
    contract: string;
    fits: number;
}

export interface Pulses {
    overflow: boolean;
    steps: { y: string; z: string; control: boolean }[];
}

export interface Problem extends Partial<Place> {
    severity: "error" | "warning";
    message: string;
}

/** The command has refused its input. */
export class Refusal extends Error {
    constructor(readonly problems: Problem[]) {
        super(problems.find((problem) => problem.severity === "error")?.message);
    }
}

export function linesOf(outcome: Outcome): string[] {
    return new TextDecoder().decode(outcome.stdout).split("\n").filter(Boolean);
}

export function readReport(json: string): Report {
    // An index may have more bits than a number holds.
    return JSON.parse(json.replace(/"index": (\d+)/g, '"index": "$1"')) as Report;
}

export function problemsOf(outcome: Outcome): Problem[] {
    return outcome.stderr
        .split("\n")
        .filter(Boolean)
        .map((text) => {
            const [, file, line, rest = text.replace(/^mdu: /, "")] =
                /^(?!mdu: )(.+?):(\d+): (.*)$/.exec(text) ?? [];
            const isWarning = /^(.*?: )?warning: /.test(rest);
            return {
                ...placeOf({ file: file ?? "", line: Number(line) }),
                severity: isWarning ? "warning" : "error",
                message: rest.replace(/^warning: /, ""),
            };
        });
}

export function accepted(outcome: Outcome): Outcome {
    if (outcome.status === 2 || outcome.isCut) throw new Refusal(problemsOf(outcome));
    return outcome;
}

export interface Step extends Partial<Place> {
    cycle: string;
    address: string;
    instruction: string;
    /** After the instruction. */
    registers: Values;
    /** Stores, and transfers with ports and the MDU. */
    effects: string[];
}

const STEP =
    /^ *(\d+) {2}([0-9A-F]{4}) {2}.{10}(.*?) +(D=.*?RF=\w{4}) *(M\S*)?(?: +; (.*):(\d+))?$/;
const EFFECT = /^ {28}(\S.*)$/;

/** Of `--trace --registers`. */
export function stepsOf(outcome: Outcome): Step[] {
    const steps: Step[] = [];
    for (const text of outcome.stderr.split("\n").slice(0, -1)) {
        const [, cycle, address = "", instruction = "", state = "", store, file = "", line] =
            STEP.exec(text) ?? [];
        const effect = EFFECT.exec(text)?.[1];
        if (cycle)
            steps.push({
                cycle,
                address,
                instruction,
                registers: Object.fromEntries(
                    state.split(" ").map((pair) => pair.split("=") as [string, string]),
                ),
                effects: store ? [store] : [],
                ...placeOf({ file, line: Number(line) }),
            });
        else if (effect) steps.at(-1)?.effects.push(effect);
    }
    return steps;
}
