import type { UseComboboxPropGetters } from "downshift";
import { useLayoutEffect, useRef, type ReactElement } from "react";
import type { Suggestion } from "../../../worker/protocol.ts";

interface SuggestionListProps<Item> extends Pick<
  UseComboboxPropGetters<Item>,
  "getMenuProps" | "getItemProps"
> {
  /** The list is closed if there are none. */
  readonly items: readonly Item[];
  readonly highlighted: number;
  /** Its distance from the top of its field, if it is not to stand below it. */
  readonly top?: number;
}

export function SuggestionList<Item extends Suggestion>(props: SuggestionListProps<Item>): ReactElement {
  const { items, highlighted, top, getMenuProps, getItemProps } = props;
  const list = useRef<HTMLUListElement>(null);
  const shown = items.length > 0;
  useLayoutEffect(() => {
    if (shown) list.current!.scrollIntoView({ block: "nearest" });
  }, [shown]);
  return (
    <ul
      className="suggestions"
      hidden={!shown}
      style={{ top }}
      {...getMenuProps({ ref: list, "aria-label": "Suggestions" })}
      // A press on the list must not take the focus from its field.
      onMouseDown={(event) => event.preventDefault()}
    >
      {items.map((item, index) => (
        <li
          key={index}
          className={index === highlighted ? "highlighted" : ""}
          {...getItemProps({ item, index })}
        >
          <code className="cut">{item.text}</code>
          <span className="muted suggestion-type">{item.type}</span>
          <code className="cut muted suggestion-sample">{item.sample}</code>
        </li>
      ))}
    </ul>
  );
}
