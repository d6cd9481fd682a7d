import type { Lowering } from "../emitter.js";
import { lowerAccess } from "./accesses.js";
import { lowerListedArgument, lowerListingCall, lowerListingCallback } from "./listing-calls.js";
import {
  lowerArrayCast,
  lowerEncodedSelf,
  lowerForeach,
  lowerHookReflection,
  lowerPropertyReflection,
} from "./listings.js";
import { lowerMagicCall, lowerMethod } from "./methods.js";
import { lowerPromotedParameter, lowerPropertyGroup } from "./properties.js";
import { lowerMagicConstant, lowerParentHook } from "./storage.js";
import { lowerDirectWrite, lowerWriteOrder } from "./writes.js";

export { contributeHooks } from "./classes.js";

export const hookLowering: Lowering = {
  PropertyGroup: lowerPropertyGroup,
  Parameter: lowerPromotedParameter,
  Method: lowerMethod,
  Identifier: lowerMagicCall,
  MagicConstant: lowerMagicConstant,
  StaticCall: lowerParentHook,
  Property: lowerAccess,
  Assign: lowerDirectWrite,
  Update: lowerDirectWrite,
  Command: lowerEncodedSelf,
  Foreach: lowerForeach,
  Unary: lowerArrayCast,
  Call: lowerListingCall,
  Argument: (node, emitter) => lowerListedArgument(node, emitter) ?? lowerListingCallback(node, emitter),
  New: lowerPropertyReflection,
  MethodCall: lowerHookReflection,
};

/** Comes after the operators, which put the compound assignments that they take in order themselves. */
export const writeOrderLowering: Lowering = { Assign: lowerWriteOrder };
