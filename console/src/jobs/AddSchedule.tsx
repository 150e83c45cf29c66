import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "../api/client";
import { refresh, useProject } from "../projects/project";
import { Dialog } from "../ui/Dialog";
import { Field, Fields, Form, Submit } from "../ui/Form";
import { cronOf, DAYS, type Preset, RHYTHMS } from "./cron";
import { USUAL_OUTPUT } from "./jobs";
import { options, OutputFields } from "./OutputFields";

const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([OWN_ZONE, "UTC", ...Intl.supportedValuesOf("timeZone")])];

export function AddSchedule({ onClose }: { onClose: () => void }) {
  const project = useProject().name;
  const [preset, setPreset] = useState<Preset>({ rhythm: "daily", time: "03:00", day: 1 });
  const [custom, setCustom] = useState<string>();
  const [timeZone, setTimeZone] = useState(OWN_ZONE);
  const [output, setOutput] = useState(USUAL_OUTPUT);
  const cron = custom ?? cronOf(preset);
  const rhythm = custom === undefined ? preset.rhythm : "custom";

  const add = useMutation({
    mutationFn: async () => {
      const body = { cron: cron.trim(), timeZone, ...output };
      await api.POST("/api/v1/projects/{project}/schedules", { params: { path: { project } }, body });
      await refresh(project);
    },
    onSuccess: onClose,
    meta: { inline: true },
  });

  function choose(chosen: string) {
    setCustom(chosen === "custom" ? cron : undefined);
    if (chosen !== "custom") setPreset({ ...preset, rhythm: chosen as Preset["rhythm"] });
  }

  return (
    <Dialog title="Add a schedule" onClose={onClose}>
      <Form onSubmit={() => add.mutate()}>
        <Fields>
          <Field label="Repeat">
            <select value={rhythm} onChange={(event) => choose(event.target.value)}>
              {options({ ...RHYTHMS, custom: "Custom" })}
            </select>
          </Field>
          {rhythm === "weekly" && (
            <Field label="Day">
              <select
                value={preset.day}
                onChange={(event) => setPreset({ ...preset, day: Number(event.target.value) })}
              >
                {options(Object.fromEntries(DAYS.entries()))}
              </select>
            </Field>
          )}
          {rhythm !== "custom" && rhythm !== "hourly" && (
            <Field label="Time">
              <input
                type="time"
                required
                value={preset.time}
                onChange={(event) => setPreset({ ...preset, time: event.target.value })}
              />
            </Field>
          )}
        </Fields>
        <Fields>
          <Field label="Cron expression" hint="Minute, hour, day, month, weekday.">
            <input required spellCheck={false} value={cron} onChange={(event) => setCustom(event.target.value)} />
          </Field>
          <Field label="Time zone">
            <select value={timeZone} onChange={(event) => setTimeZone(event.target.value)}>
              {ZONES.map((zone) => (
                <option key={zone}>{zone}</option>
              ))}
            </select>
          </Field>
        </Fields>
        <OutputFields value={output} onChange={setOutput} />
        <Submit verb="Add" action={add} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
