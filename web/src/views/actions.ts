// Check, Prove, Draft and Stop, with the progress of a run.
import { argumentsFor } from "../command/arguments";
import { check, CHECK_FLAGS } from "../command/check";
import { type Draft, Refusal } from "../command/output";
import {
    draft,
    type Job,
    prove,
    PROVE_FLAGS,
    type Routine,
    type Survey,
    survey,
} from "../command/tasks";
import { byId, element, messageOf, setChoices } from "../dom";
import type { Editor } from "../editor/editor";
import { isExample, TUTORIAL } from "../work/shelf";
import type { Store } from "../work/store";
import { unusedName, withFile, type Work } from "../work/work";
import { problemItems, type Problems } from "./problems";
import type { Results } from "./results";
import { counted, percent } from "./wording";

const ACTIONS = {
    check: { doing: "Checking", flags: CHECK_FLAGS },
    prove: { doing: "Proving", flags: PROVE_FLAGS },
    draft: { doing: "Drafting", flags: [] },
};
export type Action = keyof typeof ACTIONS;

/** A work with no more inputs than this is checked as it opens. */
const QUICK_INPUTS = 1 << 18;
const TICK_MS = 200;

export function argumentsOf(action: Action, work: Work): string[] {
    return [...argumentsFor(action, work), ...ACTIONS[action].flags];
}

