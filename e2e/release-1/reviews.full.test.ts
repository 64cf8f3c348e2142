// What is signed is what was reviewed, through the app's actions, on assets of both versions.
// One chain serves all the parts.
import { beforeAll } from "vitest";
import { testClaims } from "./reviews/claims";
import { testNotes } from "./reviews/notes";
import { testPayments } from "./reviews/payments";
import { testPuts } from "./reviews/puts";
import { start } from "./reviews/support";
import { testTrades } from "./reviews/trades";

beforeAll(start);

testTrades();
testPayments();
testClaims();
testNotes();
testPuts();
