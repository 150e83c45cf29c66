import { expect, test } from "vitest";
import { cronOf, describeCron } from "./cron";

test.each([
  ["hourly", "0 * * * *", "Every hour"],
  ["daily", "5 3 * * *", "Every day at 03:05"],
  ["weekdays", "5 3 * * 1-5", "Monday to Friday at 03:05"],
  ["weekly", "5 3 * * 0", "Every Sunday at 03:05"],
  ["monthly", "5 3 1 * *", "On the 1st of each month at 03:05"],
] as const)("the preset %s is read back from its expression", (rhythm, cron, words) => {
  expect(cronOf({ rhythm, time: "03:05", day: 0 })).toBe(cron);
  expect(describeCron(cron)).toBe(words);
});

test.each(["*/5 * * * *", "0 5 3 * * *", "0 3 1 1 *"])("%s has no words", (cron) => {
  expect(describeCron(cron)).toBeUndefined();
});
