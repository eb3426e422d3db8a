import type { Lesson } from "../lesson.js";
import { answers } from "./answers.js";
import { bridges } from "./bridges.js";
import { cascade } from "./cascade.js";
import { clusters } from "./clusters.js";
import { delay } from "./delay.js";
import { discounts } from "./discounts.js";
import { exposure } from "./exposure.js";
import { fairness } from "./fairness.js";
import { hubs } from "./hubs.js";
import { hurts } from "./hurts.js";
import { overlap } from "./overlap.js";
import { price } from "./price.js";
import { sampling } from "./sampling.js";
import { ties } from "./ties.js";
import { turning } from "./turning.js";

/** In teaching order. */
export const lessons: readonly Lesson[] = [
  cascade,
  hubs,
  ties,
  sampling,
  hurts,
  overlap,
  discounts,
  exposure,
  price,
  answers,
  clusters,
  bridges,
  turning,
  delay,
  fairness,
];
