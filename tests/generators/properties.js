// The properties that generated programs must have. tests/properties.test.js runs a few seeds of each, and fuzz.js many.
import { buildInMemory, runAsPackage, runCompiled } from "../support/compile.js";
import { runFiles, runScript } from "../support/php.js";
import { hookedProgram } from "./hooked-programs.js";
import { collidingProgram } from "./colliding-programs.js";
import { spelledProgram } from "./spelled-programs.js";
import { withoutHookLimits } from "./hook-limits.js";
import { withoutKnownLimits } from "./known-limits.js";
import { expressionProgram, fullyParenthesised } from "./expression-programs.js";
import { mixedProgram } from "./mixed-programs.js";
import { hadSyntaxError, mutatedProgram, SYNTAX_CODES, syntaxError } from "./mutated-programs.js";
import { patternProgram } from "./pattern-programs.js";
import { shiftingProgram } from "./shifting-programs.js";
import { plainProgram } from "./plain-programs.js";

const refused = (output) => /^\s*(?:Fatal|Parse) error: (?!Uncaught)/.test(output);
const attempt = (run) => run.catch((error) => `Howdah: ${error.stack}`);

export const PROPERTIES = {
  "plain PHP keeps its meaning": {
    generate: plainProgram,
    async outputs(program, kept, seed) {
      const [format, engine] = [seed % 8 === 0 ? "pretty" : "preserve", seed % 3 === 0 ? "8.5" : "8.1"];
      const source = program.text(kept, format === "preserve");
      const expected = await runScript(engine, source);
      if (refused(expected)) return null;
      const actual = await attempt(runCompiled(source, { format, operators: "all" }, engine));
      return [expected, actual];
    },
    discount: withoutKnownLimits,
  },
  "operators group as PHP groups them": {
    generate: expressionProgram,
    async outputs(program, kept) {
      const source = program.text(kept);
      const expected = await runScript("8.5", source);
      return refused(expected)
        ? null
        : [expected, await attempt((async () => runScript("8.5", fullyParenthesised(source)))())];
    },
  },
  "patterns agree with an interpreter of the spec": {
    generate: patternProgram,
    async outputs(program, kept, seed) {
      const options = { format: seed % 8 === 0 ? "pretty" : "preserve" };
      return [
        program.expected(kept),
        await attempt(runCompiled(program.text(kept), options, seed % 2 ? "8.1" : "8.5")),
      ];
    },
  },
  "inference changes no result": {
    generate: shiftingProgram,
    async outputs(program, kept, seed) {
      const run = (inference) =>
        attempt(runCompiled(program.text(kept), { operators: seed % 2 ? "all" : "used", inference }));
      return [await run(false), await run(true)];
    },
  },
  "features work together on every target": {
    generate: mixedProgram,
    async outputs(program, kept, seed) {
      const sources = { "main.php": program.text(kept), "library.php": program.library };
      const format = seed % 8 === 0 ? "pretty" : "preserve";
      // With native hooks and no inference, as little as possible of the compiler stands between source and result.
      const expected = await runCompiled(sources, { target: "8.4", inference: false });
      return [
        expected,
        await attempt(seed % 3 === 0 ? runAsPackage(sources, { format }) : runCompiled(sources, { format })),
      ];
    },
  },
  "a mutated source gives output or a located error": {
    generate: mutatedProgram,
    async outputs(program, kept, seed) {
      const source = program.text(kept);
      const options = {
        operators: "all",
        format: seed % 4 === 0 ? "pretty" : "preserve",
        target: seed % 2 ? "8.1" : "8.5",
      };
      const built = await buildInMemory({ "main.php": source }, options).catch((error) => error);
      if (built instanceof Error) return ["", built.stack];
      if (built.errors.length > 0) {
        const isValidPhp =
          built.errors.some(({ code }) => SYNTAX_CODES.has(code)) && (await syntaxError("8.5", source)) === "";
        return [
          "",
          isValidPhp
            ? `refuses valid PHP: ${built.errors[0].message}`
            : built.errors.every(({ line, column }) => line > 0 && column > 0)
              ? ""
              : "unlocated",
        ];
      }
      const inOutput = await syntaxError(options.target, built.files["main.php"]);
      return ["", inOutput === "" || (await hadSyntaxError(source, inOutput)) ? "" : inOutput];
    },
  },
  "hooks on 8.1 behave as on 8.4": {
    generate: hookedProgram,
    async outputs(program, kept, seed) {
      const source = program.text(kept);
      const expected = await runScript("8.4", source);
      const options = { operators: seed % 4 === 0 ? "all" : "used", format: seed % 16 === 1 ? "pretty" : "preserve" };
      const { files, errors } = await buildInMemory({ "main.php": source }, options);
      // What 8.4 refuses must be a compile error, unless it is a rule between plain properties that 8.1 has too.
      const actual = errors.length > 0 ? `\nFatal error: ${errors[0].message}` : await runFiles("8.1", files);
      const isDeclined = errors.some(({ code }) => code === "cannot-lower");
      return isDeclined || (refused(expected) && refused(actual)) ? null : [expected, actual];
    },
    discount: withoutHookLimits,
  },
  "colliding names, magic methods and nullsafe chains behave as on 8.4": {
    generate: collidingProgram,
    async outputs(program, kept, seed) {
      const source = program.text(kept);
      const expected = await runScript("8.4", source);
      const target = ["8.1", "8.2", "8.3"][seed % 3];
      const { files, errors } = await buildInMemory({ "main.php": source }, { target });
      return refused(expected) || errors.length > 0 ? null : [expected, await runFiles(target, files)];
    },
  },
  "spellings of an operator dispatch alike whether or not the class is known": {
    generate: spelledProgram,
    async outputs(program, kept) {
      const { files, errors } = await buildInMemory({ "main.php": program.text(kept) });
      const output = errors.length > 0 ? null : await runFiles("8.1", files);
      return output && [refused(output) ? "" : output.replace(/ but .*/g, ""), output];
    },
  },
};
