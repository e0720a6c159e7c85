// Starts the wasm, and does for it what it cannot: make workers, and speak after a panic.
"use strict";

(() => {
  /** The script that wasm-bindgen wrote. In the offline file it is inline, and so is the wasm. */
  const glue = /** @type {HTMLScriptElement} */ (
    document.getElementById("cicada-glue")
  );
  const offline = !glue.src;

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
   * @param {...(Node | string)} children
   */
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  /** The page's icon as a picture, which takes itself away if it cannot be loaded. */
  function logo() {
    const icon = /** @type {HTMLLinkElement} */ (
      document.querySelector("link[rel=icon]")
    );
    const image = element("img", { src: icon.href, alt: "" });
    image.onerror = () => image.remove();
    return image;
  }

  /**
   * Covers the page. A modal dialog rises above any that the page has open and makes the rest inert.
   * The first call wins, since one failure tends to set off others.
   * @param {{ title: string, advice: string, detail?: string, actions?: HTMLButtonElement[] }} failure
   */
  function showFailure({ title, advice, detail, actions = [] }) {
    if (document.getElementById("boot-stopped")) return;
    const reload = element(
      "button",
      { onclick: () => location.reload() },
      "Reload",
    );
    const dialog = element(
      "dialog",
      { id: "boot-stopped", className: "boot" },
      logo(),
      element("h1", { id: "boot-title" }, title),
      element("p", { id: "boot-advice" }, advice),
    );
    if (detail) dialog.append(element("pre", {}, detail));
    dialog.append(
      element("div", { className: "boot-actions" }, ...actions, reload),
    );
    dialog.setAttribute("role", "alertdialog");
    dialog.setAttribute("aria-labelledby", "boot-title");
    dialog.setAttribute("aria-describedby", "boot-advice");
    // Nothing works behind it, so Escape must not dismiss it, nor keys reach the page's shortcuts.
    dialog.oncancel = (event) => event.preventDefault();
    dialog.onclose = () => dialog.showModal();
    for (const type of ["keydown", "keyup"]) {
      addEventListener(type, (event) => event.stopImmediatePropagation(), {
        capture: true,
      });
    }
    document.querySelector("#app > .boot")?.remove();
    document.body.append(dialog);
    dialog.showModal();
  }

  /** @param {string} scenarioJson */
  function downloadButton(scenarioJson) {
    const file = new Blob([scenarioJson], { type: "application/json" });
    const link = element("a", {
      href: URL.createObjectURL(file),
      download: "cicada-scenario.json",
    });
    return element(
      "button",
      { onclick: () => link.click() },
      "Download the scenario",
    );
  }

  /** @type {CicadaHost["crash"]} */
  function crash(message, scenarioJson) {
    if (scenarioJson) {
      showFailure({
        title: "Cicada stopped",
        advice:
          "This is a bug in Cicada, and your work is not lost. Download the scenario, reload, and open the file to carry on.",
        detail: message,
        actions: [downloadButton(scenarioJson)],
      });
    } else {
      showFailure({
        title: "Cicada stopped",
        advice: "This is a bug in Cicada. Reload to start again.",
        detail: message,
      });
    }
  }

  /**
   * A worker's whole program, after the glue; it travels as text, so it can use nothing around it.
   * Its first message is the module. Starting it synchronously leaves all later messages waiting, in
   * order, until the wasm has set its own handler.
   */
  function workerMain() {
    Object.assign(globalThis, {
      cicadaHost: {
        crash: (/** @type {string} */ message) =>
          reportError(new Error(message)),
      },
    });
    onmessage = ({ data: module }) => {
      onmessage = null;
      wasm_bindgen.initSync({ module });
    };
  }

  /**
   * @param {string} address
   * @param {RequestInit} [options]
   */
  async function download(address, options) {
    const response = await fetch(address, options);
    if (!response.ok) {
      throw new Error(`${address}: HTTP status ${response.status}`);
    }
    return response;
  }

  /** @param {number} share How much of the wasm has arrived, from 0 to 1. */
  function showProgress(share) {
    const bar = document.querySelector(".boot progress");
    const percent = document.querySelector(".boot-percent");
    // The loading screen is gone once the page has started or failed.
    if (!(bar instanceof HTMLProgressElement) || !percent) return;
    bar.value = share;
    percent.textContent = `${Math.floor(100 * share)}%`;
    // The advice to reload is for a download that has stalled, not for a slow one.
    const advice = document.querySelector(".boot-slow");
    for (const delay of advice?.getAnimations() ?? []) delay.currentTime = 0;
  }

  /**
   * Counts the wasm's bytes against the size that the build noted. Content-Length would not do: a
   * host may leave it out, and one that compresses gives the compressed size.
   * @param {Response} response
   */
  async function followDownload(response) {
    const total = Number(glue.dataset.wasmBytes);
    const reader = response.body?.getReader();
    let received = 0;
    while (reader) {
      const { done, value } = await reader.read();
      if (done) return;
      received += value.length;
      showProgress(Math.min(1, received / total));
    }
  }

  /** Compiles the wasm, while it downloads if the host allows. */
  async function compileWasm() {
    let response = await download(glue.dataset.wasm ?? "");
    if (offline) {
      const gunzip = new DecompressionStream("gzip");
      response = new Response(response.body?.pipeThrough(gunzip));
    }
    // A download that breaks off also fails to compile, and is reported then.
    followDownload(response.clone()).catch(() => {});
    // Browsers refuse to compile a stream of any other type.
    if (response.headers.get("content-type") === "application/wasm") {
      return WebAssembly.compileStreaming(response);
    }
    return WebAssembly.compile(await response.arrayBuffer());
  }

  /** Read now, from the cache, so that workers still start once the network or this version is gone. */
  async function glueText() {
    if (offline) return glue.text;
    const response = await download(glue.src, { cache: "force-cache" });
    return response.text();
  }

  /** @type {CicadaHost["loadEditor"]} */
  function loadEditor() {
    if ("cicadaEditor" in globalThis) return Promise.resolve();
    const tag = document.querySelector("meta[name=cicada-editor]");
    const src = tag?.getAttribute("content") ?? "";
    return new Promise((resolve, reject) => {
      // A host may answer with some other page, which loads and defines nothing.
      const onload = () =>
        "cicadaEditor" in globalThis ? resolve(src) : reject(new Error(src));
      document.head.append(element("script", { src, onload, onerror: reject }));
    });
  }

  async function start() {
    const [module, source] = await Promise.all([compileWasm(), glueText()]);
    const program = new Blob([source, `\n;(${workerMain})();`], {
      type: "text/javascript",
    });
    const programAddress = URL.createObjectURL(program);
    const spawnWorker = () => {
      const worker = new Worker(programAddress);
      worker.postMessage(module);
      return worker;
    };
    globalThis.cicadaHost = { spawnWorker, crash, loadEditor, offline };
    await wasm_bindgen({ module_or_path: module });
    wasm_bindgen.mount();
  }

  if (typeof WebAssembly !== "object") {
    showFailure({
      title: "Cicada needs WebAssembly",
      advice:
        "It is turned off or missing in this browser. Allow it for this page, or use a current Firefox, Chrome, Edge or Safari.",
    });
  } else if (location.protocol === "file:" && !offline) {
    showFailure({
      title: "This page needs a web server",
      advice:
        "To use Cicada without one, open cicada-offline.html from the same folder.",
    });
  } else {
    document.querySelector("#app > .boot")?.prepend(logo());
    start().catch((error) =>
      showFailure({
        title: "Cicada could not start",
        advice:
          "Its program did not download in full, or this browser cannot run it. Check the connection, then reload.",
        detail: String(error),
      }),
    );
  }
})();
