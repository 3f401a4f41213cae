// Puts the page into one file. It runs in web/.
// usage: bundle WASM_FOLDER CADICAL_FOLDER PAGE
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync } from "node:zlib";
import { buildSync, type BuildOptions } from "esbuild";

const MAX_BYTES = 4_000_000;
const [built = "", cadical = "", output = ""] = process.argv.slice(2);
const packages = new Set<string>();

function read(path: string): string {
    return readFileSync(path, "utf8");
}

function bundled(entry: string, options: BuildOptions = {}): string {
    const { outputFiles, metafile } = buildSync({
        ...options,
        entryPoints: [entry],
        bundle: true,
        minify: true,
        target: "es2022",
        legalComments: "none",
        write: false,
        metafile: true,
    });
    for (const input of Object.keys(metafile.inputs)) {
        const name = /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(input)?.[1];
        if (name) packages.add(name);
    }
    return outputFiles[0]?.text ?? "";
}

function shelf(): Record<string, string> {
    const names = readdirSync("../routines", { recursive: true, encoding: "utf8" });
    const sources = names.filter((name) => /\.(asm|inc)$/.test(name)).sort();
    return Object.fromEntries(sources.map((name) => [name, read(`../routines/${name}`)]));
}

/** Of all that the file holds. A text that several share is given once. */
function licences(): string {
    const holders = new Map<string, string[]>();
    const files = [
        ["libmdu", "../LICENSE"],
        ["CaDiCaL", `${cadical}/LICENSE`],
        ...[...packages].sort().map((name) => [name, `node_modules/${name}/LICENSE`]),
    ];
    for (const [name = "", path = ""] of files)
        holders.set(read(path), [...(holders.get(read(path)) ?? []), name]);
    const text = Array.from(
        holders,
        ([licence, names]) => `==== ${names.join(", ")}\n\n${licence}`,
    );
    return text.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const worker = bundled("src/command/worker.ts", {
    alias: { "mdu-command": resolve(built, "mdu.mjs") },
    logOverride: { "commonjs-variable-in-esm": "silent" },
});
const script = bundled("src/main.ts", {
    define: {
        WORKER_SCRIPT: JSON.stringify(worker),
        SHELF: JSON.stringify({ "multiply.asm": read("src/multiply.asm"), ...shelf() }),
    },
});
const command = deflateSync(readFileSync(`${built}/mdu.wasm`), { level: 9 }).toString("base64");
const parts: Record<string, string> = {
    hash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
    style: `<style>${bundled("src/style/page.css")}</style>`,
    licences: licences(),
    scripts: `<script id="command" type="application/octet-stream">${command}</script>\n<script>${script}</script>`,
};
const page = read("src/page.html").replace(
    /\{\{(\w+)\}\}/g,
    (all, name: string) => parts[name] ?? all,
);
if (Buffer.byteLength(page) > MAX_BYTES) throw new Error("The page has grown beyond 4 MB.");
writeFileSync(`${output}.new`, page);
renameSync(`${output}.new`, output);
