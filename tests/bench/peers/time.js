// Times a peer, warm, and prints its median milliseconds and how many triangles or symbols it made.
"use strict";

/** @returns {Promise<() => number>} */
async function ezTree() {
  // It asks for its textures on import. They are no part of what is timed.
  globalThis.document = {
    createElementNS: () => ({ addEventListener() {}, removeEventListener() {} }),
  };
  const { Tree } = await import("@dgreenheck/ez-tree");
  const tree = new Tree();
  tree.loadPreset("Oak Medium");
  return () => {
    tree.generate();
    return (tree.branches.indices.length + tree.leaves.indices.length) / 3;
  };
}

/** @returns {Promise<() => number>} */
async function lindenmayer() {
  const LSystem = require("lindenmayer");
  return () => new LSystem({ axiom: "F", productions: { F: "F+FFF" } }).iterate(10).length;
}

/** @param {string} name */
async function main(name) {
  const work = await { "ez-tree": ezTree, lindenmayer }[name]();
  const warmUps = 10;
  const runs = 15;
  const times = [];
  let amount = 0;
  for (let i = 0; i < warmUps + runs; i++) {
    const start = performance.now();
    amount = work();
    times.push(performance.now() - start);
  }
  const median = times.slice(warmUps).sort((a, b) => a - b)[(runs - 1) / 2];
  console.log(`${median} ${amount}`);
}

main(process.argv[2]);
