"use client";

import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { AssetCard } from "@/components/browse/asset-card";
import { OfferingList } from "@/components/offering/offering-list";
import { NotFound } from "@/components/shell/not-found";
import { Button, ButtonLink } from "@/components/ui/button";
import { type FactRow, Facts, PageHeader, Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { HexValue } from "@/components/ui/values";
import { useIndexQuery } from "@/lib/hooks/queries";
import { useRoles } from "@/lib/hooks/servicing";
import { fetchAssets } from "@/lib/index/client";
import { abilitiesOf } from "@/lib/instruments";
import { fetchProfile } from "@/lib/record/client";
import type { Profile } from "@/lib/record/schemas";
import { siteOf } from "@/lib/record/website";
import { AddressRoute } from "./address-route";
import { IssuerRecord } from "./issuer-record";
import { Paragraphs } from "./paragraphs";
import { WebsiteCheck } from "./website";

const ASSETS_SHOWN = 6;

const ProfileDialog = dynamic(async () => (await import("./dialogs")).ProfileDialog, {
  ssr: false,
});

/** Any of an issuer's contracts leads to the same page. */
export function PublicIssuerRoute({ address }: { address: string }): ReactNode {
  return (
    <AddressRoute address={address}>{(issuer) => <PublicIssuer address={issuer} />}</AddressRoute>
  );
}

function PublicIssuer({ address }: { address: Address }): ReactNode {
  return (
    <Indexed
      query={useIndexQuery(["profile", address], () => fetchProfile(address))}
      skeleton="h-96"
      empty={
        <NotFound title="Unknown issuer">
          {address} is not one of Scrip&apos;s issuers on this chain.
        </NotFound>
      }
    >
      {({ items: [profile] }) => profile && <IssuerView profile={profile} />}
    </Indexed>
  );
}

function IssuerView({ profile }: { profile: Profile }): ReactNode {
  const { address, version, name, paragraphs } = profile;
  const isOwn = useRoles({ issuer: address, version }).includes("issuing");
  const { describes } = abilitiesOf(profile);
  const [editing, setEditing] = useState(false);
  const site = siteOf(profile.website);
  return (
    <>
      <PageHeader
        title={name}
        eyebrow={<span className="eyebrow text-muted">Issuer</span>}
        aside={
          isOwn && describes && <Button onClick={() => setEditing(true)}>Edit the profile</Button>
        }
      >
        It chose this name itself, and anyone can choose the same. Go by its address.
      </PageHeader>
      <div className="flex flex-col gap-9">
        <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
          <Section title="About">
            <Paragraphs paragraphs={paragraphs} />
            {paragraphs.length === 0 && (
              <p className="text-muted">
                It has not described itself.
                {!describes && " Its contract is of version 1: to do so, it must carry over first."}
              </p>
            )}
          </Section>
          <Section title="Identity">
            <Facts rows={identityOf(profile, site)} className="-mt-2" />
            {site && <WebsiteCheck key={site.origin} {...{ site, profile, isOwn }} />}
          </Section>
        </div>
        <IssuerRecord issuer={address} />
        <OfferingList title="Open offerings" filter={{ issuer: address, open: "true" }} />
        <NewestAssets issuer={address} />
      </div>
      {editing && <ProfileDialog profile={profile} onClose={() => setEditing(false)} />}
    </>
  );
}

function identityOf({ address, contracts, website, contact }: Profile, site?: URL): FactRow[] {
  const hex = (value: Address): ReactNode => <HexValue value={value} name="issuer's address" />;
  // The host as the browser reads it, in which no letter can pass for another.
  const link = site && (
    <a href={site.href} target="_blank" rel="noreferrer nofollow ugc" className="link">
      {site.host + site.pathname.replace(/\/$/, "")}
    </a>
  );
  return [
    ["Address", hex(address)],
    ...contracts.slice(0, -1).map((earlier): FactRow => ["Earlier address", hex(earlier)]),
    ["Website", link ?? <bdi key="website">{website || "None given"}</bdi>],
    ["Contact", <bdi key="contact">{contact || "None given"}</bdi>],
  ];
}

function NewestAssets({ issuer }: { issuer: Address }): ReactNode {
  const assets = useIndexQuery(["assets of", issuer], (today) => fetchAssets({ issuer, today }));
  const total = assets.data?.total ?? 0;
  return (
    <Section
      title="Assets"
      aside={
        total > ASSETS_SHOWN && (
          <ButtonLink size="small" href={`/?issuer=${issuer}`}>
            See all {total}
          </ButtonLink>
        )
      }
    >
      <Indexed query={assets} empty={<Empty title="It has issued nothing yet" />}>
        {({ items }) => (
          <ul aria-label="Assets" className="grid grid-cols-1 gap-5 sm:grid-cols-2 lg:grid-cols-3">
            {items.slice(0, ASSETS_SHOWN).map((asset) => (
              <AssetCard key={`${asset.book}/${asset.id}`} asset={asset} />
            ))}
          </ul>
        )}
      </Indexed>
    </Section>
  );
}
