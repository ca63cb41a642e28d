import { useCombobox } from "downshift";
import { useMemo, useState, type ChangeEvent, type ReactElement, type ReactNode } from "react";
import { TextInput } from "./inputs.tsx";
import "./picker.css";

interface PickerProps<Item> {
  /** What is listed, in the plural and in lower case: "examples". */
  readonly what: string;
  readonly placeholder: string;
  /** Shown in place of the details when the search finds nothing. */
  readonly nothing: string;
  /** Must be the same function on every render. */
  search(query: string): Item[];
  /** The heading that an item stands under while nothing is typed. */
  groupOf(item: Item): string;
  row(item: Item): ReactNode;
  details(item: Item): ReactNode;
  /** Without it the list is only for reading, and a narrow screen shows the details too. */
  onPick?(item: Item): void;
}

/** A search field over a list, beside the details of the item under the pointer or the arrow keys. */
export function Picker<Item>(props: PickerProps<Item>): ReactElement {
  const { what, placeholder, nothing, search, groupOf, row, details, onPick } = props;
  const [query, setQuery] = useState("");
  const [index, setIndex] = useState(0);
  const items = useMemo(() => search(query), [search, query]);
  const { getInputProps, getMenuProps, getItemProps } = useCombobox<Item>({
    items,
    isOpen: items.length > 0,
    inputValue: query,
    highlightedIndex: items.length > 0 ? index : -1,
    selectedItem: null,
    onStateChange({ type, highlightedIndex = -1, selectedItem }) {
      if (selectedItem && type !== useCombobox.stateChangeTypes.InputBlur) {
        setIndex(items.indexOf(selectedItem));
        onPick?.(selectedItem);
      } else if (highlightedIndex >= 0) setIndex(highlightedIndex);
    },
  });
  const onChange = (event: ChangeEvent): void => {
    setQuery((event.currentTarget as HTMLInputElement).value);
    setIndex(0);
  };
  // A dialog's content mounts a moment after the dialog, which downshift takes for a missing ref.
  const late = { suppressRefError: true };
  const headingOf = (item: Item, position: number): string | undefined =>
    query.trim() === "" && (position === 0 || groupOf(items[position - 1]!) !== groupOf(item))
      ? groupOf(item)
      : undefined;
  const current = items[index];

  return (
    <>
      <TextInput
        data-autofocus
        {...getInputProps({ "aria-label": `Search ${what}`, placeholder, onChange }, late)}
      />
      <div className={`picker ${onPick ? "" : "for-reading"}`}>
        <ul className="picker-list" hidden={!current} {...getMenuProps({ "aria-label": what }, late)}>
          {items.map((item, position) => (
            <li
              key={position}
              data-group={headingOf(item, position)}
              {...getItemProps({ item, index: position })}
            >
              <div className={position === index ? "highlighted" : ""}>{row(item)}</div>
            </li>
          ))}
        </ul>
        {current ? (
          <div className="picker-details" role="group" aria-label="Details" tabIndex={0}>
            {details(current)}
          </div>
        ) : (
          <p className="picker-nothing muted" role="status">
            {nothing}
          </p>
        )}
      </div>
    </>
  );
}
