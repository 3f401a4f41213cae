// The page's reports are the native command's, to the byte.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { native, type Tests, type User } from "./browser";

async function agrees(user: User): Promise<void> {
    await user.press("Share");
    const field = (name: string): Promise<string> =>
        user.page.getByRole("textbox", { name, exact: true }).inputValue();
    const args = (await field("Command line")).split(" ").slice(1);
    assert.equal(await field("Report as JSON"), native([...args, "--json"]), args.join(" "));
    await user.page.keyboard.press("Escape");
}

export const SAME: Tests = {
    async "each routine of the shelf gets the command's report"(user) {
        const shelf = readdirSync("../routines").filter((name) => name.endsWith(".asm"));
        assert(shelf.length > 30);
        for (const name of shelf) {
            await user.chooses(name);
            if (!(await user.reads("#results"))) {
                // Enough for two shards.
                await user.sets("samples", "10000");
                await user.runs("Check");
            }
            await agrees(user);
        }
    },

    async "proofs and counted failures get the command's report"(user) {
        for (const name of ["mul32.asm", "mdu_mul16.asm", "sadd16.asm"]) {
            await user.chooses(name);
            await user.runs("Prove");
            await agrees(user);
        }
        await user.chooses("mdu_mul8.asm");
        await user.sets("mdu", "2");
        await user.sets("keep-going", "yes");
        assert.match(await user.runs("Check"), /^FAIL .* Wrong for [\d,]+ of all 65,536/);
        await agrees(user);
    },
};
