import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type RefObject,
} from "react";

/** Browsers cap an element's height. A longer list is mapped onto this many pixels. */
const TALLEST = 4_000_000;
/** Up to this many rows are all in the page, so that they can be selected and searched as text. */
const SHOWN_WHOLE = 200;
const MARGIN_ROWS = 12;
/** Rows are fetched in blocks of this many, so that scrolling asks seldom. */
const BLOCK = 100;

export interface RowWindow {
  readonly scroller: RefObject<HTMLDivElement | null>;
  /** The rows to render are `from` up to `until`. */
  readonly from: number;
  readonly until: number;
  readonly visible: number;
  /** The rows to ask the worker for. */
  readonly block: readonly [from: number, count: number];
  /** For the element that holds the rows. */
  readonly style: CSSProperties;
  reveal(row: number): void;
}

/** Scrolling through any number of equally tall rows, of which only those in sight exist. */
export function useRowWindow(length: number, rowHeight: number, shownWhole = SHOWN_WHOLE): RowWindow {
  const scroller = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(600);
  /** `top` is how far the list is scrolled in its true height; `scroll` is where the scroll bar is. */
  const [position, setPosition] = useState({ top: 0, scroll: 0 });
  const current = useRef(position);
  const full = length * rowHeight;
  const scale = full > TALLEST ? (full - height) / (TALLEST - height) : 1;

  const moveTo = useCallback(
    (wanted: number): void => {
      const element = scroller.current!;
      const top = Math.max(0, Math.min(wanted, full - element.clientHeight));
      element.scrollTop = top / scale;
      setPosition(
        (current.current = { top: scale === 1 ? element.scrollTop : top, scroll: element.scrollTop }),
      );
    },
    [full, scale],
  );

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(() => element.clientHeight > 0 && setHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const element = scroller.current!;
    const onScroll = (): void => {
      const scroll = element.scrollTop;
      if (scroll !== current.current.scroll) setPosition((current.current = { top: scroll * scale, scroll }));
    };
    // On a scaled list the browser would skip rows with every notch of the wheel.
    const onWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      moveTo(current.current.top + event.deltaY * (event.deltaMode === 0 ? 1 : rowHeight));
    };
    element.addEventListener("scroll", onScroll);
    if (scale > 1) element.addEventListener("wheel", onWheel, { passive: false });
    return () => {
      element.removeEventListener("scroll", onScroll);
      element.removeEventListener("wheel", onWheel);
    };
  }, [scale, moveTo, rowHeight]);

  const reveal = useCallback(
    (row: number): void => {
      const { top } = current.current;
      const seen = scroller.current!.clientHeight;
      const above = top - row * rowHeight;
      const below = (row + 1) * rowHeight - top - seen;
      if (above > rowHeight || below > rowHeight)
        moveTo((row - Math.floor(seen / rowHeight / 2)) * rowHeight);
      else if (above > 0 || below > 0) moveTo(above > 0 ? top - above : top + below);
    },
    [moveTo, rowHeight],
  );

  const visible = Math.ceil(height / rowHeight);
  const top = Math.max(0, Math.min(scale === 1 ? position.scroll : position.top, full - height));
  const scroll = scale === 1 ? top : position.scroll;
  const margin = Math.min(MARGIN_ROWS, Math.floor(scroll / rowHeight));
  const from = length <= shownWhole ? 0 : Math.max(0, Math.floor(top / rowHeight) - margin);
  const until = length <= shownWhole ? length : Math.min(length, from + visible + 2 * MARGIN_ROWS);
  const style = {
    height: Math.min(full, TALLEST),
    paddingTop: Math.max(0, scroll + from * rowHeight - top),
    overflowY: "clip",
  } as const;
  const start = Math.floor(from / BLOCK) * BLOCK;
  const block = [start, Math.ceil((until - start) / BLOCK + 1) * BLOCK] as const;
  return { scroller, from, until, visible, block, style, reveal };
}

/** The row that a navigation key leads to from `row`. */
export function rowAfterKey(key: string, row: number, length: number, visible: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: visible,
    PageUp: -visible,
    Home: -length,
    End: length,
  };
  const move = moves[key];
  return move === undefined ? undefined : Math.max(0, Math.min(length - 1, row + move));
}
