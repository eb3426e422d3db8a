// What a student has done, kept without the page's own code. A change returns the one that Undo should make.

export class Work {
  /** The choice at each `lesson/step`. */
  answers = new Map();
  /** For each homework, the plans tried, in order. */
  tries = new Map();
  lastHomework = undefined;

  noteTry(homework, plan) {
    const plans = this.tries.get(homework) ?? [];
    if (String(plans.at(-1)) !== String(plan)) this.tries.set(homework, [...plans, plan]);
    this.lastHomework = homework;
  }

  /** Undo adds what was cleared to whatever was done since. */
  clear = () => {
    const { answers, tries, lastHomework } = this;
    Object.assign(this, { answers: new Map(), tries: new Map(), lastHomework: undefined });
    return () => {
      this.answers = new Map([...answers, ...this.answers]);
      for (const [homework, plans] of tries)
        this.tries.set(homework, [...plans, ...(this.tries.get(homework) ?? [])]);
      this.lastHomework ??= lastHomework;
      return this.clear;
    };
  };

  /** A saved file answers only the questions that are still open. */
  adopt(saved) {
    const added = [...saved].filter(([question]) => !this.answers.has(question));
    this.answers = new Map([...this.answers, ...added]);
    return () => {
      for (const [question, choice] of added)
        if (this.answers.get(question) === choice) this.answers.delete(question);
      return () => this.adopt(saved);
    };
  }
}
