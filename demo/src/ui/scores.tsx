import { sideColor } from "./icon.js";

export interface Score {
  label: string;
  value: number;
  /** The value as it is written. */
  shown: string;
  note?: string;
  /** Whose colour the bar has. Default ours. */
  campaign?: number | "both";
}

/** A few labelled figures with bars. With `onSelect`, each is a button that chooses what the picture shows. */
export function Scores(props: {
  scores: readonly Score[];
  /** The value that fills a bar. Default: the largest. */
  whole?: number;
  selected?: number;
  onSelect?(index: number): void;
}) {
  const { scores, selected, onSelect } = props;
  const longest = props.whole ?? Math.max(...scores.map(({ value }) => value), 1e-9);
  return (
    <>
      <ul class="scores">
        {scores.map(({ label, value, shown, note, campaign = 0 }, i) => {
          const content = (
            <>
              <span class="who">
                {label} {note && <small>{note}</small>}
              </span>
              <b>{shown}</b>
              <span
                class="bar"
                style={{
                  ...(campaign === "both" ? { "--side": "var(--ink)" } : sideColor(campaign)),
                  width: `${(100 * Math.max(0, value)) / longest}%`,
                }}
              />
            </>
          );
          return (
            <li key={label}>
              {onSelect ? (
                <button type="button" class="score" aria-pressed={i === selected} onClick={() => onSelect(i)}>
                  {content}
                </button>
              ) : (
                <div class="score">{content}</div>
              )}
            </li>
          );
        })}
      </ul>
      {onSelect && <p class="small muted">Press a row to see it on the network.</p>}
    </>
  );
}
