// The same grid in Cytoscape.js and vis-network: fixed positions, no labels, straight edges, no physics.
import { join } from "node:path";
import { blankPage } from "./browser.mjs";
import { root } from "./common.mjs";

// These run in the page. The first two each draw the graph, and give a way to recolor nodes and to set the view.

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
  const all = cy.nodes();
  const zoom = cy.zoom();
  const pan = { ...cy.pan() };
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
  const scale = network.getScale();
  const position = network.getViewPosition();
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

/** Films the library at `work`, on a graph of `nodeCount` nodes. */
function filmLibrary({ work, nodeCount, seconds }) {
  const { library } = globalThis;

  /** Gives a hundredth of the nodes a new color. A prime stride scatters them over the grid. */
  function restyling(frame) {
    const batch = nodeCount / 100;
    const ids = Array.from(
      { length: batch },
      (_, index) => ((frame * batch + index) * 7919) % nodeCount,
    );
    const sixHexDigits = 0x100000 + Math.floor(Math.random() * 0xefffff);
    library.recolor(ids, `#${sixHexDigits.toString(16)}`);
  }

  /** Zooms and pans, to and fro. */
  function moving(frame) {
    const factor = 1 - 0.01 * Math.abs(20 - (frame % 40));
    const shift = 3 * Math.abs(15 - (frame % 30));
    library.view(factor, shift);
  }

  return bench.film(seconds, work === "restyling" ? restyling : moving);
}

const LIBRARIES = [
  {
    name: "Cytoscape.js",
    script: "cytoscape/dist/cytoscape.min.js",
    draw: inCytoscape,
  },
  {
    name: "vis-network",
    script: "vis-network/standalone/umd/vis-network.min.js",
    draw: inVisNetwork,
  },
];
const WARM_UP_SECONDS = 1.5;

function grid(side) {
  const nodes = [];
  const rightward = [];
  const downward = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const id = row * side + column;
      nodes.push({ id, x: 100 * column, y: 100 * row });
      if (column + 1 < side) rightward.push([id, id + 1]);
      if (row + 1 < side) downward.push([id, id + side]);
    }
  }
  return { nodes, edges: [...rightward, ...downward] };
}

/** Each library's `name`, and its frames a second in `restyling` and `moving`, on a canvas of this size. */
export async function libraryRates(side, { width, height }, seconds) {
  const nodeCount = side * side;
  async function rateOf(page, work) {
    await page.evaluate(filmLibrary, {
      work,
      nodeCount,
      seconds: WARM_UP_SECONDS,
    });
    const { rate } = await page.evaluate(filmLibrary, {
      work,
      nodeCount,
      seconds,
    });
    return rate;
  }

  const rates = [];
  for (const { name, script, draw } of LIBRARIES) {
    const page = await blankPage();
    await page.evaluate((size) => {
      document.body.innerHTML = `<div style="${size}"></div>`;
    }, `width:${width}px;height:${height}px`);
    await page.addScriptTag({ path: join(root, "bench/node_modules", script) });
    await page.evaluate(draw, grid(side));
    const restyling = await rateOf(page, "restyling");
    const moving = await rateOf(page, "moving");
    rates.push({ name, restyling, moving });
    await page.close();
  }
  return rates;
}
