// Makes this machine's file system behave as others do. Howdah reaches the disk only through the default exports of
// node:fs and node:path, so replacing their functions is a seam that nothing gets around.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { mock } from "node:test";

const { platform } = process;

export function restore() {
  mock.restoreAll();
  Object.defineProperty(process, "platform", { value: platform });
}

function onWindows() {
  Object.defineProperty(process, "platform", { value: "win32" });
}

function refusal(code) {
  return Object.assign(new Error(code), { code, errno: -os.constants.errno[code] });
}

/** `replacement` gets the real function and then its arguments. */
function intercept(name, replacement) {
  const real = fs[name];
  mock.method(fs, name, (...args) => replacement(real, ...args));
}

/** Below `root`, a name finds whatever differs from it only in case, and a file that is replaced keeps its own. */
export function ignoreCase(root) {
  const { readdirSync, existsSync } = fs;
  const spelled = (file) => {
    if (typeof file !== "string" || !file.startsWith(`${root}/`)) return file;
    const directory = spelled(path.dirname(file));
    const name = path.basename(file);
    const entries = existsSync(`${directory}/.`) ? readdirSync(directory) : [];
    return `${directory}/${entries.find((entry) => entry.toLowerCase() === name.toLowerCase()) ?? name}`;
  };
  for (const name of "access stat lstat open readFile writeFile mkdir rm rmdir chmod".split(" "))
    intercept(`${name}Sync`, (real, file, ...rest) => real(spelled(file), ...rest));
  intercept("renameSync", (real, from, to) => real(spelled(from), spelled(to)));
}

export function forbidLinks() {
  onWindows();
  intercept("symlinkSync", () => {
    throw refusal("EPERM");
  });
}

/** Another process has the file open for the next `attempts` to replace it. Unless it `locks` it, it can be renamed. */
export function holdOpen(file, { attempts = Infinity, locks = false }) {
  onWindows();
  mock.method(Atomics, "wait", () => "timed-out");
  let left = attempts;
  intercept("renameSync", (real, from, to) => {
    if ((to === file && fs.existsSync(file) && left-- > 0) || (from === file && locks)) throw refusal("EPERM");
    return real(from, to);
  });
}

/** As for a user who is not its owner. */
export function makeReadOnly(directory) {
  intercept("accessSync", (real, file, mode) => {
    if (file === directory) throw Object.assign(refusal("EACCES"), { syscall: "access", path: file });
    return real(file, mode);
  });
}

/** No rename leads into the directory from outside it. */
export function mount(directory) {
  intercept("renameSync", (real, from, to) => {
    if (from.startsWith(directory) !== to.startsWith(directory)) throw refusal("EXDEV");
    return real(from, to);
  });
}

/** Runs code that touches no file with Windows' rules for paths. */
export function withDriveLetters(action) {
  const saved = { ...path };
  const { sep, relative, resolve, isAbsolute, join, dirname, basename } = path.win32;
  Object.assign(path, { sep, relative, resolve, isAbsolute, join, dirname, basename });
  try {
    return action();
  } finally {
    Object.assign(path, saved);
  }
}
