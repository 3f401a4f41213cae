// Builds elements. A string always becomes text, never markup.

export type Child = Node | string | false | null | undefined;

export function present(children: Child[]): (Node | string)[] {
    return children.filter((child): child is Node | string => Boolean(child));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
    ...children: Child[]
): HTMLElementTagNameMap[Tag] {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...present(children));
    return made;
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
    return element("button", { type: "button", onclick, className }, label);
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
    const found = document.getElementById(id);
    if (!(found instanceof kind)) throw new Error(`The page has no #${id}.`);
    return found;
}

/** Each choice is a value and its label. */
export function setChoices(
    select: HTMLSelectElement,
    choices: readonly (readonly [string, string])[],
    chosen: string,
): void {
    const shown = Array.from(select.options, (option) => [option.value, option.text]);
    if (JSON.stringify(shown) !== JSON.stringify(choices))
        select.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
    select.value = chosen;
}

export function messageOf(error: unknown): string {
    return error instanceof Error ? error.message : String(error);
}
