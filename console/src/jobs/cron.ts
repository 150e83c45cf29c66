export const RHYTHMS = {
  hourly: "Every hour",
  daily: "Every day",
  weekdays: "Monday to Friday",
  weekly: "Every week",
  monthly: "On the 1st of each month",
};

export const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

export interface Preset {
  rhythm: keyof typeof RHYTHMS;
  /** As in `03:30`. */
  time: string;
  /** An index of `DAYS`. */
  day: number;
}

export function cronOf({ rhythm, time, day }: Preset): string {
  if (rhythm === "hourly") return "0 * * * *";
  const [hour = 0, minute = 0] = time.split(":").map(Number);
  return `${minute} ${hour} ${{ daily: "* * *", weekdays: "* * 1-5", weekly: `* * ${day}`, monthly: "1 * *" }[rhythm]}`;
}

/** An expression in words, if a preset gives it. */
export function describeCron(cron: string): string | undefined {
  if (cron === "@hourly" || cron === "0 * * * *") return RHYTHMS.hourly;
  const [, minute, hour, days] = /^(\d\d?) (\d\d?) (.+)$/.exec(cron === "@daily" ? "0 0 * * *" : cron) ?? [];
  const words = new Map([
    ["* * *", RHYTHMS.daily],
    ["* * 1-5", RHYTHMS.weekdays],
    ["1 * *", RHYTHMS.monthly],
    ...DAYS.map((name, day) => [`* * ${day}`, `Every ${name}`] as const),
  ]).get(days ?? "");
  return words && `${words} at ${hour?.padStart(2, "0")}:${minute?.padStart(2, "0")}`;
}