function duration(seconds: number): string {
    if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
    return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

function chosen({ routines }: Survey, { entry }: Work): Routine[] {
    const named = routines.filter((routine) => routine.name === entry);
    return named.length ? named : routines;
}

export class Actions {
    private running: AbortController | undefined;
    private readonly status = byId("status", HTMLElement);
    private readonly bar = byId("progress", HTMLProgressElement);
    private readonly stopButton = byId("stop", HTMLButtonElement);
    private readonly entry = byId("entry", HTMLSelectElement);

    constructor(
        private readonly store: Store,
        private readonly editor: Editor,
        private readonly problems: Problems,
        private readonly results: Results,
    ) {
        for (const action of Object.keys(ACTIONS) as Action[])
            byId(action, HTMLButtonElement).onclick = () => void this.run(action);
        this.stopButton.onclick = () => this.running?.abort();
        this.entry.onchange = () => {
            store.update({ work: { ...store.work, entry: this.entry.value } });
        };
        problems.onSurvey = (found) => {
            this.offerRoutines(found);
        };
        // Ahead of the editor, which has a use of its own for Ctrl+Enter.
        addEventListener("keydown", (event) => this.onKey(event), { capture: true });
    }

    /** For a work that has just been opened. */
    async begin(): Promise<void> {
        this.running?.abort();
        this.running = undefined;
        this.showIdle("");
        this.results.start(undefined);
        const found = await this.problems.look();
        if (!found || this.results.origin) return;
        const { work } = this.store;
        const inputs = chosen(found, work).reduce((sum, routine) => sum + routine.inputs, 0);
        if (inputs && (inputs <= QUICK_INPUTS || (work.program === TUTORIAL && isExample(work))))
            await this.run("check", found);
        else if (inputs)
            this.status.textContent = `Check would run ${counted(inputs, "input")}. Prove is often quicker.`;
    }

    private onKey(event: KeyboardEvent): void {
        if (!(event.ctrlKey || event.metaKey) || this.store.session.view !== "routine") return;
        if (event.key === "Enter") void this.run(event.shiftKey ? "prove" : "check");
        else if (event.key === ".") this.running?.abort();
        else return;
        event.preventDefault();
        event.stopPropagation();
    }

    /** While there is an error, the choice is kept. */
    private offerRoutines({ routines }: Survey): void {
        const { work } = this.store;
        const names = routines.length
            ? routines.map((routine) => routine.name)
            : [work.entry].filter(Boolean);
        const entry = names.includes(work.entry) ? work.entry : "";
        setChoices(
            this.entry,
            [["", "Every routine"], ...names.map((name) => [name, name] as const)],
            entry,
        );
        this.entry.hidden = names.length < 2 && !entry;
        if (entry !== work.entry) this.store.update({ work: { ...work, entry } });
    }

    private async run(action: Action, known?: Survey): Promise<void> {
        this.running?.abort();
        const stop = (this.running = new AbortController());
        const { work } = this.store;
        const started = performance.now();
        const seconds = (): number => (performance.now() - started) / 1000;
        let done = 0;
        const job: Job = { signal: stop.signal, progress: (part) => (done = part) };
        const tick = (): void => {
            this.showProgress(action, seconds(), done);
        };
        const ticker = setInterval(tick, TICK_MS);
        tick();
        this.results.start({ work, args: argumentsOf(action, work) });
        let ending: string;
        try {
            const summary = await (action === "draft"
                ? this.draft(work, job)
                : this.verify(action, work, job, known));
            ending = `${summary} in ${duration(seconds())}.`;
        } catch (error) {
            ending = stop.signal.aborted
                ? `Stopped after ${duration(seconds())}. What had not ended has no verdict.`
                : "No verdict.";
            if (!stop.signal.aborted) this.showError(error);
            stop.abort();
        }
        clearInterval(ticker);
        if (this.running !== stop) return;
        this.running = undefined;
        this.showIdle(ending);
    }

    private async verify(
        action: "check" | "prove",
        work: Work,
        job: Job,
        known?: Survey,
    ): Promise<string> {
        const found = known ?? (await survey(work, job.signal));
        if (!found.routines.length) throw new Refusal(found.problems);
        const tally = new Map<string, number>();
        await (action === "check" ? check : prove)(work, chosen(found, work), job, (verdicts) => {
            for (const verdict of verdicts) {
                const word = verdict.report.verdict.replace(/^(pass|fail)$/, "$1ed");
                tally.set(word, (tally.get(word) ?? 0) + 1);
                this.results.addVerdict(verdict);
            }
        });
        return Array.from(tally, ([word, count]) => `${count} ${word}`).join(", ");
    }

    private async draft(work: Work, job: Job): Promise<string> {
        const drafts = await draft(work, job);
        for (const found of drafts)
            this.results.addDraft(found.draft, found.json, () => this.use(found.draft));
        const advice =
            "No arithmetic was found. To look at one routine more closely, give its label or address under Settings, as 'Draft the routine at'.";
        if (!drafts.length) this.results.add(element("p", { className: "card" }, advice));
        return counted(drafts.length, "draft");
    }

    private use({ contract: content }: Draft): void {
        const name = unusedName(this.store.work, "contract", ".txt");
        this.store.update({
            work: { ...withFile(this.store.work, { name, content }), contract: name, entry: "" },
        });
        this.editor.show(name);
        byId("check", HTMLButtonElement).focus();
        void this.begin();
    }

    private showError(error: unknown): void {
        const problems =
            error instanceof Refusal
                ? error.problems
                : [{ severity: "error" as const, message: messageOf(error) }];
        this.results.add(
            element(
                "ul",
                { className: "card problems", role: "alert" },
                ...problemItems(problems, this.results.goTo),
            ),
        );
    }

    private showProgress(action: Action, seconds: number, done: number): void {
        const left =
            action === "check" && done < 1
                ? `, about ${duration((seconds * (1 - done)) / done)} left`
                : "";
        this.status.ariaBusy = "true";
        this.status.textContent = `${ACTIONS[action].doing}: ${duration(seconds)} so far${done ? `, ${percent(done)} done${left}` : ""}`;
        this.stopButton.disabled = this.bar.hidden = false;
        if (done) this.bar.value = done;
        else this.bar.removeAttribute("value");
    }

    private showIdle(text: string): void {
        if (document.activeElement === this.stopButton) byId("check", HTMLButtonElement).focus();
        this.stopButton.disabled = this.bar.hidden = true;
        this.status.ariaBusy = "false";
        this.status.textContent = text;
    }
}
