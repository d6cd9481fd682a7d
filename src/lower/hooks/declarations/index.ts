// What becomes of a class that declares hooks or set visibility.
import type { Lowering } from "../../shared/emitter.js";
import { lowerEncodedArgument, lowerReturnedPayload, lowerStorageCall } from "./calls.js";
import { lowerAssertedProperty, lowerWritableTest } from "./questions.js";
import { lowerMagicCall, lowerMethod } from "./methods.js";
import { lowerPromotedParameter, lowerPropertyGroup } from "./properties.js";
import { lowerSiblingAccess } from "./siblings.js";
import { lowerMagicConstant, lowerParentHook } from "./storage.js";

export { contributeHooks } from "./classes.js";

export const hookDeclarationLowering: Lowering = {
  PropertyGroup: lowerPropertyGroup,
  Parameter: lowerPromotedParameter,
  Method: lowerMethod,
  Identifier: lowerMagicCall,
  MagicConstant: lowerMagicConstant,
  StaticCall: lowerParentHook,
  Property: lowerSiblingAccess,
  Argument: lowerEncodedArgument,
  Arguments: lowerAssertedProperty,
  MethodCall: lowerWritableTest,
  Call: lowerStorageCall,
  Command: lowerReturnedPayload,
};
