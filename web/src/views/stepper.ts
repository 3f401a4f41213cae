// Buttons and a slider that move through numbered steps.
import { button, element } from "../dom";

export class Stepper {
    readonly root: HTMLElement;
    private readonly slider: HTMLInputElement;

    constructor(
        label: string,
        private readonly onStep: (step: number) => void,
    ) {
        this.slider = element("input", { type: "range", min: "0", max: "0", ariaLabel: label });
        this.slider.oninput = () => {
            onStep(this.step);
        };
        const mover = (name: string, to: () => number): HTMLElement =>
            button(name, () => {
                this.goTo(to());
            });
        this.root = element(
            "div",
            { className: "stepper" },
            mover("First", () => 0),
            mover("Back", () => this.step - 1),
            mover("Next", () => this.step + 1),
            mover("Last", () => Number(this.slider.max)),
            this.slider,
        );
    }

    get step(): number {
        return this.slider.valueAsNumber;
    }

    reset(count: number, step: number): void {
        this.slider.max = String(count - 1);
        this.slider.value = String(step);
    }

    goTo(step: number): void {
        this.slider.value = String(step);
        this.onStep(this.step);
    }

    describe(text: string): void {
        this.slider.ariaValueText = text;
    }
}
