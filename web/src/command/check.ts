// Check: each contract in turn, with a shard for each core, which `mdu merge` then joins.
import type { Work } from "../work/work";
import { argumentsFor, replayOf } from "./arguments";
import type { Outcome } from "./messages";
import { accepted, linesOf, readReport } from "./output";
import { CORES, run } from "./run";
import { type Job, type Routine, type Verdict, verdictsOf } from "./tasks";

const LEAST_SHARD = 8192;
/** After a failure, earlier shards get this long to find the one that the command would show. */
const WAIT_FOR_EARLIER_MS = 3000;

export const CHECK_FLAGS = ["--profile", "--why"];

/** A shard that was stopped after another's failure has no outcome. */
async function runShards(
    args: string[],
    count: number,
    stopsEarly: boolean,
    work: Work,
    job: Job,
): Promise<(Outcome | undefined)[]> {
    const shards = Array.from({ length: count }, () => ({ done: 0, stop: new AbortController() }));
    function stopFrom(first: number): void {
        for (const shard of shards.slice(first)) shard.stop.abort();
    }
    function advance(shard: { done: number }, done: number): void {
        shard.done = done;
        job.progress(shards.reduce((sum, each) => sum + each.done, 0) / count);
    }
    const outcomes = shards.map(async (shard, i) => {
        try {
            const outcome = await run(
                count > 1 ? [...args, "--shard", `${i + 1}/${count}`] : args,
                work.files,
                AbortSignal.any([job.signal, shard.stop.signal]),
                (line) => {
                    advance(shard, (parseFloat(line) || 0) / 100);
                },
            );
            advance(shard, 1);
            if (accepted(outcome).status && stopsEarly) {
                stopFrom(i + 1);
                setTimeout(stopFrom, WAIT_FOR_EARLIER_MS, 0);
            }
            return outcome;
        } catch (error) {
            if (shard.stop.signal.aborted) return undefined;
            stopFrom(0);
            throw error;
        }
    });
    const ended = await Promise.all(outcomes);
    job.signal.throwIfAborted();
    return ended;
}

async function checkRoutine(work: Work, routine: Routine, job: Job): Promise<Verdict[]> {
    const args = [...argumentsFor("check", work, routine.name), ...CHECK_FLAGS, "--json"];
    const count = Math.min(CORES, Math.ceil(routine.inputs / LEAST_SHARD));
    const stopsEarly = !work.settings["keep-going"] && routine.contracts === 1;
    const outcomes = await runShards(args, count, stopsEarly, work, job);
    const ended = outcomes.filter((outcome) => outcome !== undefined);
    if (count === 1) return ended.flatMap(verdictsOf);

    const [call] = ended.flatMap(linesOf).flatMap((json) => readReport(json).counterexamples);
    if (call && stopsEarly) {
        const replayed = verdictsOf(
            await run([...args, ...replayOf(call)], work.files, job.signal),
        );
        const failed = ended.flatMap(verdictsOf).filter(({ report }) => report.failures);
        return replayed.some(({ report }) => report.failures) ? replayed : failed.slice(0, 1);
    }
    const files = ended.map(({ stdout }, i) => ({ name: `${i}.json`, content: stdout }));
    const merge = ["merge", "--json", ...files.map((file) => file.name)];
    return verdictsOf(await run(merge, files, job.signal));
}

export async function check(
    work: Work,
    routines: Routine[],
    job: Job,
    onVerdicts: (verdicts: Verdict[]) => void,
): Promise<void> {
    const total = routines.reduce((sum, routine) => sum + routine.inputs, 0);
    let before = 0;
    for (const routine of routines) {
        const progress = (done: number): void => {
            job.progress((before + done * routine.inputs) / total);
        };
        onVerdicts(await checkRoutine(work, routine, { signal: job.signal, progress }));
        before += routine.inputs;
    }
}
