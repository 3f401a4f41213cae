// Steps through the trace of a failing call.
import { type Place, placeOf, type Step } from "../command/output";
import type { Trace } from "../command/tasks";
import { type Child, element, messageOf, present } from "../dom";
import { Stepper } from "./stepper";
import { cited, counted, grouped } from "./wording";

const ROWS = 7;

function registersOf(step: Step, before: Step | undefined): HTMLElement {
    const cells = Object.entries(step.registers).map(([name, value]) => {
        const isChanged = before && before.registers[name] !== value;
        return element(
            "div",
            { className: isChanged ? "changed" : "" },
            element("dt", {}, name),
            element("dd", {}, value),
        );
    });
    return element(
        "dl",
        { className: "registers", ariaLabel: "Registers after this step" },
        ...cells,
    );
}

function rowOf(step: Step, isCurrent: boolean, onclick: () => void): HTMLElement {
    const place = placeOf(step);
    const cells = [step.cycle, step.address, step.instruction, place ? cited(place) : ""];
    return element(
        "tr",
        { ariaCurrent: isCurrent ? "step" : null, onclick },
        ...cells.map((text) => element("td", {}, text)),
    );
}

export function traceView(
    load: (entersCalls: boolean) => Promise<Trace>,
    onStep: (place: Place | undefined) => void,
): HTMLElement {
    let trace: Trace = { steps: [], isCut: false };
    const enters = element("input", { type: "checkbox", onchange: reload });
    const body = element("div");
    const stepper = new Stepper("Step of the trace", (at) => {
        draw(at);
        onStep(placeOf(trace.steps[at] ?? {}));
    });

    function show(...children: Child[]): void {
        body.replaceChildren(...present(children));
    }

    function draw(at: number): void {
        const { steps, isCut } = trace;
        const step = steps[at];
        if (!step) return;
        const first = Math.max(0, Math.min(at - (ROWS >> 1), steps.length - ROWS));
        const rows = steps.slice(first, first + ROWS).map((each, i) =>
            rowOf(each, each === step, () => {
                stepper.goTo(first + i);
            }),
        );
        const heads = ["cycle", "address", "instruction", "source"].map((text) =>
            element("th", {}, text),
        );
        const position = `Step ${grouped(at + 1)} of ${grouped(steps.length)}`;
        stepper.describe(`${position}: ${step.instruction}`);
        show(
            element("table", { className: "steps" }, element("tr", {}, ...heads), ...rows),
            registersOf(step, steps[at - 1]),
            element("p", { className: "muted position" }, [position, ...step.effects].join(" · ")),
            isCut &&
                element(
                    "p",
                    { className: "muted" },
                    `The call goes on after these ${counted(steps.length, "step")}.`,
                ),
        );
    }

    function reload(): void {
        const entersCalls = enters.checked;
        const cycle = Number(trace.steps[stepper.step]?.cycle);
        load(entersCalls).then(
            (loaded) => {
                if (entersCalls !== enters.checked) return;
                trace = loaded;
                const at = loaded.steps.findIndex((step) =>
                    isNaN(cycle) ? !step.instruction.startsWith("(") : Number(step.cycle) >= cycle,
                );
                stepper.reset(loaded.steps.length, Math.max(0, at));
                draw(stepper.step);
            },
            (error: unknown) => {
                show(
                    element("p", { className: "error" }, `There is no trace: ${messageOf(error)}`),
                );
            },
        );
    }

    reload();
    return element(
        "section",
        { className: "trace" },
        element(
            "div",
            { className: "heading" },
            element("h3", {}, "Trace"),
            element("label", {}, enters, " Go into calls"),
        ),
        stepper.root,
        body,
    );
}
