// One contract's verdict: its card, and its marks in the source.
import {
    type Counterexample,
    type Cycles,
    type Place,
    placeOf,
    type Report,
} from "../command/output";
import type { Verdict } from "../command/tasks";
import { button, type Child, element } from "../dom";
import type { Marks } from "../editor/editor";
import type { LineMark } from "../editor/marks";
import { cited, counted, coverageOf, factsOf, percent } from "./wording";

export type GoTo = (place: Place) => void;

export function placeLink(place: Place | undefined, goTo: GoTo, label?: string): Child {
    if (!place) return label;
    const link = button(label ?? cited(place), () => goTo(place), "link");
    link.title = `Go to ${cited(place)}`;
    return link;
}

function factList(report: Report, goTo: GoTo): HTMLElement {
    const rows = factsOf(report).map(({ label, text, place }) => {
        const row = element(
            "div",
            {},
            element("dt", {}, label),
            element("dd", {}, `${text} `, placeLink(place, goTo)),
        );
        row.dataset.fact = label;
        return row;
    });
    return element("dl", { className: "facts" }, ...rows);
}

function whyList({ why }: Counterexample, goTo: GoTo): Child {
    if (!why) return null;
    const items = why.map((at) =>
        element(
            "li",
            {},
            element("span", { className: "muted" }, `${at.line ?? at.address} `),
            placeLink(
                placeOf(at),
                goTo,
                at.instruction + (at.folded ? ` (${at.folded} within)` : ""),
            ),
        ),
    );
    return element(
        "section",
        {},
        element("h3", {}, "What made the wrong bits"),
        why.length
            ? element("ol", { className: "why" }, ...items)
            : element("p", {}, "No instruction: they are as the call found them."),
    );
}

function histogram(cycles: Cycles | null, isSample: boolean): Child {
    if (!cycles?.histogram || cycles.min === cycles.max) return null;
    const { from, width, calls } = cycles.histogram;
    const total = cycles.calls ?? 1;
    const rows = calls.map((count, i) => {
        const low = Math.max(cycles.min, from + i * width);
        const high = Math.min(cycles.max, from + (i + 1) * width - 1);
        const bar = element("div", { className: "bar" });
        bar.style.width = `${(100 * count) / Math.max(...calls)}%`;
        return (
            count > 0 &&
            element(
                "tr",
                { title: counted(count, "call") },
                element("th", { scope: "row" }, low === high ? `${low}` : `${low}–${high}`),
                element("td", {}, bar),
                element("td", {}, percent(count / total)),
            )
        );
    });
    return element(
        "section",
        {},
        element("h3", {}, isSample ? `Cycles, in a sample of ${counted(total, "call")}` : "Cycles"),
        element("table", { className: "histogram" }, ...rows),
    );
}

function sharesNote({ profile }: Report, isSample: boolean): Child {
    const text = `Beside the source is each line's share of the cycles${isSample ? " in a sample" : ""}.`;
    return profile?.some(placeOf) && element("p", { className: "muted" }, text);
}

export function verdictCard({ report, sample }: Verdict, goTo: GoTo, trace: Child): HTMLElement {
    const [call] = report.counterexamples;
    const timed = sample ?? report;
    return element(
        "article",
        { className: `card ${report.verdict}` },
        element(
            "h2",
            {},
            element("span", { className: "badge" }, report.verdict.toUpperCase()),
            ` ${report.name} `,
            element("span", { className: "muted" }, `at ${report.entry}`),
            report.warnings.length > 0 &&
                element(
                    "span",
                    { className: "badge warned" },
                    counted(report.warnings.length, "warning"),
                ),
        ),
        element("p", { className: "coverage" }, coverageOf(report)),
        factList(report, goTo),
        call && whyList(call, goTo),
        report.verdict === "pass" && histogram(timed.cycles, Boolean(sample)),
        report.verdict === "pass" && sharesNote(timed, Boolean(sample)),
        trace,
    );
}

export function marksOf({ report, sample }: Verdict): Marks {
    const [call] = report.counterexamples;
    const marked = (
        kind: LineMark["kind"],
        places: (Partial<Place> | undefined)[],
    ): Marks["lines"] =>
        places
            .map((place) => placeOf(place ?? {}))
            .flatMap((place) => (place ? [{ ...place, kind }] : []));
    const { profile, cycles } = sample ?? report;
    const shares = new Map<string, Marks["shares"][number]>();
    for (const row of (report.verdict === "pass" && profile) || []) {
        const place = placeOf(row);
        if (!place) continue;
        const before = shares.get(cited(place))?.share ?? 0;
        shares.set(cited(place), { ...place, share: before + row.cycles / (cycles?.total ?? 1) });
    }
    return {
        lines: [
            ...marked("broken", [call, call?.source]),
            ...marked("why", call?.why ?? []),
            ...marked("warned", report.warnings),
        ],
        shares: [...shares.values()],
    };
}
