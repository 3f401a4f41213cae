// The result of the last Check, Prove or Draft, and whether it is stale.
import type { Draft, Place } from "../command/output";
import { trace, type Verdict } from "../command/tasks";
import { button, byId, type Child, element, present } from "../dom";
import type { Editor } from "../editor/editor";
import type { Store } from "../work/store";
import { isSameWork, type Work } from "../work/work";
import { traceView } from "./trace";
import { marksOf, verdictCard } from "./verdict";
import { percent, textOf } from "./wording";

export class Results {
    /** What gave them, if anything has. */
    origin: { work: Work; args: string[] } | undefined;
    /** For saving. */
    reports: { text: string; json: string }[] = [];
    private readonly root = byId("results", HTMLElement);
    private marked: Verdict | undefined;
    private stopTraces = new AbortController();

    constructor(
        private readonly store: Store,
        private readonly editor: Editor,
    ) {
        store.listen(() => {
            this.showStaleness();
        });
    }

    get isStale(): boolean {
        return this.origin !== undefined && !isSameWork(this.origin.work, this.store.work);
    }

    readonly goTo = (place: Place): void => {
        this.editor.goTo(place);
    };

    start(origin: Results["origin"]): void {
        this.origin = origin;
        this.reports = [];
        this.marked = undefined;
        this.stopTraces.abort();
        this.stopTraces = new AbortController();
        this.root.replaceChildren();
        this.editor.showMarks({ lines: [], shares: [] });
        this.editor.showStep(undefined);
        this.showStaleness();
    }

    add(...children: Child[]): void {
        this.root.append(...present(children));
    }

    addVerdict(verdict: Verdict): void {
        const { report, json } = verdict;
        const card = verdictCard(verdict, this.goTo, this.traceOf(verdict));
        const mark = (): void => {
            this.mark(verdict);
        };
        card.addEventListener("pointerdown", mark);
        card.addEventListener("focusin", mark);
        this.reports.push({ text: textOf(report), json });
        // Failures come first.
        this.root.insertBefore(
            card,
            report.failures ? this.root.querySelector(".card:not(.fail)") : null,
        );
        if (card === this.root.firstChild) mark();
    }

    addDraft(draft: Draft, json: string, use: () => void): void {
        const fit =
            draft.fits < 1 ? `Only ${percent(Math.floor(draft.fits * 1000) / 1000)}` : "All";
        const summary = draft.formula
            ? `It looks like '${draft.formula}'. ${fit} of the inputs that were tried fit. That is a guess, which Check or Prove decides.`
            : "No formula fits. The draft has the places, and leaves 'expect' to you.";
        this.reports.push({ text: draft.contract, json });
        this.add(
            element(
                "article",
                { className: "card draft" },
                element(
                    "h2",
                    {},
                    element("span", { className: "badge" }, "DRAFT"),
                    ` ${draft.name} `,
                    element("span", { className: "muted" }, `at ${draft.entry}`),
                ),
                element("p", {}, summary),
                element("pre", {}, draft.contract),
                button("Use this contract", use),
            ),
        );
    }

    private traceOf({ report }: Verdict): Child {
        const [call] = report.counterexamples;
        const work = this.origin?.work;
        const { signal } = this.stopTraces;
        return (
            call &&
            work &&
            traceView(
                (entersCalls) => trace(work, report.name, call, entersCalls, signal),
                (place) => {
                    this.editor.showStep(this.isStale ? undefined : place);
                },
            )
        );
    }

    /** The lines of a stale result may have moved. */
    private mark(verdict: Verdict): void {
        if (this.isStale || verdict === this.marked) return;
        this.marked = verdict;
        this.editor.showMarks(marksOf(verdict));
    }

    private showStaleness(): void {
        document.body.classList.toggle("is-stale", this.isStale);
        byId("stale", HTMLElement).hidden = !this.isStale;
    }
}
