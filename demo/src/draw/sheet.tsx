// The sheet: it draws the people and links, and turns the pointer's moves into edits.
import { useRef, useState } from "preact/hooks";
import { arcKey } from "../networks/drawing.js";
import type { Drawing, Link } from "../scenario/scenario.js";
import { useSize } from "../ui/hooks.js";
import { percent } from "../words.js";
import { movePerson, nameOf, type Point, sheet } from "./changes.js";
import { Arrow, distanceTo, endsOf, Name, Person } from "./figures.js";
import { apply } from "./history.js";
import { keyHelp, onSheetKey } from "./keys.js";
import { placeNames } from "./names.js";
import { add, connect, linkAt, linkingFrom, select, selectedLink, selectedPerson, tool } from "./tools.js";

/** Up to these, every person is named and every link has its chance written on it. */
const few = { people: 40, links: 25 };

interface SheetProps {
  drawing: Drawing;
  /** Each campaign's seeds, ours first. */
  sides: readonly (readonly string[])[];
  chances: ReadonlyMap<string, number[]>;
  /** Whether the model leaves nothing to chance. */
  certain: boolean;
}

/** A press of the pointer, until it is let go. */
interface Press {
  id?: string;
  from: Point;
  at: Point;
  moved: boolean;
}

export function Sheet({ drawing, sides, chances, certain }: SheetProps) {
  const box = useRef<HTMLDivElement>(null);
  const { width, height, fontSize } = useSize(box);
  const pressed = useRef<Press | null>(null);
  const [, redraw] = useState({});
  const press = pressed.current;
  const { nodes, links } = drawing;
  const radius = Math.max(
    7,
    Math.min(1.25 * fontSize, 0.15 * Math.sqrt((width * height) / (nodes.length || 1))),
  );

  const margin = radius + 1.6 * fontSize;
  const [scaleX, scaleY] = [(width - 2 * margin) / sheet.width, (height - 2 * margin) / sheet.height];
  const toSheet = ({ x, y }: Point): Point => ({
    x: (x - margin) / scaleX,
    y: (height - margin - y) / scaleY,
  });
  const places = new Map(
    nodes.map(({ id, x = 0, y = 0 }) => [id, { x: margin + x * scaleX, y: height - margin - y * scaleY }]),
  );
  if (press?.moved && press.id !== undefined && tool.value === "people") places.set(press.id, press.at);

  const oneWay = new Set(links.map(({ source, target }) => arcKey(source, target)));
  const ends = ({ source, target }: Link) =>
    endsOf(
      places.get(source) as Point,
      places.get(target) as Point,
      oneWay.has(arcKey(target, source)) ? 5 : 0,
    );
  const nearest = <T,>(items: readonly T[], distance: (item: T) => number, reach: number): T | undefined =>
    items.filter((item) => distance(item) <= reach).sort((a, b) => distance(a) - distance(b))[0];
  const slack = (event: PointerEvent) => (event.pointerType === "touch" ? 12 : 6);
  const pointOf = (event: PointerEvent): Point => {
    const { left, top } = (box.current as HTMLElement).getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const personAt = (event: PointerEvent) => {
    const { x, y } = pointOf(event);
    return nearest(
      [...places],
      ([, place]) => Math.hypot(place.x - x, place.y - y),
      radius + slack(event),
    )?.[0];
  };

  const track = (next: Press | null) => {
    pressed.current = next;
    redraw({});
  };
  const onPointerDown = (event: PointerEvent) => {
    if (!event.isPrimary || event.button !== 0) return;
    // A name that is being typed is committed first, so that it goes to the right person.
    box.current?.focus({ preventScroll: true });
    box.current?.setPointerCapture(event.pointerId);
    track({ id: personAt(event), from: pointOf(event), at: pointOf(event), moved: false });
  };
  const onPointerMove = (event: PointerEvent) => {
    const now = pressed.current;
    if (!now || !event.isPrimary) return;
    const at = pointOf(event);
    track({
      ...now,
      at,
      moved: now.moved || Math.hypot(at.x - now.from.x, at.y - now.from.y) > slack(event),
    });
  };
  const onPointerUp = (event: PointerEvent) => {
    if (!pressed.current || !event.isPrimary) return;
    const { id, at, moved } = pressed.current;
    track(null);
    if (id === undefined) {
      if (moved) return;
      const link = nearest(links, (each) => distanceTo(ends(each), at), slack(event) + 2);
      if (link) select(link.source, link.target);
      else if (tool.value === "people") add(toSheet(at));
      else select();
    } else if (tool.value === "people") {
      if (moved) apply((sketch) => movePerson(sketch, id, toSheet(at)));
      select(id);
    } else {
      const other = personAt(event);
      if (other === id) linkAt(id);
      else if (other !== undefined) connect(id, other);
    }
  };

  const [person, chosen] = [selectedPerson(drawing), selectedLink(drawing)];
  const chanceOf = (link: Link) =>
    link.probability ?? (typeof drawing.probability === "number" ? drawing.probability : undefined);
  const people = nodes.map((node) => {
    const { id } = node;
    const side = sides.findIndex((seeds) => seeds.includes(id));
    const selected = node === person || id === linkingFrom.value;
    const named =
      nodes.length <= few.people || selected || side >= 0 || id === chosen?.source || id === chosen?.target;
    return {
      id,
      radius,
      side,
      selected,
      ...(places.get(id) as Point),
      name: named ? nameOf(node) : undefined,
      chance: chances.get(id),
      certain,
    };
  });
  const band = tool.value === "links" && press?.moved && press.id !== undefined && places.get(press.id);
  return (
    <div
      ref={box}
      class={`picture sheet ${tool.value}${links.length > 100 ? " dense" : ""}`}
      role="application"
      aria-label="The drawing"
      aria-description={keyHelp}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keyboard.
      tabIndex={0}
      onKeyDown={(event) => onSheetKey(event, drawing)}
      {...{ onPointerDown, onPointerMove, onPointerUp }}
      onPointerCancel={() => track(null)}
    >
      {width > 0 && (
        <svg aria-hidden="true">
          {links.map((link) => {
            const chance =
              !certain && (link === chosen || links.length <= few.links) ? chanceOf(link) : undefined;
            return (
              <Arrow
                key={arcKey(link.source, link.target)}
                ends={ends(link)}
                radius={radius}
                twoWay={link.twoWay}
                text={chance === undefined ? undefined : percent(chance, chance < 0.1 ? 1 : 0)}
                selected={link === chosen}
              />
            );
          })}
          {band && <Arrow ends={[band, press.at]} radius={0} twoWay selected />}
          {people.map((each) => (
            <Person key={each.id} {...each} />
          ))}
          {placeNames(people, fontSize).map((name) => (
            <Name key={name.id} {...name} />
          ))}
        </svg>
      )}
      {nodes.length === 0 && <p>Click or tap anywhere to add a person.</p>}
    </div>
  );
}
