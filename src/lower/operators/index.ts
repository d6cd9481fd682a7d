import type { Lowering } from "../shared/emitter.js";
import { lowerOperatorName, lowerOwnCall } from "./declarations.js";
import { lowerApproximation, lowerAssignedOperation, lowerOperation } from "./expressions.js";
import {
  lowerMethodReflection,
  lowerOperatorReflection,
  lowerParentCallBySymbol,
  lowerSymbolName,
} from "./inspection.js";
import { lowerLibraryCall } from "./library.js";
import { lowerSwitch } from "./switch.js";
import { lowerUpdate } from "./updates.js";

export { contributeOverloads } from "./declarations.js";

export const operatorLowering: Lowering = {
  Binary: (node, emitter) => lowerApproximation(node, emitter) ?? lowerOperation(node, emitter),
  Unary: lowerOperation,
  Assign: (node, emitter) => lowerUpdate(node, emitter) ?? lowerAssignedOperation(node, emitter),
  Update: lowerUpdate,
  Switch: lowerSwitch,
  Call: lowerLibraryCall,
  Identifier: lowerOperatorName,
  Method: lowerOwnCall,
  String: lowerSymbolName,
  StaticCall: lowerParentCallBySymbol,
  MethodCall: lowerOperatorReflection,
  New: lowerMethodReflection,
};
