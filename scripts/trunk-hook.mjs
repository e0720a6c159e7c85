// Trunk runs this after each build, to add the editor and the offline file.
import { addEditor } from "./editor.mjs";
import { writeOfflinePage } from "./offline.mjs";

await addEditor(process.env.TRUNK_STAGING_DIR);
writeOfflinePage(process.env.TRUNK_STAGING_DIR);
