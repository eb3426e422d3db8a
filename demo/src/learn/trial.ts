// Learns from a log only to show what comes of it. Nothing on the page changes.
import type { Learning, LearnOptions } from "crosscurrent";
import { graphOf, type Loaded, titleOf } from "../networks/load.js";
import { earlierOf, type FileSource, latestRules, type NamedFile } from "../scenario/scenario.js";

export interface Learnt extends Pick<Learning, "method" | "fits" | "evidence" | "warnings"> {
  /** The network with the learnt chances. It holds nothing of the log. */
  source: FileSource;
}

export async function learnFrom(log: NamedFile, loaded: Loaded, options: LearnOptions): Promise<Learnt> {
  const earlier = earlierOf(loaded.source) ?? loaded.source;
  // Chances that were learnt already may have seen the items that are now held out.
  const before =
    earlier === loaded.source ? loaded.graph : await graphOf(earlier, { signal: options.signal });
  try {
    const { graph, method, fits, evidence, warnings } = await before.learn(log.data, options);
    const data = await graph.save().finally(() => graph.dispose());
    const name = `${titleOf(earlier)}, learnt`;
    const source = { kind: "file", name, data, rules: latestRules, graphOnly: true, earlier } as const;
    return { source, method, fits, evidence, warnings };
  } finally {
    if (before !== loaded.graph) void before.dispose();
  }
}
