// npm run bench [-- code [PATTERN] | builds]
import { measureBuilds } from "./builds.js";
import { measureCompiledCode } from "./compiled-code.js";

const [part, pattern = ""] = process.argv.slice(2);
if (part !== "builds") measureCompiledCode(new RegExp(pattern));
if (part !== "code") await measureBuilds();
