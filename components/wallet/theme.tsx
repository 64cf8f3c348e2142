import { lightTheme, type Theme } from "@rainbow-me/rainbowkit";
import { Wallet } from "lucide-react";
import type { ReactNode } from "react";

const base = lightTheme({ borderRadius: "small" });

/** The page's own colours, which follow light and dark by themselves. */
export const WALLET_THEME: Theme = {
  ...base,
  fonts: { body: "inherit" },
  colors: {
    ...base.colors,
    accentColor: "var(--ink)",
    accentColorForeground: "var(--paper)",
    actionButtonSecondaryBackground: "var(--wash)",
    closeButton: "var(--muted)",
    closeButtonBackground: "var(--wash)",
    generalBorder: "var(--rule)",
    menuItemBackground: "var(--wash)",
    modalBackground: "var(--card)",
    modalBorder: "var(--rule)",
    modalText: "var(--ink)",
    modalTextDim: "var(--muted)",
    modalTextSecondary: "var(--muted)",
    profileAction: "var(--wash)",
    profileActionHover: "var(--rule)",
    profileForeground: "var(--card)",
  },
};

export function WalletAvatar({ size }: { size: number }): ReactNode {
  return (
    <span
      className="grid place-items-center rounded-full bg-wash text-ink"
      style={{ width: size, height: size }}
    >
      <Wallet size={size / 2} aria-hidden />
    </span>
  );
}
