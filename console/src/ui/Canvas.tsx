import { Maximize, Minus, Plus } from "lucide-react";
import {
  type FocusEvent,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { Button } from "./Button";
import styles from "./Canvas.module.css";

export interface Bounds {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The point of the drawing that is in the middle, and its scale. */
interface View {
  x: number;
  y: number;
  scale: number;
}

const MARGIN = 48;
const STEP = 60;

/** An SVG drawing that starts out fitted, and can be moved and zoomed by pointer or keyboard. */
export function Canvas({ label, bounds, children }: { label: string; bounds: Bounds; children: ReactNode }) {
  const svg = useRef<SVGSVGElement>(null);
  const [room, setRoom] = useState({ width: 1, height: 1 });
  const drawing = JSON.stringify(bounds);
  const [moved, setMoved] = useState<{ drawing: string; view: View }>();
  const view = moved?.drawing === drawing ? moved.view : fitted(bounds, room);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect));
    if (svg.current) observer.observe(svg.current);
    return () => observer.disconnect();
  }, []);

  function change(right: number, down: number, factor = 1) {
    setMoved((last) => {
      const { x, y, scale } = last?.drawing === drawing ? last.view : view;
      const zoomed = Math.min(4, Math.max(0.02, scale * factor));
      return { drawing, view: { x: x + right / scale, y: y + down / scale, scale: zoomed } };
    });
  }

  const keys: Record<string, () => void> = {
    ArrowLeft: () => change(-STEP, 0),
    ArrowRight: () => change(STEP, 0),
    ArrowUp: () => change(0, -STEP),
    ArrowDown: () => change(0, STEP),
    "+": () => change(0, 0, 1.25),
    "-": () => change(0, 0, 0.8),
    "0": () => setMoved(undefined),
  };

  function press(event: KeyboardEvent) {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  function drag(event: PointerEvent<SVGSVGElement>) {
    const dragging = event.currentTarget.hasPointerCapture(event.pointerId);
    // A hand that shakes a little is still clicking.
    if (event.buttons !== 1 || (!dragging && Math.hypot(event.movementX, event.movementY) < 2)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    change(-event.movementX, -event.movementY);
  }

  function reveal({ target, currentTarget }: FocusEvent<SVGSVGElement, Element>) {
    const [part, whole] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
    const right = (part.left + part.right - whole.left - whole.right) / 2;
    const down = (part.top + part.bottom - whole.top - whole.bottom) / 2;
    if (Math.abs(right) > whole.width / 2 || Math.abs(down) > whole.height / 2) change(right, down);
  }

  return (
    <div className={styles.canvas}>
      <svg
        ref={svg}
        role="group"
        aria-label={label}
        aria-keyshortcuts="ArrowLeft ArrowRight ArrowUp ArrowDown Plus - 0"
        tabIndex={0}
        onKeyDown={press}
        onFocus={reveal}
        onPointerMove={drag}
        onDragStart={(event) => event.preventDefault()}
        onWheel={(event) => change(0, 0, Math.exp(-event.deltaY / 500))}
      >
        <g
          transform={`translate(${room.width / 2} ${room.height / 2}) scale(${view.scale}) translate(${-view.x} ${-view.y})`}
        >
          {children}
        </g>
      </svg>
      <div>
        <Button icon={Plus} label="Zoom in" onClick={keys["+"]} />
        <Button icon={Minus} label="Zoom out" onClick={keys["-"]} />
        <Button icon={Maximize} label="Fit to the window" onClick={keys["0"]} />
      </div>
    </div>
  );
}

function fitted({ x, y, width, height }: Bounds, room: { width: number; height: number }): View {
  const scale = Math.min(1.1, room.width / (width + MARGIN), room.height / (height + MARGIN));
  return { x: x + width / 2, y: y + height / 2, scale };
}
