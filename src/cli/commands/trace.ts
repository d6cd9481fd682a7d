import { once } from "node:events";
import { tracer } from "../../project/trace/index.js";
import { currentProject } from "../projects.js";

export async function traceCommand({ config }: { config?: string }): Promise<number> {
  const rewrite = tracer(currentProject({}, config));
  // Bytes, not text: a log may be in any encoding.
  const write = async (text: string): Promise<unknown> =>
    process.stdout.write(rewrite(text), "latin1") || once(process.stdout, "drain");
  let partial = "";
  for await (const chunk of process.stdin.setEncoding("latin1")) {
    const end = chunk.lastIndexOf("\n") + 1;
    if (end > 0) await write(partial + chunk.slice(0, end));
    partial = (end > 0 ? "" : partial) + chunk.slice(end);
  }
  await write(partial);
  return 0;
}
