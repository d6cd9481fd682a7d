// Code outside the build that lists an object's properties from within its class.
import { fold } from "../../syntax/names.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { Listing } from "../program/signatures.js";

export interface Lister {
  /** The class, trait or interface. */
  name: string;
  method: string;
  listing: Listing;
  /** Whether it runs in the scope of the class itself, as a trait does. */
  isInside: boolean;
}

/** For a build that cannot read the library, and for an interface, whose listing is in another class. */
const WELL_KNOWN = new Map([
  ["illuminate\\mail\\mailable", "buildViewData"],
  ["illuminate\\view\\component", "extractPublicProperties"],
  ["illuminate\\queue\\serializesmodels", "__serialize"],
  ["illuminate\\contracts\\broadcasting\\shouldbroadcast", "broadcastWith"],
  ["illuminate\\contracts\\broadcasting\\shouldbroadcastnow", "broadcastWith"],
  ["livewire\\component", "all"],
]);

function listingsOf(name: string, known: Hierarchy | undefined): [method: string, listing: Listing][] {
  if (known && known.info.flavor !== "interface") return Object.entries(known.info.listings ?? {});
  const method = WELL_KNOWN.get(fold(name));
  return method ? [[method, "reflection"]] : [];
}

/** Those that the class has not overridden. */
export function listersOf(type: Hierarchy): Lister[] {
  const namedBy = (source: Hierarchy | undefined): string[] =>
    source ? [source.info.parent ?? [], source.info.interfaces, source.info.traits].flat() : [];
  const inside = [type, ...type.traits()].flatMap((source) => source?.info.traits ?? []);
  const relatives = [type, ...type.supertypes(), ...type.lineage().flatMap((member) => member.traits())];
  const isOverridden = (method: string): boolean => {
    const found = type.method(method);
    return found !== undefined && (found.trait ?? found.owner).info.origin !== "vendor";
  };
  return [...new Set(relatives.flatMap(namedBy))].flatMap((name) =>
    listingsOf(name, type.index.class(name))
      .filter(([method]) => !isOverridden(method))
      .map(([method, listing]) => ({ name, method, listing, isInside: inside.includes(name) })),
  );
}
