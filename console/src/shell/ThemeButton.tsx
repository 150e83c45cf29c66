import { Monitor, Moon, Sun } from "lucide-react";
import { Button } from "../ui/Button";
import { useCell } from "../ui/cell";
import { stored } from "../ui/stored";

const THEMES = {
  system: { icon: Monitor, next: "light" },
  light: { icon: Sun, next: "dark" },
  dark: { icon: Moon, next: "system" },
} as const;

const chosen = stored<keyof typeof THEMES>("theme");

export function followTheme(): void {
  const apply = () => (document.documentElement.dataset.theme = chosen.get() ?? "system");
  chosen.subscribe(apply);
  apply();
}

export function ThemeButton() {
  const theme = useCell(chosen) ?? "system";
  const { icon, next } = THEMES[theme];
  return (
    <Button tone="quiet" icon={icon} label={`Theme: ${theme}. Switch to ${next}`} onClick={() => chosen.set(next)} />
  );
}
