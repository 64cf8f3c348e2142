import { config } from "zod/mini";

// Runs before the app. Zod would otherwise try `eval`, which the content security policy forbids.
config({ jitless: true });
