// A report in words, for the screen and for copying. It decides nothing.
import type { Counterexample, Extremes, Place, Report, Value } from "../command/output";
import { placeOf } from "../command/output";

const CLOCKS_A_CYCLE = 8;

export interface Fact {
    label: string;
    text: string;
    place?: Place | undefined;
}

export function grouped(value: number | string): string {
    return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(value: number | string, noun: string): string {
    return `${grouped(value)} ${noun}${String(value) === "1" ? "" : "s"}`;
}

export function percent(share: number): string {
    return share > 0 && share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`;
}

export function cited({ file, line }: Place): string {
    return `${file}:${line}`;
}

/** What the verdict covers. */
export function coverageOf(report: Report): string {
    const { inputs = 0, indices = 0, space = "", proof } = report;
    const ran = `${report.exhaustive ? "all" : "a sample of"} ${counted(inputs, "input")}`;
    if (report.failures)
        return report.keep_going
            ? `Wrong for ${grouped(report.failures)} of ${ran}.`
            : "This call fails:";
    if (report.verdict !== "pass")
        return `No proof and no failure. A sample of ${counted(report.sampled ?? 0, "input")} passed.`;
    if (proof && proof !== "ran")
        return `Proved for every input that the contract allows, out of ${grouped(space)}.`;
    if (!report.exhaustive) return `Right on ${ran}. A sample can miss a rare fault.`;
    return `Right on ${ran}${inputs < indices ? " that the contract allows" : ""}.`;
}

function valueText({ name, hex, decimal }: Value): string {
    const isNumber = hex.includes("x");
    const isPlain = isNumber && /^-?\d+$/.test(decimal);
    const [first, second] = isPlain
        ? [hex, decimal]
        : [isNumber || (decimal && !hex) ? decimal : `"${decimal}"`, hex];
    return `${name ? `${name} = ` : ""}${first}${second ? ` (${second})` : ""}`;
}

function callFacts(call: Counterexample): Fact[] {
    const listed = (values: Counterexample["inputs"]): string =>
        Object.entries(values)
            .map(([name, hex]) => valueText({ name, hex, decimal: call.decimal[name] ?? "" }))
            .join(", ");
    return [
        { label: "inputs", text: listed(call.inputs) },
        { label: "outputs", text: listed(call.outputs) },
        { label: "breaks", text: call.text ?? "", place: placeOf(call) },
        { label: "let", text: call.lets?.map(valueText).join(", ") ?? "" },
        { label: "got", text: call.got ? valueText({ ...call.got, name: "" }) : "" },
        { label: "expected", text: call.expected ? valueText({ ...call.expected, name: "" }) : "" },
        {
            label: call.reason === "expect" ? "hint" : call.reason,
            text: call.message,
            place: call.source,
        },
    ];
}

function inputsAt(figures: Extremes<unknown>, end: "min" | "max"): string {
    const inputs = Object.entries(figures[`${end}_at_decimal`] ?? figures[`${end}_at`] ?? {});
    return inputs.length ? ` for ${inputs.map((pair) => pair.join(" = ")).join(", ")}` : "";
}

function timeFacts({ cycles, cycle_bounds: bounds, clock_hz: hertz }: Report): Fact[] {
    const time = (count: number, text = counted(count, "cycle")): string =>
        hertz ? `${text} (${((CLOCKS_A_CYCLE * 1e6 * count) / hertz).toFixed(1)} µs)` : text;
    if (bounds)
        return [
            {
                label: "takes",
                text: `no less than ${time(bounds.min)}, and no more than ${time(bounds.max)}`,
            },
        ];
    if (!cycles) return [];
    const { min, max, mean } = cycles;
    if (min === max) return [{ label: "takes", text: time(min) }];
    return [
        { label: "best", text: time(min) + inputsAt(cycles, "min") },
        { label: "worst", text: time(max) + inputsAt(cycles, "max") },
        { label: "mean", text: mean === undefined ? "" : time(mean, `${mean.toFixed(2)} cycles`) },
    ];
}

function passFacts(report: Report): Fact[] {
    const { stack_bytes: stack, changed, one_way: oneWay = [] } = report;
    const measures = Object.entries(report.measures ?? {}).flatMap(([name, figures]) =>
        figures
            ? [
                  `${name} is at least ${figures.min}${inputsAt(figures, "min")}`,
                  `${name} is at most ${figures.max}${inputsAt(figures, "max")}`,
              ]
            : [],
    );
    const isSampled = report.proof !== undefined && report.proof !== "ran";
    return [
        ...timeFacts(report),
        {
            label: "stack",
            text: stack === undefined ? "" : `${counted(stack, "byte")} at the deepest`,
        },
        { label: "changes", text: changed ? changed.join(" ") || "no register" : "" },
        ...measures.map((text) => ({
            label: "measure",
            text: isSampled ? `in a sample, ${text}` : text,
        })),
        {
            label: "one way",
            text: oneWay.length ? `no input that ran took both ways at ${oneWay.join(" ")}` : "",
        },
    ];
}

export function factsOf(report: Report): Fact[] {
    const [call] = report.counterexamples;
    const known = report.known ? callFacts(report.known) : [];
    return [
        ...(call ? callFacts(call) : report.verdict === "pass" ? passFacts(report) : []),
        { label: "no proof", text: report.obstacle ?? "" },
        { label: "known", text: report.known ? "a 'known' line allows this failure:" : "" },
        ...known,
        ...report.warnings.map((warning) => ({
            label: "warning",
            text: `${warning.kind}: ${warning.message}`,
            place: placeOf(warning),
        })),
        ...(report.hints ?? []).map((text) => ({ label: "hint", text })),
    ].filter((fact) => fact.text);
}

export function textOf(report: Report): string {
    const why = report.counterexamples[0]?.why ?? [];
    const facts = factsOf(report).concat(
        why.map((at, i) => ({ label: i ? "" : "why", text: at.instruction, place: placeOf(at) })),
    );
    return [
        `${report.name}: ${report.verdict.toUpperCase()}. ${coverageOf(report)}`,
        ...facts.map(
            ({ label, text, place }) =>
                `  ${label.padEnd(10)}${text}${place ? `  ; ${cited(place)}` : ""}`,
        ),
    ].join("\n");
}
