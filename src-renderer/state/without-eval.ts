import { config } from "zod";

// Imported first: zod otherwise tries eval when a schema is made, which the page's policy forbids.
config({ jitless: true });
