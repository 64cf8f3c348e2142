import type { ReactNode } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { ParagraphField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import type { AssetLabel } from "@/lib/chain/asset";
import { joinParagraphs, PARAGRAPH_LIMITS, parseParagraphs } from "@/lib/input/paragraphs";
import { Problems } from "@/lib/input/problems";
import { parseOptionalText, TEXT_LIMITS } from "@/lib/input/text";
import { describeAsset, setProfile } from "@/lib/record/describe";
import type { Profile } from "@/lib/record/schemas";
import { parseWebsite } from "@/lib/record/website";

const HINT = `Up to ${PARAGRAPH_LIMITS.count} paragraphs of ${PARAGRAPH_LIMITS.length} characters, with an empty line between them.`;

export function DescriptionDialog({
  asset,
  paragraphs,
  onClose,
}: {
  asset: AssetLabel;
  paragraphs: readonly string[];
  onClose: () => void;
}): ReactNode {
  const [draft, form] = useDraft(() => ({ text: joinParagraphs(paragraphs) }));
  const problems = new Problems();
  const next = problems.read("text", () => parseParagraphs(draft.text)) ?? [];
  if (next.length + paragraphs.length === 0) problems.add("text", "Enter a description.");
  return (
    <ActionDialog
      title={`Describe ${asset.title}`}
      description="Say what it is, and what pays it. A description is no term: you can replace it, or empty it."
      {...{ form, problems, onClose }}
      action={describeAsset(asset, next)}
    >
      <ParagraphField name="text" label="Description" hint={HINT} tall />
    </ActionDialog>
  );
}

export function ProfileDialog({
  profile,
  onClose,
}: {
  profile: Profile;
  onClose: () => void;
}): ReactNode {
  const [draft, form] = useDraft(() => ({
    text: joinParagraphs(profile.paragraphs),
    website: profile.website,
    contact: profile.contact,
  }));
  const problems = new Problems();
  const paragraphs = problems.read("text", () => parseParagraphs(draft.text)) ?? [];
  const website = problems.read("website", () => parseWebsite(draft.website)) ?? "";
  const contact =
    problems.read("contact", () => parseOptionalText(draft.contact, TEXT_LIMITS.text)) ?? "";
  return (
    <ActionDialog
      title="Edit the profile"
      description="Tell investors who you are. Any part can stay empty."
      {...{ form, problems, onClose }}
      action={setProfile(profile, { paragraphs, website, contact })}
    >
      <ParagraphField name="text" label="Description" hint={HINT} tall />
      <TextField name="website" label="Website" placeholder="https://" inputMode="url" />
      <TextField name="contact" label="Contact" hint="An email address or a telephone number." />
    </ActionDialog>
  );
}
