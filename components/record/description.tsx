import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import type { Asset } from "@/lib/chain/asset";
import { useAbout } from "@/lib/hooks/record";
import { useRoles } from "@/lib/hooks/servicing";
import { abilitiesOf } from "@/lib/instruments";
import { Paragraphs } from "./paragraphs";

const DescriptionDialog = dynamic(async () => (await import("./dialogs")).DescriptionDialog, {
  ssr: false,
});

/** Where there is none, only the issuer's people see anything: a button to add one. */
export function Description({ asset }: { asset: Asset }): ReactNode {
  const about = useAbout(asset);
  const keeper = about?.keeper ?? asset;
  const mayEdit = useRoles(keeper).includes("issuing") && abilitiesOf(keeper).describes;
  const [editing, setEditing] = useState(false);
  if (!about) return null;

  const { paragraphs } = about;
  const button = mayEdit && (
    <Button size="small" className="self-start" onClick={() => setEditing(true)}>
      {paragraphs.length > 0 ? "Edit the description" : "Add a description"}
    </Button>
  );
  return (
    <>
      {paragraphs.length > 0 ? (
        <Section title="About" aside={button}>
          <Paragraphs paragraphs={paragraphs} />
        </Section>
      ) : (
        button
      )}
      {editing && (
        <DescriptionDialog {...{ asset, paragraphs }} onClose={() => setEditing(false)} />
      )}
    </>
  );
}
