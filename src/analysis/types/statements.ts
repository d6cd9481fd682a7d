import { bindsReference, isLocal } from "../../syntax/queries.js";
import type { Command, Expression, For, Foreach, Statement, Switch, Try } from "../../syntax/tree.js";
import { branch, type Paths } from "./conditions.js";
import type { ExpressionTyper } from "./expressions.js";
import { assignTo, share } from "./places.js";
import {
  INT,
  itemOf,
  join,
  NEVER,
  NULL,
  type ValueType,
  mayBe,
  OBJECT,
  ofKinds,
  STRING,
  UNKNOWN,
} from "./value-type.js";
import { ABSENT, copyOf, meet, SHARED, type State, type Variables, widen } from "./variables.js";

/** The states that `break` and `continue` bring to one loop or `switch`. */
interface Exits {
  break: State;
  continue: State;
}

/** Follows a function's control flow, and its loops to a fixed point. */
export class StatementTyper {
  /** What the `return` statements so far give. */
  returned: ValueType = NEVER;
  private readonly typer: ExpressionTyper;
  private readonly variables: Variables;
  private readonly exits: Exits[] = [];
  /** Kept between visits, so that nested loops settle in linear time. */
  private readonly loopHeads = new Map<Statement, State>();

  constructor(typer: ExpressionTyper) {
    this.typer = typer;
    this.variables = typer.variables;
  }

  run(node: Statement): void {
    const { typer, variables } = this;
    switch (node.kind) {
      case "Block":
        return node.body.forEach((statement) => this.run(statement));
      case "Namespace":
      case "Declare":
        return node.body ? this.run(node.body) : undefined;
      case "ExpressionStatement":
        return void typer.evaluate(node.value);
      case "Command":
        return this.runCommand(node);
      case "If": {
        const [whenTrue, whenFalse] = branch(typer, node.test);
        const afterBody = this.runFrom(whenTrue, node.body);
        variables.state = meet(afterBody, node.otherwise ? this.runFrom(whenFalse, node.otherwise) : whenFalse);
        return;
      }
      case "While":
        return this.runLoop(node, () => branch(typer, node.test));
      case "DoWhile":
        return this.runLoop(
          node,
          () => [variables.state, null],
          () => branch(typer, node.test),
        );
      case "For":
        return this.runFor(node);
      case "Foreach":
        return this.runForeach(node);
      case "Switch":
        return this.runSwitch(node);
      case "Try":
        return this.runTry(node);
      case "StaticVariables":
        for (const { name, value } of node.items) {
          if (value) variables.perhaps(() => typer.evaluate(value));
          variables.bind(name.text, SHARED);
        }
    }
  }

  private runFrom(state: State, node: Statement): State {
    this.variables.state = state;
    this.run(node);
    return this.variables.state;
  }

  private test(expressions: Expression[]): Paths {
    for (const expression of expressions.slice(0, -1)) this.typer.evaluate(expression);
    return expressions.length > 0 ? branch(this.typer, expressions.at(-1)!) : [this.variables.state, null];
  }

  private runCommand({ keyword, values }: Command): void {
    const { typer, variables } = this;
    for (const value of values) {
      const type = typer.evaluate(value);
      if (keyword === "return") this.returned = join(this.returned, type);
      else if (keyword === "global") share(typer, value);
      else if (keyword === "unset" && isLocal(value)) variables.bind(value.name, ABSENT);
    }
    if (keyword === "return" && values.length === 0) this.returned = join(this.returned, ofKinds(NULL));
    if (keyword === "break" || keyword === "continue") {
      const levels = values.length === 0 ? 1 : values[0].kind === "Number" ? Number(values[0].text) : NaN;
      const targets = Number.isInteger(levels) ? [this.exits.at(-levels)] : this.exits;
      for (const exits of targets) if (exits) exits[keyword] = meet(exits[keyword], copyOf(variables.state));
    }
    if (keyword === "break" || keyword === "continue" || keyword === "return") variables.state = null;
  }

  /** `enter` and `repeat` give the path that stays in the loop and the one that leaves it. */
  private runLoop(node: Statement & { body: Statement }, enter: () => Paths, repeat?: () => Paths): void {
    const { variables } = this;
    const head = meet(this.loopHeads.get(node) ?? null, variables.state);
    this.loopHeads.set(node, head);
    const exits: Exits = { break: null, continue: null };
    this.exits.push(exits);
    do {
      variables.state = copyOf(head);
      const [entered, skipped] = enter();
      variables.state = meet(this.runFrom(entered, node.body), copyOf(exits.continue));
      const [repeated, left] = repeat?.() ?? [variables.state, null];
      exits.break = meet(meet(exits.break, skipped), left);
      variables.state = repeated;
    } while (head && widen(head, variables.state));
    this.exits.pop();
    variables.state = exits.break;
  }

  private runFor(node: For): void {
    const { typer, variables } = this;
    for (const expression of node.init) typer.evaluate(expression);
    const step = (): Paths => {
      for (const expression of node.step) typer.evaluate(expression);
      return [variables.state, null];
    };
    this.runLoop(node, () => this.test(node.test), step);
  }

  private runForeach(node: Foreach): void {
    const { typer, variables } = this;
    const source = typer.evaluate(node.source);
    const byRef = node.byRef || bindsReference(node.value);
    if (byRef) share(typer, node.source);
    this.runLoop(node, () => {
      const finished = copyOf(variables.state);
      assignTo(typer, node.value, byRef ? UNKNOWN : itemOf(source), node.byRef);
      if (node.key) assignTo(typer, node.key, byRef || mayBe(source, OBJECT) ? UNKNOWN : ofKinds(INT | STRING));
      return [variables.state, finished];
    });
  }

  private runSwitch(node: Switch): void {
    const { typer, variables } = this;
    typer.evaluate(node.subject);
    const selected = node.cases.map(({ test }) => {
      if (test) typer.evaluate(test);
      // PHP reads a variable subject again for each case.
      if (isLocal(node.subject)) typer.evaluate(node.subject);
      return copyOf(variables.state);
    });
    const unselected = variables.state;
    const exits: Exits = { break: node.cases.some(({ test }) => !test) ? null : copyOf(unselected), continue: null };
    this.exits.push(exits);
    variables.state = null;
    node.cases.forEach(({ test, body }, position) => {
      variables.state = meet(variables.state, test ? selected[position] : copyOf(unselected));
      for (const statement of body) this.run(statement);
    });
    this.exits.pop();
    variables.state = meet(meet(variables.state, exits.break), exits.continue);
  }

  private runTry(node: Try): void {
    const { typer, variables } = this;
    const anyMoment = variables.watching(() => {
      const duringBody = variables.watching(() => this.run(node.body));
      let after = variables.state;
      for (const { variable, body } of node.catches) {
        variables.state = copyOf(duringBody);
        if (variable) assignTo(typer, variable, ofKinds(OBJECT));
        after = meet(after, this.runFrom(variables.state, body));
      }
      variables.state = after;
    });
    if (!node.always) return;
    const afterFinally = this.runFrom(anyMoment, node.always);
    // A `break` or `continue` out of the try runs the finally block on its way.
    for (const exits of this.exits) {
      for (const keyword of ["break", "continue"] as const) if (exits[keyword]) widen(exits[keyword], afterFinally);
    }
  }
}
