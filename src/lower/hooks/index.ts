// Hooks and set visibility before PHP 8.4: `declarations` rewrites the classes, and `uses` the code that touches them.
import type { Lowering } from "../shared/emitter.js";
import { lowerMagicCall, lowerMethod } from "./declarations/methods.js";
import { lowerPromotedParameter, lowerPropertyGroup } from "./declarations/properties.js";
import { lowerMagicConstant, lowerParentHook } from "./declarations/storage.js";
import { lowerAccess } from "./uses/accesses.js";
import { lowerEncodedArgument, lowerReturnedPayload, lowerStorageCall } from "./uses/encoding.js";
import { lowerIsset } from "./uses/guards.js";
import { lowerAssertedProperty, lowerWritableTest } from "./uses/library-calls.js";
import { lowerListedArgument, lowerListingCall, lowerListingCallback } from "./uses/listing-calls.js";
import { lowerArrayCast, lowerEncodedSelf, lowerForeach } from "./uses/listings.js";
import { lowerSiblingAccess } from "./uses/siblings.js";
import { lowerDirectWrite, lowerWriteOrder } from "./uses/writes.js";

export { contributeHooks } from "./declarations/classes.js";

export const hookLowering: Lowering = {
  PropertyGroup: lowerPropertyGroup,
  Parameter: lowerPromotedParameter,
  Method: lowerMethod,
  Identifier: lowerMagicCall,
  MagicConstant: lowerMagicConstant,
  StaticCall: lowerParentHook,
  Property: (node, emitter) => lowerSiblingAccess(node, emitter) ?? lowerAccess(node, emitter),
  Offset: lowerAccess,
  StaticProperty: lowerAccess,
  Construct: lowerIsset,
  Assign: lowerDirectWrite,
  Update: lowerDirectWrite,
  Command: (node, emitter) => lowerReturnedPayload(node, emitter) ?? lowerEncodedSelf(node, emitter),
  Foreach: lowerForeach,
  Unary: lowerArrayCast,
  Call: (node, emitter) => lowerStorageCall(node, emitter) ?? lowerListingCall(node, emitter),
  MethodCall: lowerWritableTest,
  Arguments: lowerAssertedProperty,
  Argument: (node, emitter) =>
    lowerEncodedArgument(node, emitter) ?? lowerListedArgument(node, emitter) ?? lowerListingCallback(node, emitter),
};

/** Comes after the operators, which put the compound assignments that they take in order themselves. */
export const writeOrderLowering: Lowering = { Assign: lowerWriteOrder };
