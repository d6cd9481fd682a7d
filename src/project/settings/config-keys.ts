// The keys of howdah.json, and what to say when one is wrong.
import type { ErrorObject } from "ajv";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/nearest.js";
import { type ApproxSettings, DEFAULT_SETTINGS, type Settings, type Target, TARGETS } from "../../options.js";
import { about, ConfigurationError, isRecord, type JsonFile, violationsOf } from "../system/index.js";

export const CONFIG_FILE = "howdah.json";

/** The keys of howdah.json that decide what a file compiles to. */
export interface LanguageOptions {
  target?: Target;
  format?: Settings["format"];
  operators?: Settings["operators"];
  properties?: Settings["properties"];
  approx?: Partial<ApproxSettings>;
  adapters?: string[];
  warnings?: Settings["warnings"];
}

/** The keys of howdah.json. */
export interface Config extends LanguageOptions {
  src?: string | string[];
  out?: string;
  inPlace?: boolean;
  exclude?: string[];
  extensions?: string[];
  cache?: string;
  compileVendor?: string[];
}

function explain({ keyword, instancePath, params, data, parentSchema, message }: ErrorObject): Message {
  const key = instancePath.slice(1).replaceAll("/", ".") || "The configuration";
  const choose = (given: string, valid: string[]): string => {
    const best = nearest(given, valid);
    return best === undefined
      ? `Use one of ${valid.map((choice) => `"${choice}"`).join(", ")}`
      : `Did you mean "${best}"?`;
  };
  if (keyword === "additionalProperties") {
    const name: string = params.additionalProperty;
    return invalidConfig(
      `Unknown key "${name}"${instancePath ? ` in ${key}` : ""}`,
      choose(name, Object.keys(parentSchema!.properties)),
    );
  }
  if (keyword === "enum")
    return invalidConfig(`${key} cannot be ${JSON.stringify(data)}`, choose(String(data), params.allowedValues));
  return invalidConfig(`${key} ${message?.replace(",", " or ")}, not ${JSON.stringify(data)}`);
}

const CHOICES: Record<string, readonly unknown[]> = {
  target: TARGETS,
  inPlace: [true, false],
  format: ["pretty", "preserve"],
  operators: ["used", "all"],
  properties: ["guarded", "open"],
};

function isPlainlyValid([key, value]: [string, unknown]): boolean {
  const isText = (item: unknown): boolean => typeof item === "string" && item !== "";
  if (!Array.isArray(value)) {
    if (["$schema", "src", "out", "cache"].includes(key)) return isText(value);
    return Object.hasOwn(CHOICES, key) && CHOICES[key].includes(value);
  }
  return (
    ["src", "exclude", "extensions", "adapters", "compileVendor"].includes(key) &&
    value.length > 0 &&
    [...value].every(isText)
  );
}

/** The usual keys need no schema, which takes longer to load than most builds take to run. */
export function checked(config: unknown, file?: JsonFile): Config {
  if (isRecord(config) && Object.entries(config).every(isPlainlyValid)) return config;
  const violations = violationsOf("howdah", config).filter(({ keyword }) => keyword !== "if");
  if (violations.length === 0) return config as Config;
  throw new ConfigurationError(
    violations.map((violation) => {
      const keys = violation.instancePath
        .split("/")
        .slice(1)
        .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
      const unknown: string | undefined = violation.params.additionalProperty;
      return (
        file?.diagnose(unknown === undefined ? keys : [...keys, unknown], explain(violation), unknown !== undefined) ??
        about("", explain(violation))
      );
    }),
  );
}

/** Options from the command line or the API, without those that are not given. */
export function checkedOptions(options: Config): Config {
  return checked(Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
}

export function settingsOf(config: Config, defaults: Partial<Settings> = {}): Settings {
  const base = { ...DEFAULT_SETTINGS, ...defaults };
  const { target = base.target, format = base.format, operators = base.operators, warnings = {} } = config;
  const { properties = base.properties, adapters = base.adapters } = config;
  return {
    ...base,
    target,
    format,
    operators,
    properties,
    adapters,
    warnings,
    approx: { ...base.approx, ...config.approx },
  };
}
