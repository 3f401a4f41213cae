// The CDP1855, pulse by pulse. Every value comes from `mdu mul --steps` or `mdu div --steps`.
import { commandLine } from "../command/arguments";
import type { Pulses } from "../command/output";
import { operate } from "../command/tasks";
import { byId, element, messageOf } from "../dom";
import type { ChipInput } from "../work/session";
import type { Store } from "../work/store";
import { Stepper } from "./stepper";
import { counted } from "./wording";

const REGISTERS = ["x", "y", "z"] as const;

const ROLES = {
    mul: { x: "multiplicand", y: "addend", z: "multiplier" },
    div: { x: "divisor", y: "dividend, high half", z: "dividend, low half" },
};

interface State {
    name: string;
    action: string;
    x: string;
    y: string;
    z: string;
    control: boolean;
    overflow: boolean;
}

/** It throws with words for the user. */
function padded(input: ChipInput): ChipInput {
    const digits = 2 * input.chips;
    const [x = "", y = "", z = ""] = REGISTERS.map((name) => {
        const hex = /^(?:0x|[$#])?0*([0-9a-f]*)$/i.exec(input[name].trim())?.[1];
        if (hex === undefined || hex.length > digits)
            throw new Error(
                `On ${counted(input.chips, "chip")}, ${name.toUpperCase()} takes up to ${digits} hex digits.`,
            );
        return hex.toUpperCase().padStart(digits, "0");
    });
    return { ...input, x, y, z };
}

function actionOf({ operation, chips }: ChipInput, pulse: number, control: boolean): string {
    if (operation === "mul")
        return !pulse
            ? "Nothing moves."
            : `${control ? "Z was odd: X is added to Y" : "Z was even: nothing is added"}, and Y:Z shifts right.`;
    const test = control
        ? `X fits${pulse ? "" : ", which is the overflow,"} and is subtracted from Y.`
        : "X does not fit in Y.";
    return `${test} ${pulse === 8 * chips ? "Only Z" : "Y:Z"} shifts left, and takes in a ${Number(control)}.`;
}

function statesOf(input: ChipInput, { steps, overflow }: Pulses): State[] {
    const { x, y, z } = input;
    return [
        {
            name: "Load",
            action: "The operands are in the registers.",
            x,
            y,
            z,
            control: false,
            overflow: false,
        },
        ...steps.map((step, pulse) => ({
            name: `Pulse ${pulse}`,
            action: actionOf(input, pulse, step.control),
            x,
            y: step.y.slice(2),
            z: step.z.slice(2),
            control: step.control,
            overflow,
        })),
    ];
}

function bitsOf(hex: string, chip: number): string[] {
    return Array.from(
        parseInt(hex.slice(2 * chip, 2 * chip + 2), 16)
            .toString(2)
            .padStart(8, "0"),
    );
}

function chipOf(state: State, before: State, chip: number, chips: number): HTMLElement {
    const rows = REGISTERS.map((name) => {
        const old = bitsOf(before[name], chip);
        const bits = bitsOf(state[name], chip).map((bit, i) =>
            element(
                "span",
                { className: `bit bit-${bit}${bit === old[i] ? "" : " changed"}` },
                bit,
            ),
        );
        const byte = element(
            "span",
            { className: "byte" },
            state[name].slice(2 * chip, 2 * chip + 2),
        );
        return element("div", {}, element("b", {}, name.toUpperCase()), ...bits, byte);
    });
    const place =
        chips === 1
            ? ""
            : chip === 0
              ? ", most significant"
              : chip === chips - 1
                ? ", least significant"
                : "";
    return element(
        "div",
        { className: "chip" },
        element("h3", {}, `Chip ${chip + 1}${place}`),
        ...rows,
    );
}

function flag(name: string, isSet: boolean): HTMLElement {
    return element(
        "span",
        { className: isSet ? "flag set" : "flag" },
        `${name} = ${Number(isSet)}`,
    );
}

export function setUpChip(store: Store): void {
    const operation = byId("chip-operation", HTMLSelectElement);
    const chips = byId("chip-count", HTMLSelectElement);
    const field = (name: string): HTMLInputElement => byId(`chip-${name}`, HTMLInputElement);
    const answer = byId("chip-answer", HTMLElement);
    const table = byId("chip-pulses", HTMLElement);
    const stepper = new Stepper("Pulse", drawState);
    let states: State[] = [];
    let stop = new AbortController();

    function drawState(at: number): void {
        const state = states[at];
        if (!state) return;
        const count = state.x.length / 2;
        stepper.describe(`${state.name}: Y ${state.y}, Z ${state.z}`);
        byId("chip-state", HTMLElement).replaceChildren(
            element(
                "p",
                { className: "action" },
                element("b", {}, `${state.name}. `),
                state.action,
            ),
            element(
                "div",
                { className: "chips" },
                ...Array.from({ length: count }, (_, i) =>
                    chipOf(state, states[at - 1] ?? state, i, count),
                ),
            ),
            element("p", {}, flag("overflow", state.overflow), flag("control", state.control)),
        );
        Array.from(table.children).forEach(
            (row, i) => (row.ariaCurrent = i === at ? "step" : null),
        );
    }

    function rowOf({ name, x, y, z, action }: State, at: number): HTMLElement {
        const onclick = (): void => {
            stepper.goTo(at);
        };
        return element(
            "tr",
            { onclick },
            ...[name, x, y, z, action].map((text) => element("td", {}, text)),
        );
    }

    async function work(): Promise<void> {
        const { chip } = store.session;
        operation.value = chip.operation;
        chips.value = String(chip.chips);
        for (const name of REGISTERS) {
            if (field(name).value !== chip[name]) field(name).value = chip[name];
            byId(`chip-${name}-role`, HTMLElement).textContent = ROLES[chip.operation][name];
        }
        stop.abort();
        const { signal } = (stop = new AbortController());
        try {
            const input = padded(chip);
            const done = await operate(input, signal);
            states = statesOf(input, done.pulses);
            answer.textContent = done.answer;
            byId("chip-command", HTMLElement).textContent = commandLine(done.args);
            table.replaceChildren(...states.map(rowOf));
            stepper.reset(states.length, 0);
            drawState(0);
        } catch (error) {
            if (signal.aborted) return;
            states = [];
            answer.textContent = messageOf(error);
        }
        answer.classList.toggle("error", !states.length);
        byId("chip-result", HTMLElement).hidden = !states.length;
    }

    byId("chip-stepper", HTMLElement).append(stepper.root);
    byId("chip-input", HTMLElement).oninput = () => {
        const [x = "", y = "", z = ""] = REGISTERS.map((name) => field(name).value);
        store.update({
            chip: {
                operation: operation.value === "div" ? "div" : "mul",
                chips: Number(chips.value),
                x,
                y,
                z,
            },
        });
    };
    store.listen((before) => {
        const { chip, view } = store.session;
        if (view === "chip" && (chip !== before.chip || view !== before.view)) void work();
    });
    if (store.session.view === "chip") void work();
}
