import type { Message, Severity } from "../diagnostic.js";

type Text = [message: string, fix?: string];

/** A catalogue entry: call it with the details to get the message. */
export interface Entry<Details extends unknown[]> {
  (...details: Details): Message;
  code: string;
  severity: Severity;
}

function entryOf(severity: Severity) {
  return <Details extends unknown[]>(code: string, text: (...details: Details) => Text): Entry<Details> => {
    const create = (...details: Details): Message => {
      const [message, fix] = text(...details);
      return fix === undefined ? { code, severity, message } : { code, severity, message, fix };
    };
    return Object.assign(create, { code, severity });
  };
}

export const error = entryOf("error");
export const warning = entryOf("warning");
export const note = entryOf("note");
