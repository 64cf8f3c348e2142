import type { ComponentType } from "react";
import type { BookPageProps } from "@/components/asset/found";
import { BondPage } from "@/components/bond/bond-page";
import { InvoicePage } from "@/components/invoice/invoice-page";
import { NotePage } from "@/components/note/note-page";
import { SharePage } from "@/components/share/share-page";
import type { Kind } from "@/lib/assets";

interface InstrumentView {
  /** Everything under `/asset/[book]/`. */
  Page: ComponentType<BookPageProps>;
}

export const INSTRUMENT_VIEWS: Record<Kind, InstrumentView> = {
  invoice: { Page: InvoicePage },
  note: { Page: NotePage },
  bond: { Page: BondPage },
  share: { Page: SharePage },
};
