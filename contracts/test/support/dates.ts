import { networkHelpers } from "./chain";

export const DAY = 86_400;

/** The contracts' form of a date: days since 1970. */
export const day = (isoDate) => Date.parse(`${isoDate}T00:00:00Z`) / 1000 / DAY;

/** The day on which every fixture starts. */
export const TODAY = day("2030-01-15");

export const secondsOf = (date) => BigInt(date * DAY);

export const now = async () => BigInt(await networkHelpers.time.latest());

/** Mines a block on that day, so that reads see it too. */
export const travelTo = (date, secondOfDay = 0) =>
  networkHelpers.time.increaseTo(date * DAY + secondOfDay);

/** Gives the next transaction exactly this time. */
export const nextBlockAt = (timestamp) => networkHelpers.time.setNextBlockTimestamp(timestamp);

/** The earliest and the latest date that any terms may name. */
export const FIRST_DAY = day("1980-01-01");
export const LAST_DAY = day("2199-12-31");
