// Trunk runs this after each build, to add the wasm's size, the editor and the offline file.
import { addEditor } from "./editor.mjs";
import { writeOfflinePage } from "./offline.mjs";
import { addWasmSize } from "./wasm-size.mjs";

addWasmSize(process.env.TRUNK_STAGING_DIR);
await addEditor(process.env.TRUNK_STAGING_DIR);
writeOfflinePage(process.env.TRUNK_STAGING_DIR);
