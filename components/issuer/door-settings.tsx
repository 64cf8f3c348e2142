import { type ReactNode, useState } from "react";
import { IdentityLink } from "@/components/admission/identity-link";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { AddressField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { HexValue } from "@/components/ui/values";
import { setIdentityLink, setIdentityRegistry } from "@/lib/chain/actions/admissions";
import { parseAddress } from "@/lib/input/address";
import { parseWebLink } from "@/lib/input/link";
import { Problems } from "@/lib/input/problems";
import { type DoorProps, Setting } from "./setting";

type DialogProps = Omit<DoorProps, "mayEdit"> & { onClose: () => void };

/** The issuer's link for identity checks, and the outside registry that it accepts. */
export function DoorSettings({ issuer, door, mayEdit }: DoorProps): ReactNode {
  const start = useTransaction();
  const [open, setOpen] = useState<"link" | "registry" | null>(null);
  const dialog = { issuer, door, onClose: (): void => setOpen(null) };
  const button = (label: string, onClick: () => void): ReactNode =>
    mayEdit && (
      <Button size="small" onClick={onClick}>
        {label}
      </Button>
    );
  return (
    <>
      <Setting action={button(door.link ? "Change the link" : "Set a link", () => setOpen("link"))}>
        {door.link ? (
          <>
            Investors are sent for identity checks to <IdentityLink link={door.link} />
          </>
        ) : (
          "Investors who ask to be listed get no link for identity checks."
        )}
      </Setting>
      {door.registry ? (
        <Setting
          action={button("Stop accepting it", () => start(setIdentityRegistry(issuer, null)))}
        >
          Whoever the registry at <HexValue value={door.registry} name="registry's address" />{" "}
          vouches for counts as listed too, and is not shown above.
        </Setting>
      ) : (
        <Setting action={button("Accept a registry", () => setOpen("registry"))}>
          No outside registry is accepted: only your own list counts.
        </Setting>
      )}
      {open === "link" && <LinkDialog {...dialog} />}
      {open === "registry" && <RegistryDialog {...dialog} />}
    </>
  );
}

function LinkDialog({ issuer, door, onClose }: DialogProps): ReactNode {
  const [draft, form] = useDraft(() => ({ link: door.link }));
  const problems = new Problems();
  const link = problems.read("link", () => parseWebLink(draft.link)) ?? "";
  return (
    <ActionDialog
      title="Link for identity checks"
      description="Investors see it wherever they meet your list. Scrip itself collects nothing about them."
      {...{ form, problems, onClose }}
      action={setIdentityLink(issuer, link)}
    >
      <TextField name="link" label="Link" hint="If empty, investors get no link." />
    </ActionDialog>
  );
}

function RegistryDialog({ issuer, onClose }: DialogProps): ReactNode {
  const [draft, form] = useDraft(() => ({ registry: "" }));
  const problems = new Problems();
  const registry = problems.read("registry", () => parseAddress(draft.registry));
  return (
    <ActionDialog
      title="Accept an outside registry"
      description="Whoever it says is verified counts as listed, with no request to you. It does not apply to assets of version 1."
      {...{ form, problems, onClose }}
      action={registry && setIdentityRegistry(issuer, registry)}
    >
      <AddressField
        name="registry"
        label="Registry's address"
        hint="An ERC-3643 identity registry on this chain."
      />
    </ActionDialog>
  );
}
