// node test_three.js PROGRAM FOLDER [--pictures]
// Loads plain GLB files in three.js, in headless Chromium. It leaves pictures in FOLDER: of the views
// whose brightness it measures, or with --pictures of all in views.txt, which takes minutes.
"use strict";
/* global window */
const assert = require("assert");
const { execFileSync } = require("child_process");
const fs = require("fs");
const http = require("http");
const path = require("path");
const { chromium } = require("playwright-core");

const [program, folder, pictures] = process.argv.slice(2);
const types = { ".html": "text/html", ".js": "text/javascript" };

function serve() {
    const roots = { three: path.join(__dirname, "node_modules/three"), page: __dirname, model: folder };
    const server = http.createServer((request, response) => {
        const [, root, ...rest] = path.posix.normalize(request.url).split("/");
        fs.readFile(path.join(roots[root] ?? folder, ...rest), (error, bytes) => {
            const type = types[path.extname(request.url)] ?? "application/octet-stream";
            response.writeHead(error ? 404 : 200, { "Content-Type": type }).end(bytes);
        });
    });
    return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server)));
}

async function show(page, [name, script, place, camera], ...options) {
    const file = path.join(folder, `${name}.glb`);
    const summary = JSON.parse(execFileSync(program, ["generate", script, "--json", "-o", file, ...options]));
    const points = camera.split(":").map((point) => point.split(",").map(Number));
    const draws = ["spruce", "crypt"].includes(name) || (Boolean(pictures) && name !== "forest");
    const found = await page.evaluate((values) => window.show(...values), [
        `/model/${name}.glb`,
        draws,
        place === "outside",
        ...points,
    ]);
    if (draws) {
        await page.screenshot({ path: path.join(folder, `${name}_three.png`), timeout: 0 });
    }
    fs.unlinkSync(file);
    console.log(`${name}: ${found.meshes} meshes, ${found.lights} lights`);
    assert.strictEqual(found.lights, summary.lights.length);
    return found;
}

function brightness(page, top, bottom) {
    return page.evaluate((range) => window.brightness(...range), [top, bottom]);
}

const checks = {
    async spruce(page) {
        const [top, middle] = [await brightness(page, 0, 0.3), await brightness(page, 0.4, 0.6)];
        console.log(`  its top has brightness ${top.toFixed(2)}, its middle ${middle.toFixed(2)}`);
        assert(top > 0.2 && top > 0.8 * middle);
    },
    // Nothing lights this picture but the file's own lights.
    async crypt(page, found) {
        const mean = await brightness(page, 0, 1);
        console.log(`  its brightness is ${mean.toFixed(2)}`);
        assert(found.lights > 50 && mean > 0.2 && mean < 0.6);
    },
    showcase(page, found) {
        const ground = Object.keys(found.materials).filter((name) => name.startsWith("terrain"));
        assert(ground.length >= 2 && ground.every((name) => found.materials[name]));
    },
};

async function checkInstancing(page) {
    const view = ["forest", "forests/mixed.lua", "outside", "40,25,50:0,5,0"];
    const plain = await show(page, view);
    const instanced = await show(page, view, "--instancing");
    assert.strictEqual(instanced.instances, plain.instances);
    assert(instanced.meshes < plain.meshes / 10);
}

async function main() {
    const server = await serve();
    const browser = await chromium.launch({
        executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
        args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
    });
    try {
        const page = await browser.newPage({ viewport: { width: 640, height: 480 } });
        page.on("pageerror", (error) => assert.fail(error));
        await page.goto(`http://127.0.0.1:${server.address().port}/page/three.html`);
        await page.waitForFunction(() => window.show);
        const views = fs.readFileSync(path.join(__dirname, "views.txt"), "utf8");
        for (const view of views.trim().split("\n").map((line) => line.split(" "))) {
            const found = await show(page, view);
            await checks[view[0]]?.(page, found);
        }
        await checkInstancing(page);
    } finally {
        await browser.close();
        server.close();
    }
}

main().catch((error) => {
    console.error(error);
    process.exitCode = 1;
});
