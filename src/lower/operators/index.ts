import type { Lowering } from "../shared/emitter.js";
import { lowerClamp } from "./clamp.js";
import { lowerOperatorName } from "./declarations.js";
import { lowerApproximation, lowerAssignedOperation, lowerOperation, lowerOperatorClosure } from "./expressions.js";
import { lowerLibraryCall } from "./library.js";
import { lowerSwitch } from "./switch.js";
import { lowerCallablePair, lowerCallBySymbol, lowerStaticCallBySymbol } from "./symbols/calls.js";
import { lowerOwnCall } from "./symbols/method.js";
import { lowerUpdate } from "./updates.js";

export { contributeOverloads } from "./declarations.js";

export const operatorLowering: Lowering = {
  Binary: (node, emitter) => lowerApproximation(node, emitter) ?? lowerOperation(node, emitter),
  Unary: lowerOperation,
  OperatorClosure: lowerOperatorClosure,
  Assign: (node, emitter) => lowerUpdate(node, emitter) ?? lowerAssignedOperation(node, emitter),
  Update: lowerUpdate,
  Switch: lowerSwitch,
  Call: (node, emitter) => lowerLibraryCall(node, emitter) ?? lowerClamp(node, emitter),
  Identifier: lowerOperatorName,
  Method: lowerOwnCall,
  Array: lowerCallablePair,
  StaticCall: lowerStaticCallBySymbol,
  MethodCall: lowerCallBySymbol,
};
