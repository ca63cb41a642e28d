import { ArrowLeft, Ellipsis, GripVertical, Plus, WandSparkles } from "lucide-react";
import {
  useEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { printExpression } from "../../engine/expression/print.ts";
import type { Reading, SourceField } from "../../worker/probe.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { highlight } from "../kit/highlight.tsx";
import { isKeys, keyLabel } from "../kit/keys.ts";
import { opensMenu } from "../kit/menu.tsx";
import { NameInput } from "../kit/NameInput.tsx";
import { editRow, needsSource, setShape } from "./actions.ts";
import { dragFrom, dropOnRow } from "./drag.ts";
import { chooseRow, useMapping } from "./mapping.ts";
import { additions, conversionMenu, rowCommands } from "./row-menus.ts";
import { RowText } from "./RowText.tsx";
import { allRows, rowAt, sameAddress, trail } from "./shape-edits.ts";
import type { Address, Binding, Row } from "./shape.ts";
import { SourceChips } from "./SourceChips.tsx";

interface RowViewProps {
  readonly id: string;
  readonly shape: Row;
  readonly address: Address;
  readonly visit: number;
  readonly reading: Reading | undefined;
  readonly fields: readonly SourceField[];
}

/** One field of the result: its name, its source, and its value or its own error. */
export function RowView({ id, shape, address, visit, reading, fields }: RowViewProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const grip = useRef<HTMLSpanElement>(null);
  const [asText, setAsText] = useState(false);
  const chosen = useMapping((state) => state.step === id && sameAddress(state.row, address));
  const focus = useMapping((state) => (chosen ? state.focus : undefined));
  const key = JSON.stringify(address);
  useEffect(() => {
    const at = JSON.parse(key) as Address;
    const stops = [
      dropOnRow(element.current!, id, at),
      grip.current && dragFrom(grip.current, { mapper: id, address: at }),
    ];
    return () => stops.forEach((stop) => stop?.());
  }, [id, key]);
  useEffect(() => {
    if (chosen) element.current!.scrollIntoView({ block: "nearest" });
    else setAsText(false);
  }, [chosen]);
  useEffect(() => {
    if (!focus) return;
    const find = (selector: string): HTMLElement | null => element.current!.querySelector(selector);
    (find(focus === "name" ? ".name-input" : ".row-convert") ?? find(".operand"))?.focus();
    useMapping.setState({ focus: undefined });
  }, [focus]);

  const row = rowAt(shape, address)!;
  const isShape = address.length === 0;
  const label = isShape
    ? "the list"
    : trail(address)
        .slice(1)
        .map((at) => rowAt(shape, at)!.name)
        .join(" › ");
  const siblings = rowAt(shape, address.slice(0, -1))!.rows!;
  const commands = (): ReturnType<typeof rowCommands> => rowCommands(id, address, () => setAsText(true));
  const choose = (): void => void (chosen || chooseRow(id, address));
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const inName = target.matches(".name-input");
    if (isShape || (target.matches("input") && !inName)) return;
    const command = commands()
      .flat()
      .find(({ keys }) => keys && isKeys(event, keys));
    if (command) {
      // A name that is being typed takes effect first, while it still is this row's.
      target.blur();
      if (command.disabled) target.focus();
      else command.run();
    } else if (isKeys(event, "ArrowDown") || isKeys(event, "ArrowUp")) {
      const all = allRows(shape).map(([at]) => at);
      const next =
        all[all.findIndex((at) => sameAddress(at, address)) + (event.key === "ArrowDown" ? 1 : -1)];
      if (next?.length) chooseRow(id, next, { focus: "name" });
    } else if (inName && isKeys(event, "Enter") && row.source) {
      chooseRow(id, address, needsSource(row) ? { operand: "start" } : { focus: "convert" });
    } else return;
    event.preventDefault();
  };
  const itemName = row.source && row.bindings?.find(([, value]) => printExpression(value) === "$");
  const variables = [...(row.listBindings ?? []), ...(row.bindings ?? [])].filter(
    (each) => each !== itemName,
  );

  return (
    <div
      ref={element}
      className={`row mapper-row ${chosen ? "selected" : ""} ${row.rows ? "holds-rows" : ""}`}
      style={{ "--depth": Math.max(0, address.length - (shape.source ? 0 : 1)) } as CSSProperties}
      role="group"
      aria-label={isShape ? "The list" : `Field ${label}`}
      onFocus={choose}
      onClick={(event) =>
        event.target instanceof HTMLElement &&
        event.target.closest("button, input, [role=option]") === null &&
        choose()
      }
      onKeyDown={onKeyDown}
    >
      <div className="row-line">
        {!isShape && (
          <div className="row-name">
            <span ref={grip} className="row-grip" title="Drag to move">
              <GripVertical aria-hidden />
            </span>
            <NameInput
              name={row.name}
              label="Name"
              objection={(name) =>
                siblings.some((other) => other.name === name) ? `There is a field ${name} already` : undefined
              }
              onDone={(name) => name !== row.name && editRow(id, address, (old) => ({ ...old, name }))}
            />
          </div>
        )}
        <div className="row-source">
          {row.source &&
            (row.rows ? <span className="row-word">for each of</span> : <ArrowLeft aria-hidden />)}
          <div className="row-chips">
            {row.source && <SourceChips id={id} shape={shape} address={address} fields={fields} />}
            {itemName && (
              <span className="row-word">
                as <code>${itemName[0]}</code>
              </span>
            )}
            {row.rows && !isShape && (
              <IconButton
                icon={Plus}
                className="row-tool row-add"
                label={`Add to ${label}`}
                {...opensMenu(() => [additions(id, address)])}
              />
            )}
          </div>
        </div>
        {isShape && row.rows!.length === 0 && (
          <Button small variant="quiet" onClick={() => setShape(id, { name: "", rows: [] })}>
            Make one object instead
          </Button>
        )}
        {reading?.kind && (
          <code className="row-value cut muted" title={reading.preview}>
            {reading.kind === "array" && row.rows ? reading.items : highlight(reading.preview!, "json")}
          </code>
        )}
        <div className="row-tools">
          {row.source && !needsSource(row) && (
            <IconButton
              icon={WandSparkles}
              className="row-convert row-tool"
              label={`Convert ${label}`}
              {...opensMenu(() => conversionMenu(id, address, visit, reading, fields))}
            />
          )}
          {!isShape && (
            <IconButton
              icon={Ellipsis}
              className="row-tool"
              label={`Actions for ${label}`}
              {...opensMenu(() =>
                commands().map((group) =>
                  group.map((item) => ({ ...item, keys: item.keys && keyLabel(item.keys) })),
                ),
              )}
            />
          )}
        </div>
      </div>
      <Variables bindings={variables} />
      {reading?.error && <p className="row-note bad">{reading.error}</p>}
      {asText && (
        <RowText
          id={id}
          shape={shape}
          address={address}
          onClose={() => {
            setAsText(false);
            chooseRow(id, address, { focus: "name" });
          }}
        />
      )}
    </div>
  );
}

/** The names that rows further in may use. */
export function Variables({ bindings = [] }: { bindings: readonly Binding[] | undefined }): ReactElement[] {
  return bindings.map(([name, value], index) => (
    <p key={index} className="row-note muted cut">
      <code>${name}</code> is <code>{printExpression(value)}</code>
    </p>
  ));
}
