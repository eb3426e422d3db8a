// Answers Jupyter's requests.
import { complete } from "./complete.js";
import { faultOf } from "./faults.js";
import { filesIn } from "./files.js";
import type { BaseKernel, Contents, KernelClass } from "./jupyter.js";
import { languageInfo } from "./language.js";
import { parseCell } from "./rewrite.js";
import { Session } from "./session.js";

export interface Kernel extends BaseKernel {
  interrupt(): void;
}

export function kernelClass(
  Base: KernelClass,
  contents: Contents,
  assets: URL,
): new (
  options: object,
) => Kernel {
  return class extends Base {
    readonly #session = new Session(this, filesIn(this.location, contents), assets);

    async kernelInfoRequest(): Promise<object> {
      return {
        status: "ok",
        protocol_version: "5.3",
        implementation: "crosscurrent",
        implementation_version: "1",
        language_info: languageInfo,
        banner: "JavaScript in this tab, with crosscurrent ready to import.",
        help_links: [],
      };
    }

    async executeRequest({ code }: { code: string }): Promise<object> {
      const { realm } = this.#session;
      const execution_count = this.executionCount;
      try {
        const value = await this.#session.run(code, execution_count);
        if (value !== undefined)
          this.publishExecuteResult({
            execution_count,
            data: await this.#session.bundleOf(value),
            metadata: {},
          });
        return { status: "ok", execution_count, user_expressions: {} };
      } catch (thrown) {
        // After a restart the next kernel has this one's address, and would get its last words.
        if (this.isDisposed) return new Promise(() => {});
        const fault = faultOf(thrown, execution_count, realm);
        this.publishExecuteError(fault);
        return { status: "error", execution_count, ...fault };
      }
    }

    async completeRequest({ code, cursor_pos }: { code: string; cursor_pos: number }): Promise<object> {
      const { realm, globals } = this.#session;
      return { status: "ok", metadata: {}, ...complete(code, cursor_pos, realm.variables, globals) };
    }

    async isCompleteRequest({ code }: { code: string }): Promise<object> {
      try {
        parseCell(code);
        return { status: "complete" };
      } catch (error) {
        const unfinished = (error as { raisedAt: number }).raisedAt >= code.length;
        return unfinished ? { status: "incomplete", indent: "" } : { status: "invalid" };
      }
    }

    async inspectRequest(): Promise<object> {
      return { status: "ok", found: false, data: {}, metadata: {} };
    }

    // Jupyter's widgets and prompts are not offered.
    inputReply(): void {}
    async commOpen(): Promise<void> {}
    async commMsg(): Promise<void> {}
    async commClose(): Promise<void> {}

    interrupt(): void {
      this.#session.realm.interrupt();
    }

    override dispose(): void {
      super.dispose();
      this.#session.end();
    }
  };
}
