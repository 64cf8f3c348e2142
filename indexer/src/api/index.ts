import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { accounts } from "./accounts";
import { assets } from "./assets";
import { issuers } from "./issuers";
import { listings } from "./listings";

// Read-only, and every list is paged. lib/index has the client and the shapes of the answers.
const api = new Hono()
  .route("/", assets)
  .route("/", accounts)
  .route("/", issuers)
  .route("/", listings);

api.onError((error) => {
  if (error instanceof HTTPException) return error.getResponse();
  throw error;
});

export default api;
