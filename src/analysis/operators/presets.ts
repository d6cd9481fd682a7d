// The presets, and what holds of their libraries' classes in every release, whether or not the build can read them.
import { fold } from "../../syntax/names.js";

export interface Preset {
  /** Below the runtime's namespace. */
  class: string;
  /** The Composer package that it needs has the preset's name. */
  needsPackage: boolean;
}

export const PRESETS = new Map<string, Preset>([
  ["brick/math", { class: "Presets\\BrickMath", needsPackage: true }],
  ["brick/money", { class: "Presets\\BrickMoney", needsPackage: true }],
  ["moneyphp/money", { class: "Presets\\MoneyPhp", needsPackage: true }],
  ["dates", { class: "Presets\\Dates", needsPackage: false }],
]);

export interface LibraryClass {
  name: string;
  preset: string;
  parent?: string;
  /** The methods that return an object of this very class. A class that has them is final. */
  makers?: RegExp;
}

const NUMBER = "Brick\\Math\\BigNumber";
const AMOUNT = "Brick\\Money\\AbstractMoney";
const BRICK =
  /^(?:of|ofMinor|ofUnscaledValue|ofFraction|zero|one|ten|plus|minus|multipliedBy|dividedBy|power|negated|abs)$/i;

const DECIMAL = new RegExp(`${BRICK.source}|^(?:toScale|exactlyDividedBy|dividedByExact|remainder|sqrt)$`, "i");

const LIBRARY_CLASSES: LibraryClass[] = [
  { name: NUMBER, preset: "brick/math" },
  { name: "Brick\\Math\\BigInteger", preset: "brick/math", parent: NUMBER, makers: BRICK },
  { name: "Brick\\Math\\BigDecimal", preset: "brick/math", parent: NUMBER, makers: DECIMAL },
  { name: "Brick\\Math\\BigRational", preset: "brick/math", parent: NUMBER, makers: BRICK },
  { name: AMOUNT, preset: "brick/money" },
  { name: "Brick\\Money\\Money", preset: "brick/money", parent: AMOUNT, makers: BRICK },
  { name: "Brick\\Money\\RationalMoney", preset: "brick/money", parent: AMOUNT, makers: BRICK },
  {
    name: "Money\\Money",
    preset: "moneyphp/money",
    makers: /^(?:[A-Z]{3}|add|subtract|multiply|divide|negative|absolute)$/,
  },
];

const BY_NAME = new Map(LIBRARY_CLASSES.map((entry) => [fold(entry.name), entry]));

/** Undefined too if the build or a compiled package has a class of its own by that name. */
export function libraryClass(
  index: { class(name: string): { info: { origin?: string } } | undefined },
  name: string,
): LibraryClass | undefined {
  const entry = BY_NAME.get(fold(name));
  const known = entry && index.class(name);
  return known && known.info.origin !== "vendor" ? undefined : entry;
}

/** The preset for the library that a name belongs to. It is asked about every name in a build. */
export function presetOfName(name: string): string | undefined {
  return name.startsWith("Brick\\M") || name.startsWith("Money\\") ? BY_NAME.get(fold(name))?.preset : undefined;
}
