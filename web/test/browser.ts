// The page in Chromium, opened from disk with the network off; and the native command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const TOP = resolve("..");
export const ADDRESS = pathToFileURL(join(TOP, "build/mdu.html")).href;
const PATIENCE_MS = 1000 * Number(process.env.PATIENCE ?? 120);

export function launch(): Promise<Browser> {
    const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
    const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
    assert(executablePath, "install chromium, or name it in CHROMIUM");
    return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** What it prints, when run in routines/. */
export function native(args: string[], env: Record<string, string> = {}): string {
    const { stdout, stderr, status } = spawnSync(
        resolve(TOP, process.env.MDU ?? "build/quickstart/mdu"),
        args,
        {
            cwd: join(TOP, "routines"),
            env: { ...process.env, ...env },
            encoding: "utf8",
        },
    );
    assert(status === 0 || status === 1, `the native command has not run (see MDU): ${stderr}`);
    return stdout;
}

export type Tests = Record<string, (user: User) => Promise<void>>;

export function shelfText(name: string): string {
    return readFileSync(join(TOP, "routines", name), "utf8");
}

/** What a user can do with the page. */
export class User {
    /** Uncaught errors, complaints on the console, and requests to the network. */
    readonly faults: string[] = [];

    private constructor(readonly page: Page) {
        page.setDefaultTimeout(PATIENCE_MS);
        page.on("pageerror", (error) => this.faults.push(error.message));
        page.on("console", (message) => {
            if (message.type() === "error") this.faults.push(message.text());
        });
        page.on("request", (request) => {
            if (!/^(file|blob|data):/.test(request.url())) this.faults.push(request.url());
        });
    }

    static async arrive(browser: Browser, options: BrowserContextOptions = {}): Promise<User> {
        const viewport = { width: 1280, height: 760 };
        const context = await browser.newContext({ offline: true, viewport, ...options });
        return new User(await context.newPage());
    }

    async press(name: string): Promise<void> {
        await this.page.getByRole("button", { name, exact: true }).click();
    }

    async sees(selector: string, hasText: string | RegExp): Promise<void> {
        await this.page.locator(selector, { hasText }).first().waitFor();
    }

    /** With each run of white space as one blank. */
    async reads(selector: string): Promise<string> {
        return (await this.page.locator(selector).allInnerTexts())
            .join(" ")
            .replace(/\s+/g, " ")
            .trim();
    }

    /** Waits until a work that has just been opened is checked, or waits for the user. */
    async settles(): Promise<void> {
        await this.sees("#status", /^Check would| in [\d.]+ (s|min)\.$|^No verdict/);
    }

    async chooses(example: string): Promise<void> {
        await this.page.selectOption("#examples", example);
        if (example !== "empty") await this.settles();
    }

    /** Returns what the result says. */
    async runs(action: "Check" | "Prove" | "Draft"): Promise<string> {
        await this.press(action);
        await this.settles();
        return this.reads("#results");
    }

    async pastes(text: string): Promise<void> {
        await this.page.locator(".cm-content").focus();
        await this.page.keyboard.press("Control+a");
        await this.page.keyboard.insertText(text);
    }

    async sets(name: string, value: string): Promise<void> {
        await this.page
            .locator("#settings")
            .evaluate((form: HTMLDetailsElement) => (form.open = true));
        const select = this.page.locator(`select[name="${name}"]`);
        if (await select.count()) await select.selectOption(value);
        else if (value === "yes") await this.page.check(`[name="${name}"]`);
        else await this.page.fill(`[name="${name}"]`, value);
    }

    async opens(files: Record<string, string | Buffer>): Promise<void> {
        await this.page.setInputFiles(
            "#file-input",
            Object.entries(files).map(([name, content]) => ({
                name,
                mimeType: "text/plain",
                buffer: Buffer.from(content),
            })),
        );
    }

    /** A row of the Share dialog. */
    async copies(label: string): Promise<string> {
        await this.press("Share");
        const value = await this.page
            .getByRole("textbox", { name: label, exact: true })
            .inputValue();
        await this.page.keyboard.press("Escape");
        return value;
    }

    /** Into the folder that SCREENSHOTS names, if any. */
    async photographs(name: string): Promise<void> {
        const folder = process.env.SCREENSHOTS;
        const fullPage = (this.page.viewportSize()?.width ?? 0) < 800;
        if (folder)
            await this.page.screenshot({ path: resolve(TOP, folder, `${name}.png`), fullPage });
    }
}
