// What the page asks of the command, but for Check.
import type { Bytes } from "../bytes";
import type { ChipInput } from "../work/session";
import type { Work } from "../work/work";
import { argumentsFor, replayOf } from "./arguments";
import type { Outcome } from "./messages";
import type { Counterexample, Draft, Problem, Pulses, Report, Step } from "./output";
import { accepted, linesOf, problemsOf, readReport, Refusal, stepsOf } from "./output";
import { CORES, run } from "./run";

export interface Job {
    signal: AbortSignal;
    /** From 0 to 1. */
    progress(done: number): void;
}

export interface Routine {
    name: string;
    contracts: number;
    /** As many as Check would run. */
    inputs: number;
}

export interface Verdict {
    json: string;
    report: Report;
    /** For a proof, which has no histogram or profile of its own. */
    sample?: Report | undefined;
}

const PROFILE_SAMPLES = "65536";

export function verdictsOf(outcome: Outcome): Verdict[] {
    return linesOf(accepted(outcome)).map((json) => ({ json, report: readReport(json) }));
}

export interface Survey {
    problems: Problem[];
    /** Empty if there is an error. */
    routines: Routine[];
}

/** Reads the program and its contracts, by running the smallest shard that there is. */
export async function survey(work: Work, signal: AbortSignal): Promise<Survey> {
    const args = [...argumentsFor("check", work, ""), "--json", "--shard", "1/1000000"];
    const outcome = await run(args, work.files, signal);
    // By address, since that is how --entry picks contracts.
    const routines = new Map<string, Routine>();
    for (const report of outcome.status > 1 ? [] : linesOf(outcome).map(readReport)) {
        const routine = routines.get(report.entry) ?? {
            name: report.name,
            contracts: 0,
            inputs: 0,
        };
        routine.contracts++;
        routine.inputs += report.indices ?? 1;
        routines.set(report.entry, routine);
    }
    return { problems: problemsOf(outcome), routines: [...routines.values()] };
}

export const PROVE_FLAGS = ["--why"];

async function proveRoutine(work: Work, name: string, signal: AbortSignal): Promise<Verdict[]> {
    const args = [...argumentsFor("prove", work, name), ...PROVE_FLAGS, "--json"];
    const verdicts = verdictsOf(await run(args, work.files, signal));
    if (!verdicts.some(({ report }) => report.verdict === "pass")) return verdicts;
    const flags = ["--samples", PROFILE_SAMPLES, "--profile", "--json"];
    const sampled = await run(
        [...argumentsFor("sample", work, name), ...flags],
        work.files,
        signal,
    );
    const samples = linesOf(sampled).map(readReport);
    return verdicts.map((verdict, i) => ({ ...verdict, sample: samples[i] }));
}

/** A proof cannot be split, so each core takes a routine. */
export async function prove(
    work: Work,
    routines: Routine[],
    job: Job,
    onVerdicts: (verdicts: Verdict[]) => void,
): Promise<void> {
    const waiting = [...routines];
    let done = 0;
    async function takeRoutines(): Promise<void> {
        for (let routine; (routine = waiting.shift());) {
            onVerdicts(await proveRoutine(work, routine.name, job.signal));
            job.progress(++done / routines.length);
        }
    }
    await Promise.all(Array.from({ length: CORES }, takeRoutines));
}

export async function draft(work: Work, job: Job): Promise<{ json: string; draft: Draft }[]> {
    const args = [...argumentsFor("draft", work), "--json"];
    const outcome = await run(args, work.files, job.signal, (line) => {
        const [, done, total] = /^(\d+) of (\d+)/.exec(line) ?? [];
        if (total) job.progress(Number(done) / Number(total));
    });
    return linesOf(accepted(outcome)).map((json) => ({ json, draft: JSON.parse(json) as Draft }));
}

export interface Trace {
    steps: Step[];
    isCut: boolean;
}

export async function trace(
    work: Work,
    name: string,
    call: Counterexample,
    entersCalls: boolean,
    signal: AbortSignal,
): Promise<Trace> {
    const args = [...argumentsFor("check", work, name), ...replayOf(call)];
    args.push("--trace", "--registers", "--json", ...(entersCalls ? [] : ["--depth", "0"]));
    const outcome = await run(args, work.files, signal);
    const steps = stepsOf(outcome);
    if (!steps.length) throw new Refusal(problemsOf(outcome));
    return { steps, isCut: outcome.isCut };
}

export async function assemble(work: Work, format: "hex" | "bin"): Promise<Bytes> {
    const args = [...argumentsFor("assemble", work), "--format", format];
    return accepted(await run(args, work.files, new AbortController().signal)).stdout;
}

/** X, Y and Z must be hex, each as wide as the register. */
export async function operate(
    { operation, chips, x, y, z }: ChipInput,
    signal: AbortSignal,
): Promise<{ args: string[]; answer: string; pulses: Pulses }> {
    const operands = (operation === "mul" ? [x, z, y] : [y + z, x]).map((hex) => `0x${hex}`);
    const args = [operation, ...operands, "--bits", String(8 * chips), "--steps"];
    const [answer = ""] = linesOf(accepted(await run(args, [], signal)));
    const [json = ""] = linesOf(accepted(await run([...args, "--json"], [], signal)));
    return { args, answer, pulses: JSON.parse(json) as Pulses };
}
