// Trunk runs this after each build, to add the offline file that the File menu links to.
import { writeOfflinePage } from "./offline.mjs";

writeOfflinePage(process.env.TRUNK_STAGING_DIR);
