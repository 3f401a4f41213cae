// The bar for messages that belong to no result.
import { button, byId, element, present } from "../dom";

const bar = byId("notice", HTMLElement);

export function clearNotice(): void {
    bar.replaceChildren();
}

export function notify(text: string, undo?: () => void): void {
    const undoing = (): void => {
        clearNotice();
        undo?.();
    };
    bar.replaceChildren(
        ...present([
            element("p", {}, text),
            undo && button("Undo", undoing),
            button("Dismiss", clearNotice),
        ]),
    );
}
