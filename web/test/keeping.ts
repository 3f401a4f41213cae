// Links, reloads, saved files, and what must not cost the user's text.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { ADDRESS, native, type Tests } from "./browser";

const MINE =
    "; mine: é ☃\n;@ entry f\n;@ in a = R7.0\n;@ out b = R7.0\n;@ expect b == a\nf: RETN\n";

/** Made by the first version of the page. It must open for good: never change it. */
const LINK_1 = readFileSync("test/version-1.link", "utf8").trim();

function fragmentOf(json: string): string {
    return `#1.${deflateSync(json).toString("base64url")}`;
}

export const KEEPING: Tests = {
    async "a link of version 1 opens whole"(user) {
        await user.page.goto(ADDRESS + LINK_1);
        await user.sees("#chip-answer", "62067 / 948 = 65 remainder 447");
        await user.press("1802 routine");
        await user.sees("#results", /PASS 0x8000.* a sample of 100 inputs/);
        assert.equal(
            await user.copies("Command line"),
            "mdu verify bump.rom --contract 'notes/é.txt' --entry 0x8000 --dialect asm02 --cpu 1805 --at 0x8000 " +
                "-D A=1 -D B -I notes --link lib.asm --load more.bin@0x9000 --symbols rom.sym --mdu 2 " +
                "--mdu-at 0x3000 --mdu-group 8 --overflow-ef 3 --decoder 1882 --clock 2MHz --volts 10 " +
                "--samples 100 --seed 7 --keep-going --profile --why",
        );
    },

    async "a link holds the work, and a reload keeps later edits"(user) {
        await user.pastes(MINE);
        await user.sets("clock", "2MHz");
        const link = await user.copies("Link");
        await user.chooses("mul8.asm");
        await user.page.goto(link);
        await user.sees("#results", /PASS f /);
        assert.equal(await user.reads("#settings-made"), "--clock 2MHz");
        await user.pastes(`; later\n${MINE}`);
        await user.page.reload();
        await user.sees(".cm-content", "; later; mine: é ☃");
        await user.chooses("mul8.asm");
        await user.page.reload();
        await user.chooses("earlier");
        await user.sees(".cm-content", "; later");
    },

    async "the image and the report are saved"(user) {
        await user.chooses("mul8.asm");
        await user.press("Share");
        await user.sees("dialog", /\d bytes/);
        await user.photographs("share");
        async function saved(name: string): Promise<Buffer> {
            const [download] = await Promise.all([
                user.page.waitForEvent("download"),
                user.press(`Save ${name}`),
            ]);
            return readFileSync(await download.path());
        }
        assert.equal(String(await saved("mul8.hex")), native(["asm", "mul8.asm"]));
        assert.equal((await saved("mul8.bin")).toString("hex", 0, 7), "885287f6a7f800");
        assert.match(
            String(await saved("mul8-report.txt")),
            /^mul8: PASS\. .*\n {2}best {6}124 cycles/,
        );
    },

    async "a damaged link, a huge file and a crashed worker leave the text alone"(user) {
        const { page } = user;
        await user.pastes(MINE);
        const damaged = [
            LINK_1.slice(0, -9),
            "#nonsense",
            fragmentOf("{}"),
            fragmentOf(" ".repeat(40e6)),
        ];
        for (const fragment of [...damaged, "#2.AAAA"]) {
            await page.goto(ADDRESS + fragment);
            await user.sees(
                "#notice",
                damaged.includes(fragment) ? "link is damaged" : "newer version",
            );
            await user.press("Dismiss");
        }
        await user.opens({ "huge.asm": Buffer.alloc(2e6) });
        await user.sees("#notice", "huge.asm is too large");

        // The next instance of the command traps, as it might when memory runs out.
        for (const worker of page.workers())
            await worker.evaluate(() => {
                const main = (): never => {
                    throw new WebAssembly.RuntimeError("unreachable");
                };
                const { instantiate } = WebAssembly;
                Object.assign(WebAssembly, {
                    async instantiate(module: WebAssembly.Module, imports: WebAssembly.Imports) {
                        const { exports } = await instantiate(module, imports);
                        return { exports: { ...exports, main, __main_argc_argv: main } };
                    },
                });
            });
        assert.match(await user.runs("Check"), /^error A worker has crashed \(unreachable\)/);
        await user.photographs("crash");
        for (
            let left = page.workers().length;
            left && !(await user.runs("Check")).startsWith("PASS");
        )
            left--;
        assert.match(await user.runs("Check"), /^PASS f /);
        assert.match(await user.reads(".cm-content"), /^; mine: é ☃ /);
    },

    async "users' text stays text"(user) {
        const markup = "<img src=x onerror=alert(1)>";
        await user.opens({ [`${markup}.asm`]: MINE.replace("b == a", `len("${markup}") == b`) });
        await user.sees("#results", `len("${markup}")`);
        await user.sees(".steps", markup);
        await user.sees("#tabs", markup);
        assert.match(await user.copies("Command line"), /^mdu verify '<img .*>\.asm' /);
        assert.equal(await user.page.locator("img[src=x]").count(), 0);
    },

    async "files are added, renamed and removed"(user) {
        const answers = ["inc/two.inc", "multiply.asm", "two.inc"];
        user.page.on("dialog", (dialog) => void dialog.accept(answers.shift()));
        await user.press("Add");
        await user.pastes("two EQU 2\n");
        await user.press("Rename");
        await user.sees("#notice", "The name 'multiply.asm' is taken");
        await user.press("Rename");
        await user.press("Remove");
        assert.equal(await user.reads("#tabs"), "multiply.asm");
        await user.press("Undo");
        await user.press("two.inc");
        assert.equal(await user.reads(".cm-content"), "two EQU 2");
    },
};
