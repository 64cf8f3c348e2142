import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { accounts } from "./accounts";
import { assets } from "./assets";
import { bundles } from "./bundles";
import { descriptions } from "./descriptions";
import { readHead } from "./head";
import { issuers } from "./issuers";
import { listings } from "./listings";
import { offerings } from "./offerings";
import { people } from "./people";
import { receivables } from "./receivables";
import { records } from "./records";
import { recoveries } from "./recoveries";
import { tasks } from "./tasks";

// Read-only, and every list is paged. lib/index has the client and the shapes of the answers.
const api = new Hono()
  .get("/head", async (c) => c.json(await readHead()))
  // A half-built index would pass for a short list.
  .use(async (c, next) => ((await readHead()).ready ? next() : c.text("Not ready.", 503)))
  .route("/", assets)
  .route("/", accounts)
  .route("/", issuers)
  .route("/", receivables)
  .route("/", records)
  .route("/", descriptions)
  .route("/", people)
  .route("/", recoveries)
  .route("/", tasks)
  .route("/", offerings)
  .route("/", bundles)
  .route("/", listings);

api.onError((error) => {
  if (error instanceof HTTPException) return error.getResponse();
  throw error;
});

export default api;
