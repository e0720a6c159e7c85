// The same grid in Cytoscape.js and vis-network: fixed positions, no labels, straight edges, no physics.
import { join } from "node:path";
import { blankPage } from "./browser.mjs";
import { root } from "./common.mjs";

// These run in the page. Each draws the graph, and gives a way to recolor nodes and to set the view.

function inCytoscape({ nodes, edges }) {
  const cy = globalThis.cytoscape({
    container: document.querySelector("div"),
    elements: [
      ...nodes.map(({ id, x, y }) => ({
        data: { id: `n${id}` },
        position: { x, y },
      })),
      ...edges.map(([from, to]) => ({
        data: { source: `n${from}`, target: `n${to}` },
      })),
    ],
    layout: { name: "preset", padding: 6 },
    style: [
      { selector: "node", style: { width: 60, height: 60 } },
      { selector: "edge", style: { "curve-style": "haystack", width: 8 } },
    ],
  });
  cy.on("render", () => bench.seen.pictures++);
  const [all, zoom, pan] = [cy.nodes(), cy.zoom(), { ...cy.pan() }];
  globalThis.library = {
    recolor: (ids, color) =>
      cy.batch(() =>
        ids.forEach((id) => all[id].style("background-color", color)),
      ),
    view: (factor, shift) =>
      cy.viewport({ zoom: zoom * factor, pan: { x: pan.x + shift, y: pan.y } }),
  };
}

function inVisNetwork({ nodes, edges }) {
  const { DataSet, Network } = globalThis.vis;
  const data = {
    nodes: new DataSet(nodes),
    edges: new DataSet(edges.map(([from, to]) => ({ from, to }))),
  };
  const network = new Network(document.querySelector("div"), data, {
    physics: false,
    layout: { improvedLayout: false },
    nodes: { shape: "dot", size: 30 },
    edges: { smooth: false, color: { inherit: false } },
  });
  network.fit();
  network.on("afterDrawing", () => bench.seen.pictures++);
  const [scale, position] = [network.getScale(), network.getViewPosition()];
  globalThis.library = {
    recolor: (ids, color) =>
      data.nodes.update(ids.map((id) => ({ id, color }))),
    view: (factor, shift) =>
      network.moveTo({
        scale: scale * factor,
        position,
        offset: { x: shift, y: 0 },
      }),
  };
}

const LIBRARIES = [
  ["Cytoscape.js", "cytoscape/dist/cytoscape.min.js", inCytoscape],
  [
    "vis-network",
    "vis-network/standalone/umd/vis-network.min.js",
    inVisNetwork,
  ],
];

function grid(side) {
  const nodes = Array.from({ length: side * side }, (_, id) => ({
    id,
    x: 100 * (id % side),
    y: 100 * Math.floor(id / side),
  }));
  const rightward = nodes
    .filter(({ id }) => (id + 1) % side)
    .map(({ id }) => [id, id + 1]);
  return {
    nodes,
    edges: [
      ...rightward,
      ...nodes.slice(side).map(({ id }) => [id - side, id]),
    ],
  };
}

/** Each library's `name`, and its frames a second in `restyling` and `moving`, on a canvas of this size. */
export async function libraryRates(side, { width, height }, seconds) {
  const rates = [];
  for (const [name, script, draw] of LIBRARIES) {
    const page = await blankPage();
    await page.evaluate(
      (size) => (document.body.innerHTML = `<div style="${size}"></div>`),
      `width:${width}px;height:${height}px`,
    );
    await page.addScriptTag({ path: join(root, "bench/node_modules", script) });
    await page.evaluate(draw, grid(side));
    const rate = async (work) => {
      const film = ([work, count, seconds]) => {
        const { library } = globalThis;
        const hundredth = (frame) =>
          Array.from(
            { length: count / 100 },
            (_, index) => (((frame * count) / 100 + index) * 7919) % count,
          );
        const acts = {
          restyling: (frame) =>
            library.recolor(
              hundredth(frame),
              `#${(0x100000 + Math.floor(Math.random() * 0xefffff)).toString(16)}`,
            ),
          moving: (frame) =>
            library.view(
              1 - 0.01 * Math.abs(20 - (frame % 40)),
              3 * Math.abs(15 - (frame % 30)),
            ),
        };
        return bench.film(seconds, acts[work]);
      };
      await page.evaluate(film, [work, side * side, 1.5]);
      return (await page.evaluate(film, [work, side * side, seconds])).rate;
    };
    rates.push({
      name,
      restyling: await rate("restyling"),
      moving: await rate("moving"),
    });
    await page.close();
  }
  return rates;
}
