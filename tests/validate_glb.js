// node validate_glb.js PROGRAM FOLDER
// Runs the Khronos validator over the GLB of every shipped script, and over those that the export
// test has left in FOLDER. A warning fails as an error does.
"use strict";
const { execFileSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const validator = require("gltf-validator");

function filesUnder(folder) {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const file = path.join(folder, entry.name);
        return entry.isDirectory() ? filesUnder(file) : [file];
    });
}

async function validate(name, file) {
    const ignoredIssues = ["UNUSED_OBJECT", "UNUSED_MESH_TANGENT", "NODE_EMPTY"];
    const { issues, info } = await validator.validateBytes(fs.readFileSync(file), {
        ignoredIssues,
        maxIssues: 10,
    });
    console.log(`${name}: ${issues.numErrors} errors, ${issues.numWarnings} warnings`);
    if (issues.numErrors + issues.numWarnings > 0) {
        console.log(issues.messages);
        process.exitCode = 1;
    }
    return info;
}

async function main(program, folder) {
    for (const name of fs.readdirSync(folder).filter((name) => /^export_.*\.glb$/.test(name))) {
        await validate(name, path.join(folder, name));
    }
    const file = path.join(folder, "shipped.glb");
    for (const script of filesUnder("scripts").filter((name) => name.endsWith(".lua"))) {
        const summary = JSON.parse(execFileSync(program, ["generate", script, "--json", "-o", file]));
        const written = (await validate(script, file)).totalTriangleCount;
        // The validator counts a shared mesh once. Back faces double a leaf's triangles, and the
        // borders of a terrain's layers and its water add fewer than that.
        if (!(written > 0 && written <= 2 * summary.triangles)) {
            throw new Error(`${script}: ${written} triangles written of ${summary.triangles}`);
        }
    }
    const variants = [["--instancing"], ["--for", "godot"], ["--for", "unreal"], ["--for", "unity"]];
    for (const script of ["dungeons/crypt.lua", "forests/mixed.lua", "terrain/hills.lua"]) {
        for (const options of variants) {
            execFileSync(program, ["generate", script, "-o", file, ...options], { stdio: "ignore" });
            await validate(`${script} ${options.join(" ")}`, file);
        }
    }
    fs.unlinkSync(file);
}

main(process.argv[2], process.argv[3]).catch((error) => {
    console.error(error);
    process.exitCode = 1;
});
