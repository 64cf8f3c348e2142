// One chain and one indexer serve all the parts, and each test goes on from the one before.
import { beforeAll } from "vitest";
import { testAssetsOfBoth } from "./versions/assets";
import { testCarryingOver } from "./versions/carrying-over";
import { testFirstSet } from "./versions/first-set";
import { testSuccessors } from "./versions/successors";
import { start } from "./versions/support";

beforeAll(start);

testFirstSet();
testAssetsOfBoth();
testCarryingOver();
testSuccessors();
