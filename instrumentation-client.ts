import { z } from "zod";

// Runs before the app. Zod would otherwise try `eval`, which the content security policy forbids.
z.config({ jitless: true });
