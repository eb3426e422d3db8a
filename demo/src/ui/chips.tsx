import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "./icon.js";

const mostShown = 6;

interface ChipsProps {
  label: string;
  nodes: readonly string[];
  nameOf(node: string): string;
  onRemove?(node: string): void;
  /** What the button of `onRemove` is called. Default "Remove". */
  verb?: string;
  /** With this, a node's name is a button that asks why it is there. */
  onSelect?(node: string): void;
  selected?: string;
  /** Something more inside a node's chip. */
  extra?(node: string): ComponentChildren;
  /** Empty places are drawn up to this number. */
  places?: number;
}

/** A side's seeds, by name. A long list starts folded, with its newest still in sight. */
export function Chips(props: ChipsProps) {
  const { label, nodes, nameOf, onRemove, verb = "Remove", onSelect, selected, extra, places = 0 } = props;
  const [unfolded, setUnfolded] = useState(false);
  const folds = nodes.length > mostShown;
  const shown = folds && !unfolded ? [...nodes.slice(0, mostShown - 2), ...nodes.slice(-1)] : nodes;
  const empty = Array.from({ length: Math.min(places, mostShown) - nodes.length }, (_, i) => i);
  return (
    <ul class="chips" aria-label={label}>
      {shown.map((node) => (
        <li key={node} class="chip">
          <span title={nameOf(node)}>
            {onSelect ? (
              <button
                type="button"
                class="name"
                aria-label={`Why ${nameOf(node)}?`}
                aria-expanded={node === selected}
                onClick={() => onSelect(node)}
              >
                {nameOf(node)}
              </button>
            ) : (
              nameOf(node)
            )}
          </span>
          {extra?.(node)}
          {onRemove && (
            <button type="button" aria-label={`${verb} ${nameOf(node)}`} onClick={() => onRemove(node)}>
              <Icon name="close" />
            </button>
          )}
        </li>
      ))}
      {empty.map((place) => (
        <li key={place} class="place" aria-hidden="true" />
      ))}
      {folds && (
        <li>
          <button type="button" class="text" onClick={() => setUnfolded(!unfolded)}>
            {unfolded ? "fewer" : `${nodes.length - shown.length} more`}
          </button>
        </li>
      )}
      {nodes.length === 0 && places === 0 && <li class="muted">none yet</li>}
    </ul>
  );
}
