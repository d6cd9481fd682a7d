// What becomes of code that reads, writes or lists such properties.
import type { Lowering } from "../../shared/emitter.js";
import { lowerAccess } from "./accesses.js";
import { lowerIsset } from "./guards.js";
import { lowerListedArgument, lowerListingCall, lowerListingCallback } from "./listing-calls.js";
import { lowerArrayCast, lowerEncodedSelf, lowerForeach } from "./listings.js";
import { lowerDirectWrite, lowerWriteOrder } from "./writes.js";

export const hookUseLowering: Lowering = {
  Property: lowerAccess,
  Offset: lowerAccess,
  StaticProperty: lowerAccess,
  Construct: lowerIsset,
  Assign: lowerDirectWrite,
  Update: lowerDirectWrite,
  Command: lowerEncodedSelf,
  Foreach: lowerForeach,
  Unary: lowerArrayCast,
  Call: lowerListingCall,
  Argument: (node, emitter) => lowerListedArgument(node, emitter) ?? lowerListingCallback(node, emitter),
};

/** Comes after the operators, which put the compound assignments that they take in order themselves. */
export const writeOrderLowering: Lowering = { Assign: lowerWriteOrder };
