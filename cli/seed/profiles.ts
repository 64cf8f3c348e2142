import { setProfile } from "../../lib/record/describe";
import { type Cast, NORTHWIND, SOLVANE } from "./cast";

/** Nobody can own a name under `.example`, so these websites are never confirmed. */
export async function publishProfiles({ stage, northwind, solvane }: Cast): Promise<void> {
  await stage.act(
    NORTHWIND,
    setProfile(northwind, {
      paragraphs: [
        "We carry chilled and dry goods for shops and wholesalers, with 140 lorries from three depots.",
        "Our customers pay in 60 days, so we sell some of our invoices. We borrow for lorries and depots, and repay from freight income.",
      ],
      website: "https://northwind.example",
      contact: "treasury@northwind.example",
    }),
  );
  await stage.act(
    SOLVANE,
    setProfile(solvane, {
      paragraphs: [
        "We build and run solar arrays and batteries on warehouse roofs, and sell the power to the tenants under 15-year contracts.",
        "Only those on our investor list can hold our assets. Ask to be listed on any asset's page.",
      ],
      website: "https://solvane.example",
      contact: "investors@solvane.example",
    }),
  );
}
