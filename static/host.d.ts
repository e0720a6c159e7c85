/** What static/boot.js offers the wasm. */
interface CicadaHost {
  /** A worker that runs the same module. Messages may be posted to it at once. */
  spawnWorker(): Worker;
  /** Says that Cicada stopped, and offers the scenario as a file unless it is empty. */
  crash(message: string, scenarioJson: string): void;
  /** Defines `cicadaEditor`. After a failure, the next call tries again. */
  loadEditor(): Promise<unknown>;
  /** Whether this is the single-file edition. */
  offline: boolean;
}

declare var cicadaHost: CicadaHost;

/** Defined by the script that wasm-bindgen writes. */
declare const wasm_bindgen: {
  (options: {
    module_or_path: WebAssembly.Module;
  }): Promise<WebAssembly.Exports>;
  initSync(options: { module: WebAssembly.Module }): WebAssembly.Exports;
  /** Puts the page on screen. */
  mount(): void;
  // These give JSON, of the shapes in editor/page.d.ts.
  highlights(text: string): string;
  completions(text: string, position: number): string;
  hover(text: string, position: number): string;
};
