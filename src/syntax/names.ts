export type NameKind = "class" | "function" | "const";

/** PHP folds the case of ASCII letters only; other bytes are parts of characters. */
export function fold(name: string): string {
  const lower = name.toLowerCase();
  return lower === name || !/[\x80-\xff]/.test(name) ? lower : name.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

export function isRelativeClass(name: string): boolean {
  return name === "self" || name === "parent" || name === "static";
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf("\\") + 1);
}

/** The namespace and imports in force at a place in a file. */
export class NameScope {
  readonly namespace: string;
  private readonly imports = new Map<string, string>();

  constructor(namespace: string) {
    this.namespace = namespace;
  }

  import(kind: NameKind, name: string, alias: string): void {
    this.imports.set(importKey(kind, alias), name);
  }

  imported(kind: NameKind, alias: string): string | undefined {
    return this.imports.get(importKey(kind, alias));
  }

  qualify(name: string): string {
    return this.namespace === "" ? name : `${this.namespace}\\${name}`;
  }

  resolve(kind: NameKind, text: string): { resolved: string; fallback: string | null } {
    const separator = text.indexOf("\\");
    if (separator === 0) return { resolved: text.slice(1), fallback: null };
    if (separator > 0) {
      const head = text.slice(0, separator);
      const tail = text.slice(separator);
      const prefix = this.imported("class", head);
      const relative = fold(head) === "namespace" ? tail.slice(1) : text;
      return { resolved: prefix === undefined ? this.qualify(relative) : prefix + tail, fallback: null };
    }
    if (kind === "class" && isRelativeClass(fold(text))) return { resolved: fold(text), fallback: null };
    const imported = this.imported(kind, text);
    if (imported !== undefined) return { resolved: imported, fallback: null };
    return { resolved: this.qualify(text), fallback: kind === "class" || this.namespace === "" ? null : text };
  }
}

function importKey(kind: NameKind, alias: string): string {
  return `${kind} ${kind === "const" ? alias : fold(alias)}`;
}
